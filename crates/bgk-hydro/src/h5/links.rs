//! Following soft and external links, so that every file on the way is known.

use std::ffi::CString;
use std::path::{Path, PathBuf};

use hdf5::File;

use super::file::open_start;

/// The most links that are followed for one name, which is also the HDF5 library's limit.
const MAX_LINKS: usize = 16;

/// Where an object really is.
pub(super) struct Place {
    pub file: File,
    /// The files that the links passed through. The last is the file that holds the object.
    pub paths: Vec<PathBuf>,
    /// Its name in that file, without links.
    pub name: String,
}

impl Place {
    pub fn find(path: &Path, name: &str) -> Result<Self, String> {
        let file =
            open_start(path).map_err(|reason| format!("is in {}, but {reason}", path.display()))?;
        let mut place = Self { file, paths: vec![path.to_owned()], name: String::new() };
        let reversed = |name: &str| {
            name.rsplit('/')
                .filter(|part| !["", "."].contains(part))
                .map(str::to_owned)
                .collect::<Vec<_>>()
        };
        let mut parts = reversed(name);
        let mut links = 0;
        while let Some(part) = parts.pop() {
            if part == ".." {
                place.name.truncate(place.name.rfind('/').unwrap_or(0));
                continue;
            }
            let next = format!("{}/{part}", place.name);
            if !place.file.link_exists(&next) {
                return Err(format!(
                    "leads to {next} in {}, which is not there",
                    place.path().display()
                ));
            }
            let Some((file, target)) = link_target(&place.file, &next) else {
                place.name = next;
                continue;
            };
            links += 1;
            if links > MAX_LINKS {
                return Err("is a link that leads in a circle".to_owned());
            }
            if let Some(file) = &file {
                let path = linked_file(place.path(), file, "HDF5_EXT_PREFIX")?;
                place.file = open_start(&path)
                    .map_err(|reason| format!("is a link to {}, but {reason}", path.display()))?;
                place.paths.push(path);
            }
            if file.is_some() || target.starts_with('/') {
                place.name.clear();
            }
            parts.extend(reversed(&target));
        }
        Ok(place)
    }

    pub fn path(&self) -> &Path {
        &self.paths[self.paths.len() - 1]
    }
}

/// Finds the file that the file `from` refers to as `name`. Like HDF5, it looks in the folders that the environment
/// `variable` lists, beside `from`, and in the working directory. If an absolute path does not exist, its file name is
/// tried beside `from`.
pub(super) fn linked_file(from: &Path, name: &str, variable: &str) -> Result<PathBuf, String> {
    let folder = from.parent().unwrap_or(Path::new(""));
    let name = Path::new(name);
    let moved = name.file_name().filter(|_| name.is_absolute()).map(|last| folder.join(last));
    let real = from.canonicalize().ok().map(|real| real.with_file_name(name));
    let prefixes = std::env::var(variable)
        .unwrap_or_default()
        .replace("${ORIGIN}", &folder.join(".").to_string_lossy());
    let prefixed = prefixes
        .split(':')
        .filter(|prefix| !prefix.is_empty())
        .map(|prefix| Path::new(prefix).join(name))
        .find(|path| path.exists());
    let found = [prefixed, Some(folder.join(name)), moved, Some(name.to_owned()), real]
        .into_iter()
        .flatten()
        .find(|path| path.exists());
    found.ok_or_else(|| {
        format!(
            "takes its values from {}, which is missing; put that file beside {}",
            name.display(),
            from.display()
        )
    })
}

/// The target of the link `name`: the file, if the link is external, and the object's path. A hard link gives `None`.
#[allow(unsafe_code)]
fn link_target(file: &File, name: &str) -> Option<(Option<String>, String)> {
    // HDF5 stores the length of a link in two bytes.
    let name = CString::new(name).ok()?;
    let mut bytes = vec![0u8; 1 << 16];
    // SAFETY: `sync` holds the library's lock. The id is live, `name` is a C string, and the library
    // writes no more than the size that it is given.
    let status = hdf5::sync::sync(|| unsafe {
        let room = bytes.len();
        let list = hdf5_sys::h5p::H5P_DEFAULT;
        hdf5_sys::h5l::H5Lget_val(file.id(), name.as_ptr(), bytes.as_mut_ptr().cast(), room, list)
    });
    // A soft link is one C string. An external one is a zero byte and then two.
    let mut texts =
        bytes.split(|&byte| byte == 0).map(|text| String::from_utf8_lossy(text).into_owned());
    match texts.next().filter(|_| status >= 0)? {
        soft if !soft.is_empty() => Some((None, soft)),
        _ => Some((texts.next(), texts.next()?)),
    }
}

//! The formats that are not read, and the commands that convert them.

use std::io::Read;
use std::path::Path;

/// Each format's magic bytes, its name, and advice on converting it, in which IN and OUT stand for the files.
const FORMATS: &[(&[u8], &str, &str)] = &[
    (b"CDF", "netCDF-3 (classic)", "convert it with `nccopy -k nc4 IN OUT`"),
    (
        b"MATLAB 5",
        "a MATLAB file from before version 7.3",
        "save it again with `save('start.mat', 'density', '-v7.3')`",
    ),
    (
        b"\x93NUMPY",
        "a NumPy .npy file",
        "convert it with `python -c \"import sys, h5py, numpy; \
         h5py.File(sys.argv[2], 'x')['density'] = numpy.load(sys.argv[1])\" IN OUT`",
    ),
    (
        b"PK\x03\x04",
        "a zip archive, such as NumPy's .npz",
        "convert an .npz with `python -c \"import sys, h5py, numpy; \
         h5py.File(sys.argv[2], 'x').update(numpy.load(sys.argv[1]))\" IN OUT`",
    ),
    (b"\x0e\x03\x13\x01", "HDF4", "convert it with `h4toh5 IN OUT`"),
    (b"GRIB", "GRIB", "convert it with `grib_to_netcdf -k 3 -o OUT IN`"),
    (b"\x1f\x8b", "a gzip archive", "unpack it with `gunzip -k IN`"),
    (b"# vtk", "a VTK file", "save its arrays with h5py"),
    (b"version https://git-lfs", "a Git LFS pointer", "fetch the file with `git lfs pull`"),
];
const ZARR: &str = "convert it with `python -c \"import sys, xarray; \
                    xarray.open_zarr(sys.argv[1]).to_netcdf(sys.argv[2])\" IN OUT`";
const TEXT: &str = "convert a table of numbers with `python -c \"import sys, h5py, numpy; \
                    h5py.File(sys.argv[2], 'x')['density'] = numpy.loadtxt(sys.argv[1])\" IN OUT`";

/// What the file at `path` is, and what to do about it.
pub(super) fn recognise(path: &Path) -> Option<String> {
    let mut head = Vec::new();
    if path.is_file() {
        std::fs::File::open(path).ok()?.take(256).read_to_end(&mut head).ok()?;
    }
    let known = FORMATS.iter().find(|(magic, ..)| head.starts_with(magic));
    let (name, advice) = match known {
        Some(&(_, name, advice)) => (name, advice),
        None if [".zgroup", "zarr.json"].iter().any(|name| path.join(name).exists()) => {
            ("a Zarr store", ZARR)
        }
        None if !path.is_file() => return None,
        None if head.is_empty() => ("an empty one", "write or copy it again"),
        None if head.trim_ascii().starts_with(b"<") => {
            ("XML", "for XDMF, name the HDF5 file that it describes")
        }
        None if head.iter().all(|&byte| byte >= b'\t') && !head.starts_with(b"\x89HDF") => {
            ("text", TEXT)
        }
        None => return None,
    };
    Some(format!("{name}; {}", fill_in(advice, path)))
}

/// Puts the file, and a new name beside it, in place of IN and OUT in a shell command.
pub(super) fn fill_in(command: &str, path: &Path) -> String {
    let quoted = |suffix: &str| {
        let name = format!("{}{suffix}", path.display());
        let plain = name.chars().all(|c| c.is_alphanumeric() || "._-/=".contains(c));
        if plain { name } else { format!("'{}'", name.replace('\'', r"'\''")) }
    };
    let word = |word: &str| match word.trim_end_matches('`') {
        "IN" => word.replacen("IN", &quoted(""), 1),
        "OUT" => word.replacen("OUT", &quoted(".h5"), 1),
        _ => word.to_owned(),
    };
    command.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

pub(super) const REPACK: &str = "`HDF5_PLUGIN_PATH=$(python -c 'import hdf5plugin as p; print(p.PLUGIN_PATH)') \
                                 h5repack -f GZIP=1 IN OUT`";
/// For a file that the system's `h5repack` may be too old for.
pub(super) const REWRITE: &str = "`python -c \"import sys, hdf5plugin, xarray; xarray.open_dataset(sys.argv[1], \
                                  engine='h5netcdf', phony_dims='sort').drop_encoding().to_netcdf(sys.argv[2])\" IN OUT`";

/// Says that a dataset of the file at `path` needs the filter number `id`, which `command` removes.
pub(super) fn missing_filter(id: i32, path: &Path, command: &str) -> String {
    let name = match id {
        4 => "szip",
        307 => "bzip2",
        32001 => "Blosc",
        32004 => "LZ4",
        32008 => "bitshuffle",
        32013 => "ZFP",
        32015 => "Zstandard (zstd)",
        32017 | 32024 => "SZ",
        32026 => "Blosc2",
        _ => "a plugin",
    };
    format!(
        "is compressed with {name} (filter {id}), which is not built in; convert the file with {}",
        fill_in(command, path)
    )
}

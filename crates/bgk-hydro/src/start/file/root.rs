//! What a start file holds, on the disk or in memory.

use std::path::Path;

use hdf5::{Group, LocationType};

use super::StartFile;
use crate::StartArrays;
use crate::h5::{self, Attributes};

/// Listing a file stops after this many groups, which also ends a cycle of linked groups.
const MAX_GROUPS: usize = 100;

pub(super) enum Root<'a> {
    File(hdf5::File, &'a Path),
    Memory(&'a StartArrays),
}

impl<'a> Root<'a> {
    /// Opens the root of the file at `path`, which is `file` itself or a file that it links to.
    pub fn open(file: &'a StartFile, path: &'a Path) -> Result<Self, String> {
        match &file.arrays {
            Some(arrays) => Ok(Self::Memory(arrays)),
            None => Ok(Self::File(h5::open_start(path)?, path)),
        }
    }

    pub fn attributes(&self) -> Result<Attributes, String> {
        match self {
            Self::File(file, path) => h5::root_attributes(file, path),
            Self::Memory(arrays) => Ok(arrays.attributes[..].into()),
        }
    }

    /// The paths of all objects that are not groups, in breadth-first order.
    pub fn names(&self) -> hdf5::Result<Vec<String>> {
        match self {
            Self::File(file, _) => list(file),
            Self::Memory(arrays) => {
                Ok(arrays.arrays.iter().map(|array| array.name.clone()).collect())
            }
        }
    }

    pub fn has(&self, name: &str) -> bool {
        match self {
            Self::File(file, _) => file.link_exists(name),
            Self::Memory(arrays) => arrays.position(name).is_some(),
        }
    }

    pub fn is_group(&self, name: &str) -> bool {
        matches!(self, Self::File(file, _) if file.group(name).is_ok())
    }

    pub fn is_one_number(&self, name: &str) -> bool {
        matches!(self, Self::File(file, _) if file.dataset(name).is_ok_and(|dataset| dataset.size() == 1))
    }
}

fn list(root: &Group) -> hdf5::Result<Vec<String>> {
    let mut names = Vec::new();
    let mut groups = vec![String::new()];
    for index in 0..MAX_GROUPS {
        let Some(prefix) = groups.get(index).cloned() else { break };
        let group = root.group(&format!("/{prefix}"))?;
        // MATLAB stores internal data under names like #refs#.
        for name in group.member_names()?.into_iter().filter(|name| !name.starts_with('#')) {
            match group.loc_type_by_name(&name) {
                Ok(LocationType::Group) => groups.push(format!("{prefix}{name}/")),
                _ => names.push(format!("{prefix}{name}")),
            }
        }
    }
    names.extend(groups.into_iter().skip(MAX_GROUPS));
    Ok(names)
}

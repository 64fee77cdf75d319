//! The list of the files that mklookup has written into a folder.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Component, Path};

use crate::error::{Error, Result};
use crate::files::{self, Kind};

pub const FILE: &str = ".mklookup-manifest";

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Record {
    /// The backend that the file is generated for; empty for the folder's own files.
    pub owner: String,
    /// What it was compiled from; empty if that is not known, or it may not be written yet.
    pub version: String,
}

/// By path, relative to the folder.
pub type Manifest = BTreeMap<String, Record>;

pub fn read(root: &Path) -> Result<Manifest> {
    let bytes = match fs::read(root.join(FILE)) {
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(Error::write(root, &cause)),
        read => read.unwrap_or_default(),
    };
    let stays_inside = |path: &str| Path::new(path).components().all(|part| matches!(part, Component::Normal(_)));
    let entry = |line: &str| {
        let (path, rest) = line.split_once('\t').filter(|(path, _)| stays_inside(path))?;
        let (owner, version) = rest.split_once('\t').unwrap_or((rest, ""));
        Some((path.to_owned(), Record { owner: owner.to_owned(), version: version.to_owned() }))
    };
    Ok(String::from_utf8_lossy(&bytes).lines().filter_map(entry).collect())
}

pub fn write(root: &Path, manifest: &Manifest, on_disk: &Manifest) -> Result<()> {
    let line = |(path, Record { owner, version }): (&String, &Record)| {
        format!("{path}\t{owner}{}{version}\n", if version.is_empty() { "" } else { "\t" })
    };
    if manifest == on_disk {
        Ok(())
    } else if manifest.is_empty() {
        files::remove(&root.join(FILE))
    } else {
        files::write(&root.join(FILE), &manifest.iter().map(line).collect::<String>(), Kind::Generated)
    }
}

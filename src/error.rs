//! Why a command stopped, and the sysexits status that says so.

use std::io;
use std::path::Path;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    BadArguments = 64,
    BadInput = 65,
    MissingFile = 66,
    Unavailable = 69,
    Bug = 70,
    CannotWrite = 71,
    BadSetUp = 78,
}

#[derive(Debug)]
pub struct Error {
    pub status: Status,
    /// `None` once the cause has been printed.
    pub message: Option<String>,
}

impl Error {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: Some(message.into()) }
    }

    pub fn reported(status: Status) -> Self {
        Self { status, message: None }
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self::new(Status::BadArguments, message)
    }

    pub fn input(message: impl Into<String>) -> Self {
        Self::new(Status::BadInput, message)
    }

    pub fn read(path: &Path, cause: &io::Error) -> Self {
        Self::new(Status::MissingFile, format!("cannot read {}: {cause}", path.display()))
    }

    pub fn write(path: &Path, cause: &io::Error) -> Self {
        Self::new(Status::CannotWrite, format!("cannot write {}: {cause}", path.display()))
    }
}

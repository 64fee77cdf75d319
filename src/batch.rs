//! Work that goes on past failures.

use crate::error::{Error, Result, Status};

/// Prints each failure, and ends with the status of the first.
#[derive(Default)]
pub struct Batch(Option<Status>);

impl Batch {
    pub fn note<T>(&mut self, result: Result<T>) -> Option<T> {
        result
            .inspect_err(|error| {
                error.print();
                self.0.get_or_insert(error.status);
            })
            .ok()
    }

    pub fn finish(self) -> Result<()> {
        self.0.map_or(Ok(()), |status| Err(Error::reported(status)))
    }
}

//! Work that goes on past failures.

use crate::error::{Error, Result, Status};

/// Prints each failure, and ends with the status of the first.
#[derive(Default)]
pub struct Batch(Vec<Status>);

impl Batch {
    pub fn note<T>(&mut self, result: Result<T>) -> Option<T> {
        result
            .inspect_err(|error| {
                error.print();
                self.0.push(error.status);
            })
            .ok()
    }

    pub fn failures(&self) -> usize {
        self.0.len()
    }

    pub fn finish(self) -> Result<()> {
        self.0.first().map_or(Ok(()), |status| Err(Error::reported(*status)))
    }
}

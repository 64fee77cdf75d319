//! `show`: print any spec.

use clap::Args;

use super::NAME_HELP;
use crate::collection::Collection;
use crate::error::Result;
use crate::{console, model};

#[derive(Args)]
pub struct Show {
    #[arg(help = NAME_HELP)]
    name: String,
}

impl Show {
    pub fn run(self) -> Result<()> {
        let shelves = Collection::open()?.reaching(&self.name);
        let found = shelves.require(&self.name)?;
        console::output(found.shelf.file.text_of(found.entry))?;
        if model::resolve(found.entry).0.is_some_and(|backend| backend.runs_code()) {
            console::note(&format!("'{}' runs code: it has shell snippets or completion actions.", found.entry.name()));
        }
        Ok(())
    }
}

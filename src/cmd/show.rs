//! `show`: print any spec.

use clap::Args;

use super::NAME_HELP;
use crate::collection::Collection;
use crate::console;
use crate::error::Result;

#[derive(Args)]
pub struct Show {
    #[arg(help = NAME_HELP)]
    name: String,
}

impl Show {
    pub fn run(self) -> Result<()> {
        let shelves = Collection::open()?.reaching(&self.name);
        let found = shelves.require(&self.name)?;
        console::output(found.shelf.file.text_of(found.entry))
    }
}

//! Install folders. They hold nothing that cannot be made again from the specs and the binary.

mod backends;
mod charsets;
mod elvi;
mod folder;
mod imports;
mod index;
mod installation;
mod manifest;
mod notices;
mod plugin;
pub mod registry;
mod select;
mod upgrade;

pub use installation::Installation;
pub use select::Depth;

use crate::batch::Batch;
use crate::collection::Collection;
use crate::console;
use crate::emit::Target;
use crate::error::Result;

/// After a change to the specs: updates the usual folder, and every other that `install` has made.
pub fn update_all(collection: &Collection) -> Result<()> {
    let usual = Installation::new(Target::Zsh, None)?;
    let mut installations = registry::read();
    let is_first = !usual.exists() && installations.iter().all(|other| other.target != Target::Zsh);
    installations.retain(|other| *other != usual);
    let mut batch = Batch::default();
    for installation in [&usual].into_iter().chain(&installations) {
        let outcome = batch.note(installation.update_telling(collection, Depth::Changes, *installation == usual));
        if outcome.is_none() {
            console::note("Your specs are saved. Run `mklookup install` when the cause is mended.");
        } else if is_first && *installation == usual {
            console::note(&format!("Put this line in ~/.zshrc:\n{}", usual.source_line()?.trim_end()));
        }
    }
    batch.finish()
}

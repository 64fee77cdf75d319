//! Install folders. They hold nothing that cannot be made again from the specs and the binary.

mod compile;
mod folder;
mod index;
mod plugin;
pub mod registry;

use std::path::{self, PathBuf};

use minijinja::context;

use crate::batch::Batch;
use crate::collection::{Collection, paths};
use crate::console;
use crate::emit::Target;
use crate::emit::render::render;
use crate::error::{Error, Result};
use folder::Folder;

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Installation {
    pub target: Target,
    pub folder: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Check every file, and show warnings.
    Full,
    /// Pass over imports that have not changed.
    Changes,
}

#[derive(Default)]
pub struct Outcome {
    pub installed: usize,
    pub has_faults: bool,
}

impl Installation {
    /// In `folder`, or in the target's usual place.
    pub fn new(target: Target, folder: Option<PathBuf>) -> Result<Self> {
        let folder = match (folder, target) {
            (Some(folder), _) => path::absolute(&folder).map_err(|cause| Error::write(&folder, &cause))?,
            (None, Target::Zsh) => paths::plugin()?,
            (None, Target::Surfraw) => paths::elvi()?,
        };
        Ok(Self { target, folder })
    }

    pub fn exists(&self) -> bool {
        folder::is_managed(&self.folder)
    }

    pub fn update(&self, collection: &Collection, depth: Depth) -> Result<Outcome> {
        match self.target {
            Target::Zsh => plugin::update(&self.folder, collection, depth),
            Target::Surfraw => {
                let folder = Folder::open(&self.folder)?;
                let compiled = compile::compile(&collection.everything(), self.target, &folder, depth);
                let files = compiled.files(self.target, |_| Some(""))?;
                folder.update(files, &compiled.held)?;
                Ok(compiled.outcome())
            }
        }
    }

    /// The line for `~/.zshrc`.
    pub fn source_line(&self) -> Result<String> {
        let plugin = self.folder.join(plugin::PLUGIN_FILE);
        let in_home = plugin.strip_prefix(paths::home()?).ok();
        let context = context! { is_in_home => in_home.is_some(), path => in_home.unwrap_or(&plugin).to_string_lossy().into_owned() };
        render("mklookup/source-line.j2", context)
    }
}

/// After a change to the specs: updates the usual folder, and every other that `install` has made.
pub fn update_all(collection: &Collection) -> Result<()> {
    let usual = Installation::new(Target::Zsh, None)?;
    let mut installations = registry::read();
    let is_first = !usual.exists() && installations.iter().all(|other| other.target != Target::Zsh);
    installations.retain(|other| *other != usual);
    let mut batch = Batch::default();
    for installation in [&usual].into_iter().chain(&installations) {
        let outcome = batch.note(installation.update(collection, Depth::Changes));
        if outcome.is_none() {
            console::note("Your specs are saved. Run `mklookup install` when the cause is mended.");
        } else if is_first && *installation == usual {
            console::note(&format!("Put this line in ~/.zshrc:\n{}", usual.source_line()?.trim_end()));
        }
    }
    batch.finish()
}

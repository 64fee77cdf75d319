//! One install folder, of either target.

use std::path::{self, PathBuf};

use minijinja::context;

use super::select::{Depth, Outcome};
use super::{elvi, folder, plugin};
use crate::collection::{Collection, paths};
use crate::emit::Target;
use crate::emit::render::render;
use crate::error::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Installation {
    pub target: Target,
    pub folder: PathBuf,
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
        self.update_telling(collection, depth, true)
    }

    /// Without `announces` it gives no notices, since those of another folder have said the same.
    pub fn update_telling(&self, collection: &Collection, depth: Depth, announces: bool) -> Result<Outcome> {
        match self.target {
            Target::Zsh => plugin::update(&self.folder, collection, depth, announces),
            Target::Surfraw => elvi::update(&self.folder, &collection.everything(), depth, announces),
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

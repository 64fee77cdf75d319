//! `remove`: delete specs or imports, and uninstall them.

use clap::Args;

use super::NAME_HELP;
use crate::batch::Batch;
use crate::collection::{Collection, Origin};
use crate::error::{Error, Result};
use crate::spec::is_backend_name;
use crate::{console, files, install};

#[derive(Args)]
pub struct Remove {
    #[arg(required = true, value_name = "NAME", help = NAME_HELP)]
    names: Vec<String>,
}

impl Remove {
    pub fn run(self) -> Result<()> {
        let collection = Collection::lock()?;
        let mut batch = Batch::default();
        let removed: Vec<String> = self.names.iter().filter_map(|name| batch.note(remove(&collection, name))).collect();
        if !removed.is_empty() {
            console::note(&removed.join("\n"));
            batch.note(install::update_all(&collection));
        }
        batch.finish()
    }
}

/// Returns what to tell the user.
fn remove(collection: &Collection, name: &str) -> Result<String> {
    let is_own = collection.local().find(name).is_some_and(|found| found.shelf.origin == Origin::User);
    let mut lists = vec![collection.keywords_path(name), collection.import_path(name)];
    lists.retain(|list| !is_own && is_backend_name(name) && list.is_file());
    if !lists.is_empty() {
        lists.iter().try_for_each(|list| files::remove(list))?;
        return Ok(format!("Removed the import '{name}'."));
    }
    let shelves = collection.reaching(name);
    let found = shelves.meaning(name).map_or_else(|| shelves.require(name), Ok)?;
    if found.entry.name() != name {
        return Err(Error::usage(format!("'{name}' is a nickname of '{}'; remove or edit that", found.entry.name())));
    }
    match found.shelf.origin {
        Origin::Catalog => {
            return Err(Error::usage(format!("'{name}' is part of the catalog; it can be overridden, not removed")));
        }
        _ if found.shelf.file.is_list => found.replace_line("")?,
        _ => files::remove(&found.shelf.path)?,
    }
    let is_in_catalog = shelves.all().any(|other| other.entry.name() == name && other.shelf.origin == Origin::Catalog);
    Ok(format!("Removed '{name}'{}.", if is_in_catalog { "; the catalog's is back" } else { "" }))
}

//! The findings about specs and install folders.

use super::Finding::{self, Problem, Well};
use crate::collection::{Collection, Origin};
use crate::emit::{self, Target};
use crate::error::Result;
use crate::install::{self, plugin, seen};
use crate::text;

const INSTALL: &str = "Run: mklookup install";

pub fn examine() -> Result<Vec<Finding>> {
    let collection = Collection::open()?;
    let mut findings = faults(&collection);
    let all = install::all()?;
    let made: Vec<_> = all.iter().filter(|one| one.target == Target::Zsh && one.exists()).collect();
    // A clone or a package needs no folder of the user's until there are specs.
    for installation in if made.is_empty() { vec![&all[0]] } else { made } {
        let (root, folder) = (&installation.folder, installation.folder.display());
        let mut changes = Vec::from_iter(seen::changes(&collection, root));
        changes.sort();
        if installation.exists() && !plugin::is_from_this_build(root) {
            findings.push(Problem(format!("{folder} was made by another version of mklookup"), INSTALL.into()));
        } else if !changes.is_empty() {
            let names = text::some_of(changes.iter().map(String::as_str));
            findings.push(Problem(format!("{folder} is stale: it lacks the changes to {names}"), INSTALL.into()));
        } else if installation.exists() {
            findings.push(Well(format!("{folder} is up to date")));
        }
    }
    Ok(findings)
}

fn faults(collection: &Collection) -> Vec<Finding> {
    let shelves = collection.everything();
    let unreadable = shelves.unreadable.iter().filter_map(|(_, error)| error.message.clone());
    let mut findings: Vec<Finding> = unreadable.map(|why| Problem(why, "Mend or delete that file.".into())).collect();
    let own: Vec<_> = shelves.all().filter(|found| found.shelf.origin != Origin::Catalog).collect();
    for found in &own {
        let report = match found.shelf.origin {
            Origin::User => emit::resolve_for(&[Target::Zsh], found.entry).1,
            _ => crate::model::resolve(found.entry).1,
        };
        if let Some(error) = report.first_error() {
            let (name, path) = (text::one_line(found.entry.name()), found.shelf.path.display());
            findings.push(Problem(
                format!("the spec '{name}' is faulty: {}", text::one_line(&error)),
                format!("Mend {path}; `mklookup check` shows where."),
            ));
        }
    }
    if findings.is_empty() {
        findings.push(Well(format!("{} of yours, none faulty", text::count(own.len(), "spec"))));
    }
    findings
}

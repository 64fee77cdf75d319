//! Decides which backends a folder gets, when some specs hide others or are faulty.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::folder::Folder;
use super::manifest::Record;
use super::pass::Pass;
use crate::collection::{Found, Origin, Shelves};
use crate::diagnostic::Report;
use crate::digest;
use crate::emit::{self, Target};
use crate::model::{self, Backend};
use crate::spec::file;

/// Names this build of mklookup.
pub const BUILD: &str = env!("MKLOOKUP_BUILD");

#[derive(Default)]
pub struct Outcome {
    pub installed: usize,
    pub has_faults: bool,
}

impl std::ops::AddAssign for Outcome {
    fn add_assign(&mut self, other: Self) {
        self.installed += other.installed;
        self.has_faults |= other.has_faults;
    }
}

pub struct Chosen {
    pub origin: Origin,
    pub backend: Backend,
    pub record: Record,
    /// The folder has nothing that was made from this text.
    pub is_new: bool,
}

#[derive(Default)]
pub struct Selection {
    /// From the highest precedence to the lowest.
    pub chosen: Vec<Chosen>,
    /// Backends that were passed over, since the folder has them as they are.
    pub done: Vec<Record>,
    /// Backends whose spec is faulty now, and which stay as they were last installed.
    pub held: BTreeSet<String>,
    has_faults: bool,
}

/// What `text` is compiled to depends on the build too.
pub fn version_of(text: &[u8]) -> String {
    format!("{}-{}", digest::of([text]), BUILD)
}

fn source_of(version: &str) -> &str {
    version.split('-').next().unwrap_or_default()
}

/// Prints the faults as it goes. `listed` are the backends in the folder's index, which need have no file.
/// `is_done` picks the backends that need not even be checked.
pub fn select(
    shelves: &Shelves,
    target: Target,
    folder: &Folder,
    listed: &[&str],
    pass: Pass,
    is_done: impl Fn(&Record) -> bool,
) -> Selection {
    let mut selection = Selection::default();
    let known: HashSet<(&str, &str)> =
        folder.manifest.values().map(|record| (record.owner.as_str(), source_of(&record.version))).collect();
    let mut installed: HashSet<&str> = known.iter().map(|(owner, _)| *owner).collect();
    installed.extend(listed);
    installed.remove("");
    for (name, error) in &shelves.unreadable {
        if pass.tells_faults_of(name) {
            error.print();
        }
        selection.has_faults = true;
        // An unreadable folder (no name) could hold the spec of any of them.
        let owners = installed.iter().filter(|owner| name.is_empty() || *owner == name);
        selection.held.extend(owners.map(|owner| (*owner).to_owned()));
    }

    // An elvis has no nicknames, so there an imported keyword hides nothing.
    let keywords = if target == Target::Zsh { keyword_nicknames(shelves) } else { HashSet::new() };
    let mut taken: HashMap<&str, (Origin, &str)> = HashMap::new();
    for shelf in &shelves.shelves {
        let mut all = Report::default();
        for entry in &shelf.file.entries {
            let name = entry.name();
            if let Some((origin, path)) = taken.get(name) {
                if *origin == shelf.origin {
                    all.warn(entry.spec.name.span(), format!("'{name}' is also in {path}, and that one counts"));
                }
                continue;
            }
            if shelf.origin == Origin::Catalog && keywords.contains(name) {
                continue;
            }
            let text = &shelf.file.source.text[entry.span.clone()];
            let record = Record { owner: name.to_owned(), version: version_of(text.as_bytes()) };
            if is_done(&record) && !selection.held.contains(name) {
                taken.insert(name, (shelf.origin, &shelf.file.source.path));
                selection.done.push(record);
                continue;
            }

            let (backend, report) = emit::resolve_for(&[target], entry);
            let is_imported = matches!(shelf.origin, Origin::Keyword | Origin::Import);
            if backend.is_none() && is_imported && model::resolve(entry).0.is_some() {
                // Nobody chose this name, so a target's objection to it is no fault of the user's.
                continue;
            }
            all.append(report);
            if backend.is_none() && installed.contains(name) {
                selection.held.insert(name.to_owned());
            }
            let is_held = selection.held.contains(name);
            if backend.is_some() || is_held {
                taken.insert(name, (shelf.origin, &shelf.file.source.path));
            }
            let is_new = !known.contains(&(name, source_of(&record.version)));
            let chosen = backend.map(|backend| Chosen { origin: shelf.origin, backend, record, is_new });
            selection.chosen.extend(chosen.filter(|_| !is_held));
        }
        if !pass.is_full() || shelf.origin != Origin::User {
            all.drop_warnings();
        }
        if pass.tells_faults_of(&file::stem(&shelf.path)) {
            all.print(&shelf.file.source);
        }
        selection.has_faults |= all.has_errors();
    }
    selection
}

/// The user's keywords that are not the names of specs. They too outrank the catalog.
fn keyword_nicknames(shelves: &Shelves) -> HashSet<&str> {
    let keywords = shelves.all().filter(|found| found.shelf.origin == Origin::Keyword);
    let links = shelves.links().filter(|(keyword, target)| keyword != target).map(|(keyword, _)| keyword);
    keywords.flat_map(|found| Found::nicknames(&found)).chain(links).collect()
}

impl Selection {
    pub fn outcome(&self) -> Outcome {
        Outcome { installed: self.chosen.len() + self.done.len() + self.held.len(), has_faults: self.has_faults }
    }
}

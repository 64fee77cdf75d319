//! Adds searches to the list that holds an import, by the rules of precedence.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::ptr;

use crate::collection::{Collection, Found, Origin, Shelves};
use crate::decode::decode_whole;
use crate::error::{Error, Result};
use crate::files::{self, Kind};
use crate::import::bulk::{self, Holder, Holders, Selection, TAKEN, TAKEN_WITHIN};
use crate::import::harvest::{Candidate, is_same_search};
use crate::spec::{Spec, file, is_backend_name};
use crate::{console, install, text};

pub struct List<'a> {
    pub name: &'a str,
    /// `Keyword` or `Import`.
    pub origin: Origin,
    pub force: bool,
}

/// The collection as one run of an import finds it.
struct Run<'a> {
    list: &'a List<'a>,
    shelves: &'a Shelves,
    /// The list's file. Keywords also have the one where version 0.1.0 put bookmarks.
    paths: Vec<PathBuf>,
    /// With `--force`, the search that each trigger is to lead to.
    claims: HashMap<&'a str, &'a Spec>,
    /// For each other list of keywords, how the summary says that it has a trigger.
    rivals: HashMap<&'a Path, String>,
}

impl List<'_> {
    /// Also prints the summary.
    pub fn select(&self, candidates: &[Candidate], holders: &Holders<'_>) -> Selection {
        let selection =
            bulk::select(candidates, holders, if self.origin == Origin::Keyword { TAKEN_WITHIN } else { TAKEN });
        selection.summary().for_each(|line| console::note(&line));
        selection
    }

    pub fn add(&self, candidates: &[Candidate]) -> Result<()> {
        let collection = Collection::lock()?;
        let shelves = collection.everything();
        let run = Run::new(self, &collection, &shelves, candidates);
        let selection = self.select(candidates, &run.holders());

        run.remove_lines(|found| run.is_outdated(found))?;
        let names: Vec<String> = selection.specs.iter().map(|spec| spec.name.text.clone()).collect();
        if !names.is_empty() {
            self.append(&run.paths[0], &selection.specs)?;
        }
        run.replace_users(&collection, &selection)?;

        if self.origin == Origin::Keyword && !names.is_empty() {
            console::note(&format!("New: {}", bulk::enumerate(&names)));
        }
        let exists = run.paths.iter().any(|path| path.exists());
        let hint = if exists { format!("; `mklookup remove {}` removes the import", self.name) } else { String::new() };
        console::note(&format!("Imported {}{hint}.", text::count(names.len(), "backend")));
        install::update_all(&collection)
    }

    fn append(&self, path: &Path, specs: &[Spec]) -> Result<()> {
        let mut text = if path.exists() {
            decode_whole(&files::read(path)?)
                .map_err(|problem| Error::input(format!("{}: {problem}", path.display())))?
        } else {
            format!("# Imported searches, one spec a line. `mklookup remove {}` removes them all.", self.name)
        };
        text += if text.ends_with('\n') { "" } else { "\n" };
        text.extend(specs.iter().map(Spec::to_line));
        if text.len() as u64 > files::MAX_BYTES {
            return Err(files::too_large(&format!("with these specs, {}", path.display())));
        }
        files::write(path, &text, Kind::UserData)
    }
}

impl<'a> Run<'a> {
    fn new(list: &'a List<'a>, collection: &Collection, shelves: &'a Shelves, candidates: &'a [Candidate]) -> Self {
        let keywords = (list.origin == Origin::Keyword).then(|| collection.keywords_path(list.name));
        let paths = keywords.into_iter().chain([collection.import_path(list.name)]).collect();
        let mut claims = HashMap::new();
        for candidate in candidates.iter().rev().filter(|_| list.force) {
            claims.extend(
                candidate
                    .spec
                    .iter()
                    .flat_map(|spec| candidate.triggers.iter().map(move |trigger| (trigger.as_str(), spec))),
            );
        }
        let rivals = shelves.shelves.iter().filter(|shelf| shelf.origin == Origin::Keyword);
        let rivals = rivals.map(|shelf| (&*shelf.path, format!("{TAKEN} by the import '{}'", file::stem(&shelf.path))));
        Self { list, shelves, paths, claims, rivals: rivals.collect() }
    }

    /// Backends and links, from the highest precedence to the lowest.
    fn entries(&self) -> Vec<Found<'a>> {
        let mut entries: Vec<Found<'a>> = self.shelves.all().chain(self.shelves.link_lines()).collect();
        entries.sort_by_key(|found| (self.is_replaceable(*found), found.shelf.origin));
        entries
    }

    fn is_own(&self, found: Found<'_>) -> bool {
        found.shelf.origin != Origin::User && self.paths.contains(&found.shelf.path)
    }

    /// Whether it is a line of this import that `--force` is to update.
    fn is_outdated(&self, found: Found<'_>) -> bool {
        let differs = |trigger| self.claims.get(trigger).is_some_and(|spec| !is_same_search(spec, &found.entry.spec));
        self.list.force && self.is_own(found) && found.triggers().any(differs)
    }

    /// Whether it is a spec of the user's that `--force` lets a keyword replace.
    fn is_replaceable(&self, found: Found<'_>) -> bool {
        let name = found.entry.name();
        self.list.origin == Origin::Keyword
            && found.shelf.origin == Origin::User
            && is_backend_name(name)
            && self.claims.contains_key(name)
    }

    fn holders(&self) -> Holders<'_> {
        let mut holders = Holders::new();
        for found in self.entries().into_iter().filter(|found| !self.is_outdated(*found)) {
            let is_own = self.is_own(found);
            for trigger in found.triggers() {
                holders.entry(trigger).or_insert(match found.shelf.origin {
                    _ if is_own => Holder::Earlier(&found.entry.spec),
                    _ if self.list.origin == Origin::Import => Holder::Rival(TAKEN),
                    Origin::User if self.is_replaceable(found) => Holder::Yielding,
                    Origin::User if trigger == found.entry.name() => {
                        Holder::Rival("already taken by a spec of yours; --force replaces that")
                    }
                    Origin::User => Holder::Rival("already taken by a nickname in a spec of yours"),
                    Origin::Keyword => Holder::Rival(&self.rivals[&*found.shelf.path]),
                    Origin::Catalog => Holder::Catalog(found.entry.name()),
                    Origin::Import => Holder::Yielding,
                });
            }
        }
        holders
    }

    /// Moves aside the user's specs whose names the import now has.
    fn replace_users(&self, collection: &Collection, selection: &Selection) -> Result<()> {
        let is_replaced =
            |found: Found<'_>| self.is_replaceable(found) && selection.delivered.contains(found.entry.name());
        for found in self.entries().into_iter().filter(|found| is_replaced(*found)) {
            let name = found.entry.name();
            let numbered = (1..).map(|number| {
                collection.replaced_path(&if number == 1 { name.to_owned() } else { format!("{name}-{number}") })
            });
            let kept = numbered.into_iter().find(|path| !path.exists()).unwrap_or_default();
            files::write(&kept, &found.shelf.file.text_of(found.entry), Kind::UserData)?;
            if !found.shelf.file.is_list {
                files::remove(&found.shelf.path)?;
            }
            console::note(&format!("Replaced your '{name}'; its text is in {}.", kept.display()));
        }
        self.remove_lines(is_replaced)
    }

    fn remove_lines(&self, is_doomed: impl Fn(Found<'_>) -> bool) -> Result<()> {
        let doomed: Vec<Found<'_>> = self.entries().into_iter().filter(|found| is_doomed(*found)).collect();
        for shelf in self.shelves.shelves.iter().filter(|shelf| shelf.file.is_list) {
            let entries: Vec<_> =
                doomed.iter().filter(|found| ptr::eq(found.shelf, shelf)).map(|found| found.entry).collect();
            if !entries.is_empty() {
                shelf.replace_lines(entries, "")?;
            }
        }
        Ok(())
    }
}

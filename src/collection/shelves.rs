//! Spec files in order of precedence, and finding a name among them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::error::{Error, Result, Status};
use crate::files::{self, Kind};
use crate::spec::{Entry, Flag, Spec, SpecFile, file};
use crate::text;

const STOCK: &str = "-stock";

/// From the highest precedence to the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    User,
    /// The user's own keywords, imported from another program.
    Keyword,
    Catalog,
    Import,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Self::User => "user",
            Self::Catalog => "catalog",
            Self::Keyword | Self::Import => "import",
        }
    }
}

impl Serialize for Origin {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

pub struct Shelf {
    pub origin: Origin,
    pub path: PathBuf,
    /// Its entries are backends.
    pub file: SpecFile,
    /// The lines that only give a keyword to another backend.
    links: Vec<Entry>,
}

#[derive(Default)]
pub struct Shelves {
    pub shelves: Vec<Shelf>,
    /// The stem of each file that could not be read, and why.
    pub unreadable: Vec<(String, Error)>,
}

#[derive(Clone, Copy)]
pub struct Found<'a> {
    pub shelf: &'a Shelf,
    pub entry: &'a Entry,
}

impl Shelves {
    pub(super) fn read(&mut self, origin: Origin, folder: &Path) {
        match file::paths_in(folder) {
            Ok(paths) => paths.iter().for_each(|path| self.read_file(origin, path)),
            Err(error) => self.unreadable.push((String::new(), error)),
        }
        // A file of one's own outranks a line in a list.
        self.shelves.sort_by_key(|shelf| (shelf.origin, shelf.file.is_list));
    }

    fn read_file(&mut self, origin: Origin, path: &Path) {
        match SpecFile::read(path) {
            Ok(file) => self.push(origin, path, file),
            Err(error) => self.unreadable.push((file::stem(path), error)),
        }
    }

    pub fn push(&mut self, origin: Origin, path: &Path, mut file: SpecFile) {
        // What is left of a list when its last line has been removed.
        let is_empty = file.entries.iter().all(|entry| entry.spec.urls.is_empty() && entry.spec.args.is_empty());
        if file.is_list || !is_empty {
            let is_list = file.is_list;
            let links = file.entries.extract_if(.., |entry| is_list && target(entry).is_some()).collect();
            self.shelves.push(Shelf { origin, path: path.to_owned(), file, links });
        }
    }

    pub fn all(&self) -> impl Iterator<Item = Found<'_>> {
        self.shelves.iter().flat_map(|shelf| shelf.file.entries.iter().map(move |entry| Found { shelf, entry }))
    }

    /// The lines `KEYWORD --same-as=NAME`, which `all` leaves out.
    pub fn link_lines(&self) -> impl Iterator<Item = Found<'_>> {
        self.shelves.iter().flat_map(|shelf| shelf.links.iter().map(move |entry| Found { shelf, entry }))
    }

    /// Each keyword that leads to another backend, and that backend's name, in order of precedence.
    pub fn links(&self) -> impl Iterator<Item = (&str, &str)> {
        self.link_lines().flat_map(move |link| {
            link.triggers().filter_map(move |keyword| Some((keyword, self.destination(link.target()?))))
        })
    }

    /// A link or a nickname leads to the catalog's entry even if a keyword has taken that entry's
    /// name. Each such entry is shelved again as `NAME-stock`.
    pub(super) fn keep_hidden_entries(&mut self) {
        let targets: BTreeSet<&str> = self.link_lines().filter_map(|link| link.target()).collect();
        let keywords = self.all().chain(self.link_lines()).filter(|found| found.shelf.origin == Origin::Keyword);
        let keywords: BTreeSet<&str> = keywords.flat_map(|found| found.triggers()).collect();
        let means = |word: &str, origin| self.meaning(word).is_some_and(|found| found.shelf.origin == origin);
        let copy_of = |found: Found<'_>| {
            let name = found.entry.name();
            if found.shelf.origin != Origin::Catalog || !keywords.contains(name) || !means(name, Origin::Keyword) {
                return None;
            }
            let mut copy = self.catalog_copy(name, &format!("{name}{STOCK}"))?;
            for nickname in found.nicknames().filter(|nickname| means(nickname, Origin::Catalog)) {
                copy.push(Flag::Nickname, nickname);
            }
            (targets.contains(name) || copy.last(Flag::Nickname).is_some()).then_some(copy)
        };
        let copies: Vec<Spec> = self.all().filter_map(copy_of).collect();
        // Ahead of the entries themselves, so that a nickname finds the copy.
        let start = self.shelves.partition_point(|shelf| shelf.origin < Origin::Catalog);
        for copy in copies {
            let path = PathBuf::from(format!("catalog/{}.in", copy.name.text));
            let file = SpecFile::from_bytes(&path, copy.to_file().as_bytes());
            self.shelves.insert(start, Shelf { origin: Origin::Catalog, path, file, links: Vec::new() });
        }
    }

    /// The catalog's entry `name` as a spec called `new_name`, with no nickname and no command.
    pub fn catalog_copy(&self, name: &str, new_name: &str) -> Option<Spec> {
        let found = self.all().find(|found| found.shelf.origin == Origin::Catalog && found.entry.name() == name)?;
        let (spec, mut copy) = (&found.entry.spec, Spec::new(new_name));
        spec.urls.iter().for_each(|url| copy.push_url(&url.text));
        for arg in spec.args.iter().filter(|arg| !matches!(arg.flag, Flag::Nickname | Flag::Command)) {
            copy.push(arg.flag, &arg.value.text);
        }
        Some(copy)
    }

    /// The name of the backend that a link to `target` leads to.
    fn destination<'a>(&'a self, target: &'a str) -> &'a str {
        let copy = self.find(&format!("{target}{STOCK}")).filter(|found| found.shelf.origin == Origin::Catalog);
        copy.map_or(target, |found| found.entry.name())
    }

    /// The spec that counts for `name`.
    pub fn find(&self, name: &str) -> Option<Found<'_>> {
        self.all().find(|found| found.entry.name() == name)
    }

    /// The spec or link that `lu` takes `word` for. A name outranks a nickname, except that
    /// imported keywords of either kind come after all that is the user's and before the catalog.
    pub fn meaning(&self, word: &str) -> Option<Found<'_>> {
        let named = self.find(word);
        let nicknamed = self.all().find(|found| found.nicknames().any(|nickname| nickname == word));
        let linked = self.link_lines().find(|link| link.triggers().any(|keyword| keyword == word));
        let first = [named, nicknamed, linked].into_iter().flatten().min_by_key(|found| found.shelf.origin)?;
        match named {
            Some(named) if first.shelf.origin == Origin::User && named.shelf.origin == Origin::Catalog => Some(named),
            _ => Some(first),
        }
    }

    /// The spec that `name` leads to, or an error that suggests one.
    pub fn require(&self, name: &str) -> Result<Found<'_>> {
        let follow = |found| Found::target(&found).map_or(Some(found), |target| self.find(self.destination(target)));
        self.meaning(name).and_then(follow).ok_or_else(|| {
            if let Some((_, Error { status, message })) = self.unreadable.iter().find(|(stem, _)| stem == name) {
                return Error { status: *status, message: message.clone() };
            }
            let hint = match text::nearest(name, self.all().map(|found| found.entry.name())) {
                Some(near) => format!("did you mean '{near}'?"),
                None => "`mklookup list` lists them".to_owned(),
            };
            Error::new(Status::MissingFile, format!("no spec is called {}; {hint}", text::quoted(name)))
        })
    }
}

fn target(entry: &Entry) -> Option<&str> {
    entry.spec.last(Flag::SameAs).map(|arg| arg.value.text.as_str())
}

impl<'a> Found<'a> {
    /// The backend that it leads to, if it is a link.
    pub fn target(&self) -> Option<&'a str> {
        target(self.entry)
    }

    pub fn nicknames(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.entry.spec.all(Flag::Nickname).map(|arg| arg.value.text.as_str())
    }

    /// Its name, then its nicknames.
    pub fn triggers(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        [self.entry.name()].into_iter().chain(self.nicknames())
    }

    /// Rewrites the list that holds this entry, with `line` in its place.
    pub fn replace_line(&self, line: &str) -> Result<()> {
        self.shelf.replace_lines(vec![self.entry], line)
    }
}

impl Shelf {
    /// Rewrites this list, with `line` in the place of each of `entries`.
    pub fn replace_lines(&self, mut entries: Vec<&Entry>, line: &str) -> Result<()> {
        if self.file.is_damaged {
            let path = self.path.display();
            return Err(Error::input(format!("{path} is not valid UTF-8, and rewriting it would lose text")));
        }
        entries.sort_by_key(|entry| entry.span.start);
        let (old, mut text, mut at) = (&self.file.source.text, String::new(), 0);
        for entry in entries {
            text.extend([&old[at..entry.span.start], line]);
            at = entry.span.end;
        }
        files::write(&self.path, &(text + &old[at..]), Kind::UserData)
    }
}

//! Spec files in order of precedence, and finding a name among them.

use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::error::{Error, Result, Status};
use crate::files::{self, Kind};
use crate::spec::{Entry, Flag, SpecFile, file};
use crate::text;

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
        self.link_lines().filter_map(|link| Some((link.entry.name(), link.target()?)))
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
        let linked = self.link_lines().find(|link| link.entry.name() == word);
        let first = [named, nicknamed, linked].into_iter().flatten().min_by_key(|found| found.shelf.origin)?;
        match named {
            Some(named) if first.shelf.origin == Origin::User && named.shelf.origin == Origin::Catalog => Some(named),
            _ => Some(first),
        }
    }

    /// The spec that `name` leads to, or an error that suggests one.
    pub fn require(&self, name: &str) -> Result<Found<'_>> {
        let follow = |found| Found::target(&found).map_or(Some(found), |target| self.find(target));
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
    entry.spec.args.iter().rfind(|arg| arg.place.flag == Some("same-as")).map(|arg| arg.value.text.as_str())
}

impl<'a> Found<'a> {
    /// The backend that it leads to, if it is a link.
    pub fn target(&self) -> Option<&'a str> {
        target(self.entry)
    }

    pub fn nicknames(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.entry.spec.all(Flag::Nickname).map(|arg| arg.value.text.as_str())
    }

    /// Rewrites the list that holds this entry, with `line` in its place.
    pub fn replace_line(&self, line: &str) -> Result<()> {
        let Shelf { path, file, .. } = self.shelf;
        if file.is_damaged {
            return Err(Error::input(format!(
                "{} is not valid UTF-8, and rewriting it would lose text",
                path.display()
            )));
        }
        let mut text = file.source.text.clone();
        text.replace_range(self.entry.span.clone(), line);
        files::write(path, &text, Kind::UserData)
    }
}

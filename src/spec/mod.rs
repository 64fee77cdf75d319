//! A spec as it was typed: a name, URLs and flags, not yet checked against each other.

pub mod field;
pub mod file;
pub mod flags;
mod parse;
mod words;
mod write;

pub use field::Field;
pub use file::{Entry, SpecFile};
pub use flags::Flag;
pub use words::{Word, split};

use crate::diagnostic::Place;

pub const MAX_NAME_LENGTH: usize = 100;

#[derive(Clone, Debug)]
pub struct Spec {
    pub name: Word,
    /// `[BASE_URL] SEARCH_URL`, if the spec is right.
    pub urls: Vec<Word>,
    pub args: Vec<Arg>,
    /// Read as mkelvis would: a `{word}` that names no variable is text.
    pub for_mkelvis: bool,
    /// Written just now, not stored, so that what a stored spec gets away with is an error.
    pub is_new: bool,
}

#[derive(Clone, Debug)]
pub struct Arg {
    pub flag: Flag,
    /// Empty for a flag that takes none.
    pub value: Word,
    /// The flag itself.
    pub place: Place,
}

impl Arg {
    pub fn field(&self) -> Field<'_> {
        Field::new(&self.value, self.place.flag)
    }
}

impl Spec {
    pub fn new(name: &str) -> Self {
        Self { name: Word::unplaced(name), urls: Vec::new(), args: Vec::new(), for_mkelvis: false, is_new: false }
    }

    pub fn push_url(&mut self, url: &str) {
        self.urls.push(Word::unplaced(url));
    }

    pub fn push(&mut self, flag: Flag, value: &str) {
        self.args.push(Arg { flag, value: Word::unplaced(value), place: Place::default() });
    }

    pub fn all(&self, flag: Flag) -> impl Iterator<Item = &Arg> {
        self.args.iter().filter(move |arg| arg.flag == flag)
    }

    /// The one that counts, for a flag that holds a single value.
    pub fn last(&self, flag: Flag) -> Option<&Arg> {
        self.args.iter().rfind(|arg| arg.flag == flag)
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.last(flag).is_some()
    }
}

/// Whether `name` may name a backend or a command. Such a name is safe as a file name.
pub fn is_backend_name(name: &str) -> bool {
    name.len() <= MAX_NAME_LENGTH
        && name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-' || b == b'_')
}

pub fn is_option_name(name: &str) -> bool {
    is_backend_name(name) && !name.contains('_')
}

pub const NAME_RULE: &str = "a name is up to 100 letters, digits, '-' and '_', and starts with a letter or digit";

//! Faults and warnings that point into a spec's text.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Snippet};

use crate::error::{Error, Result, Status};
use crate::{console, text};

/// More than this many diagnostics for one spec or file are only counted.
pub const MOST_SHOWN: usize = 100;

pub type Span = Range<usize>;

/// The text that spans refer to.
#[derive(Debug)]
pub struct Source {
    pub path: String,
    pub text: String,
}

/// A span, and the flag whose value it is part of.
#[derive(Clone, Debug, Default)]
pub struct Place {
    pub span: Span,
    pub flag: Option<&'static str>,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { span, flag: None }
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    is_error: bool,
    /// A warning that is an error in a new spec.
    is_refusal: bool,
    place: Place,
    message: String,
    help: Option<String>,
    /// Past `MOST_SHOWN`, so that looking for a suggestion would be wasted.
    is_hidden: bool,
}

impl Diagnostic {
    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(help.into());
        self
    }

    /// Suggests the candidate nearest to `word`, or else lists the candidates.
    pub fn suggest<'a>(&mut self, word: &str, candidates: impl IntoIterator<Item = &'a str> + Clone) {
        if self.is_hidden {
            return;
        }
        self.help = match text::nearest(word, candidates.clone()) {
            Some(near) => Some(format!("did you mean '{near}'?")),
            None => Some(text::some_of(candidates))
                .filter(|known| !known.is_empty())
                .map(|known| format!("choose from: {known}")),
        };
    }

    fn title(&self) -> String {
        match self.place.flag {
            Some(flag) => format!("--{flag}: {}", self.message),
            None => self.message.clone(),
        }
    }

    fn print(&self, source: &Source) {
        let text = &source.text;
        // A character of a word can be narrower than the one it was read from.
        let (start, end) =
            (text.floor_char_boundary(self.place.span.start), text.ceil_char_boundary(self.place.span.end));
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[end..].find('\n').map_or(text.len(), |at| end + at);
        let [before, marked, after] =
            [line_start..start, start..end, end..line_end].map(|part| text::visible(&text[part]));
        let snippet = Snippet::source(format!("{before}{marked}{after}"))
            .path(text::visible(&source.path))
            .line_start(text[..line_start].matches('\n').count() + 1)
            .annotation(AnnotationKind::Primary.span(before.len()..before.len() + marked.len()));
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let help = self.help.iter().map(|help| Level::HELP.message(text::visible(&text::one_line(help)).into_owned()));
        let title = self.title();
        console::render(Group::with_title(level.primary_title(text::visible(&title))).element(snippet).elements(help));
    }
}

/// Everything found wrong with one spec.
#[derive(Clone, Debug, Default)]
pub struct Report(Vec<Diagnostic>);

impl Report {
    pub fn error(&mut self, place: impl Into<Place>, message: impl Into<String>) -> &mut Diagnostic {
        self.push(true, place.into(), message.into())
    }

    pub fn warn(&mut self, place: impl Into<Place>, message: impl Into<String>) -> &mut Diagnostic {
        self.push(false, place.into(), message.into())
    }

    /// A fault that a stored spec may have: a warning, until `enforce_refusals`.
    pub fn refuse(&mut self, place: impl Into<Place>, message: impl Into<String>) -> &mut Diagnostic {
        let diagnostic = self.warn(place, message);
        diagnostic.is_refusal = true;
        diagnostic
    }

    pub fn enforce_refusals(&mut self) {
        self.0.iter_mut().for_each(|diagnostic| diagnostic.is_error |= diagnostic.is_refusal);
    }

    fn push(&mut self, is_error: bool, place: Place, message: String) -> &mut Diagnostic {
        let index = self.0.len();
        self.0.push(Diagnostic {
            is_error,
            is_refusal: false,
            place,
            message,
            help: None,
            is_hidden: index >= MOST_SHOWN,
        });
        &mut self.0[index]
    }

    pub fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub fn has_errors(&self) -> bool {
        self.0.iter().any(|diagnostic| diagnostic.is_error)
    }

    /// Whether it holds an error, or what would be one in a new spec.
    pub fn has_faults(&self) -> bool {
        self.0.iter().any(|diagnostic| diagnostic.is_error || diagnostic.is_refusal)
    }

    pub fn drop_warnings(&mut self) {
        self.0.retain(|diagnostic| diagnostic.is_error);
    }

    /// The first error as one line, for places with no room to point at the source.
    pub fn first_error(&self) -> Option<String> {
        self.0.iter().find(|diagnostic| diagnostic.is_error).map(Diagnostic::title)
    }

    /// Prints everything, and fails with `status` if there is an error.
    pub fn conclude(&self, source: &Source, status: Status) -> Result<()> {
        self.print(source);
        if self.has_errors() { Err(Error::reported(status)) } else { Ok(()) }
    }

    /// Prints in source order. Where there are too many, errors get the room.
    pub fn print(&self, source: &Source) {
        let mut shown: Vec<&Diagnostic> = self.0.iter().collect();
        shown.sort_by_key(|diagnostic| !diagnostic.is_error);
        shown.truncate(MOST_SHOWN);
        shown.sort_by_key(|diagnostic| diagnostic.place.span.start);
        for diagnostic in &shown {
            diagnostic.print(source);
        }
        if self.0.len() > shown.len() {
            console::note(&format!("and {} more in {}", self.0.len() - shown.len(), source.path));
        }
    }
}

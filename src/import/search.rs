//! A search as another program keeps it, and the spec that gives the same URLs.

use std::collections::HashMap;

use encoding_rs::Encoding;
use url::Url;

use super::address::{self, Reason};
use super::draft::{Draft, literal};
use crate::http;
use crate::model::encoding::Charset;
use crate::spec::{Flag, Spec};

pub const PICKS_WORDS: Reason = "it picks or joins words in a way that a spec cannot";

/// The last word that a spec has a placeholder for.
const MAX_WORD: usize = 9;

/// The values of `--encode`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encode {
    Percent,
    Plus,
    Path,
    Raw,
}

/// Some of the words that were typed, counted from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Words {
    From(usize),
    /// With both ends.
    Between(usize, usize),
    /// Those that are not placed one by one.
    Rest,
}

#[derive(Clone)]
pub enum Part {
    Text(String),
    Terms(Words, Encode),
    Option { name: String, default: String },
}

/// The length of a placeholder, and what it stands for.
pub type Placeholder = (usize, Vec<Part>);

#[derive(Default)]
pub struct Template(Vec<Part>);

#[derive(Default)]
pub struct Search<'a> {
    /// If it is blank, the host stands in.
    pub title: &'a str,
    pub charset: Option<Charset>,
    /// What opens without terms, if not the site's root.
    pub home: Option<&'a str>,
    pub suggestions: Option<Template>,
}

impl Part {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    pub fn terms(encode: Encode) -> Self {
        Self::Terms(Words::From(1), encode)
    }
}

impl Words {
    pub fn one(number: usize) -> Self {
        Self::Between(number, number)
    }
}

/// The charset that browsers know by `label`, unless it is UTF-8.
pub fn charset(label: &str) -> Option<Charset> {
    Charset::new(Encoding::for_label_no_replacement(label.as_bytes())?)
}

impl Template {
    /// At each place in `url`, `placeholder` gets the text before and the text from there on.
    pub fn scan(
        url: &str,
        mut placeholder: impl FnMut(&str, &str) -> Result<Option<Placeholder>, Reason>,
    ) -> Result<Self, Reason> {
        address::check(url)?;
        let (mut template, mut at) = (Self::default(), 0);
        while let Some(c) = url[at..].chars().next() {
            if let Some((length, parts)) = placeholder(&url[..at], &url[at..])? {
                parts.into_iter().for_each(|part| template.push(part));
                at += length;
            } else {
                template.push_text(c.encode_utf8(&mut [0; 4]));
                at += c.len_utf8();
            }
        }
        Ok(template)
    }

    /// `url`, with the terms at each of the `markers`.
    pub fn marked(url: &str, markers: &[(&str, Encode)]) -> Result<Self, Reason> {
        Self::scan(url, |_, rest| {
            let found = markers.iter().find(|(marker, _)| rest.starts_with(marker));
            Ok(found.map(|(marker, encode)| (marker.len(), vec![Part::terms(*encode)])))
        })
    }

    /// With the terms at its end, if it has no place for them.
    pub fn or_appended(mut self, encode: Encode) -> Self {
        if self.terms().next().is_none() {
            self.push(Part::terms(encode));
        }
        self
    }

    fn push(&mut self, part: Part) {
        match part {
            Part::Text(text) => self.push_text(&text),
            part => self.0.push(part),
        }
    }

    fn push_text(&mut self, more: &str) {
        match self.0.last_mut() {
            Some(Part::Text(text)) => text.push_str(more),
            _ => self.0.push(Part::text(more)),
        }
    }

    fn terms(&self) -> impl Iterator<Item = (Words, Encode)> {
        self.0
            .iter()
            .filter_map(|part| if let Part::Terms(words, encode) = part { Some((*words, *encode)) } else { None })
    }

    /// With `filling` for all that is not text.
    fn outline(&self, filling: &str) -> String {
        self.0.iter().map(|part| if let Part::Text(text) = part { text.as_str() } else { filling }).collect()
    }

    /// A spec has one encoding. Where places differ, `%20` suits them all; raw ones are marked singly.
    fn encoding(&self) -> Encode {
        let mut encodings = self.terms().map(|(_, encode)| encode).filter(|encode| *encode != Encode::Raw);
        match encodings.next() {
            Some(first) if encodings.all(|other| other == first) => first,
            None if self.terms().next().is_some() => Encode::Raw,
            _ => Encode::Percent,
        }
    }

    /// How many words need a placeholder each. `{query}` then lacks exactly those.
    fn single_words(&self) -> Result<usize, Reason> {
        let mut count = 0;
        for (words, _) in self.terms() {
            count = count.max(match words {
                Words::From(first @ 1..) => first - 1,
                Words::Between(first @ 1.., last) if first <= last => last,
                Words::Rest => 0,
                _ => return Err(PICKS_WORDS),
            });
        }
        let is_placed = |number| {
            self.terms().any(|(words, _)| match words {
                Words::From(first) => first <= number,
                Words::Between(first, last) => (first..=last).contains(&number),
                Words::Rest => false,
            })
        };
        let is_open = self.terms().any(|(words, _)| matches!(words, Words::From(_)));
        if count > MAX_WORD || (is_open && !(1..=count).all(is_placed)) { Err(PICKS_WORDS) } else { Ok(count) }
    }

    /// In the spec's URL syntax. Its options are declared in `draft`.
    fn write(&self, draft: &mut Draft) -> Result<String, Reason> {
        let (encoding, singles) = (self.encoding(), self.single_words()?);
        let space = if encoding == Encode::Plus { "+" } else { "%20" };
        let mut variables = HashMap::new();
        let mut url = String::new();
        for part in &self.0 {
            url += &match part {
                Part::Text(text) => literal(text),
                Part::Option { name, default } => {
                    format!("{{{}}}", variables.entry(name).or_insert_with(|| draft.anything(name, default)))
                }
                Part::Terms(words, encode) => {
                    let raw = if *encode == Encode::Raw && encoding != Encode::Raw { ":raw" } else { "" };
                    let each = |first, last| {
                        (first..=last).map(|number| format!("{{{number}{raw}}}")).collect::<Vec<_>>().join(space)
                    };
                    match *words {
                        Words::Between(first, last) => each(first, last),
                        Words::From(first) if first <= singles => {
                            format!("{}${{it:+{space}}}{{query{raw}}}", each(first, singles))
                        }
                        _ => format!("{{query{raw}}}"),
                    }
                }
            };
        }
        Ok(url)
    }

    /// In the spec's URL syntax, if it will do as a source of suggestions.
    fn for_suggestions(&self) -> Option<String> {
        let piece = |part: &Part| if let Part::Text(text) = part { literal(text) } else { "{query}".to_owned() };
        (self.terms().next().is_some() && is_web(&self.outline("x"))).then(|| self.0.iter().map(piece).collect())
    }
}

fn is_web(url: &str) -> bool {
    url.contains("://") && Url::parse(url).is_ok_and(|url| http::is_web(&url))
}

impl<'a> Search<'a> {
    pub fn titled(title: &'a str) -> Self {
        Self { title, ..Self::default() }
    }

    /// A spec without a name. A template with no place for the terms opens whatever they are.
    pub fn at(self, template: &Template) -> Result<Spec, Reason> {
        let outline = template.outline("*");
        let title = if self.title.trim().is_empty() { address::host(&outline) } else { self.title };
        let mut draft = Draft::new("", title, self.charset);
        let search = template.write(&mut draft)?;
        let mut home = self.home.filter(|home| is_web(home)).map(literal);
        match template.encoding() {
            Encode::Percent if template.terms().next().is_none() => {
                draft.flag(Flag::NoAppendArgs, "");
                home = Some(search.clone());
            }
            Encode::Percent => {}
            Encode::Plus => draft.flag(Flag::Encode, "plus"),
            Encode::Path => draft.flag(Flag::Encode, "path"),
            Encode::Raw => draft.flag(Flag::Encode, "raw"),
        }
        if let Some(url) = self.suggestions.and_then(|template| template.for_suggestions()) {
            draft.flag(Flag::SuggestUrl, &url);
        }
        Ok(draft.finish(home.as_deref(), &search))
    }
}

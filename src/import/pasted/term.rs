//! Finds the term in a URL: as whole words, in any case, however it is encoded and joined.

use std::collections::BTreeSet;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8};
use percent_encoding::percent_decode_str;
use regex::Regex;

use crate::import::draft::literal;
use crate::model::encoding::SEPARATORS;

/// A snippet for the terms with another separator than the spec's.
const REJOIN: &str = include_str!("../../../templates/spec/rejoin.sh");

/// An index into `SEPARATORS`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Separator(usize);

impl Separator {
    pub const PLUS: Self = Self(0);
    pub const SPACE: Self = Self(1);

    fn of(text: &str) -> Option<Self> {
        let text = if text == " " { "%20" } else { text };
        SEPARATORS.iter().position(|known| known.eq_ignore_ascii_case(text)).map(Self)
    }

    pub fn text(self) -> &'static str {
        SEPARATORS[self.0]
    }

    pub fn is_encoded_twice(self) -> bool {
        matches!(self.text(), "%2B" | "%2520")
    }

    /// What stands in a spec's URL for the terms joined by `self`, if the spec joins them by `declared`.
    fn terms(self, declared: Self) -> String {
        if self == declared {
            return "{query}".to_owned();
        }
        REJOIN.trim_end().replace("FROM", &declared.text().replace('.', "[.]")).replace("TO", self.text())
    }

    /// Whether a site reads both alike in a query.
    pub fn is_like(self, other: Self) -> bool {
        self == other || self.max(other) <= Self::SPACE
    }
}

pub struct Place {
    range: Range<usize>,
    /// `None` if the term is one word.
    pub separator: Option<Separator>,
}

impl Place {
    /// What joins words here, in the path `text`.
    pub fn joint(&self, text: &str) -> Option<Separator> {
        self.separator.or_else(|| self.neighbour(text))
    }

    /// What joins the term to the rest of a slug in `text`.
    fn neighbour(&self, text: &str) -> Option<Separator> {
        let sides = [text[..self.range.start].chars().next_back(), text[self.range.end..].chars().next()];
        sides.into_iter().flatten().filter(|c| "-_+".contains(*c)).find_map(|c| Separator::of(&c.to_string()))
    }
}

pub struct Term {
    pattern: Regex,
    /// In lower case.
    words: Vec<String>,
    pub encoding: &'static Encoding,
}

impl Term {
    /// `None` if `text` has no words, or very many.
    pub fn new(text: &str, encoding: &'static Encoding) -> Option<Self> {
        let [no_break, wide] = ['\u{a0}', '\u{3000}'].map(|space| spellings(space, encoding));
        let gap = format!(" |{no_break}|{wide}|(?i-u:{})", SEPARATORS.map(regex::escape).join("|"));
        let between = format!("({gap})(?:{gap})*");
        let spelt = |word: &str| word.chars().map(|c| spellings(c, encoding)).collect::<String>();
        let pattern = text.split_whitespace().map(spelt).collect::<Vec<_>>().join(&between);
        let pattern = Regex::new(&pattern).ok().filter(|_| !pattern.is_empty())?;
        Some(Self { pattern, words: words(text), encoding })
    }

    /// `None` if `text` is not valid in the term's encoding.
    pub fn decode(&self, text: &str) -> Option<String> {
        let bytes: Vec<u8> = percent_decode_str(&text.replace('+', " ")).collect();
        self.encoding.decode_without_bom_handling_and_without_replacement(&bytes).map(Into::into)
    }

    pub fn places(&self, text: &str) -> Vec<Place> {
        let mut places = Vec::new();
        let mut start = 0;
        // Thai, Chinese and Japanese have no gaps between words. In a charset that is only a guess, part of a
        // word is too easily found.
        let is_unspaced = |c: char| matches!(c, '\u{e00}'..='\u{e7f}' | '\u{3040}'..='\u{9fff}');
        let is_in_word = |c: char| c.is_alphanumeric() && !(self.encoding == UTF_8 && is_unspaced(c));
        while let Some(found) = self.pattern.captures_at(text, start) {
            let range = found.get_match().range();
            let (before, after) = (self.decode(&text[..range.start]), self.decode(&text[range.end..]));
            let is_in_escape = text[..range.start].chars().rev().take(2).any(|c| c == '%');
            if is_in_escape
                || before.is_some_and(|before| before.ends_with(is_in_word))
                || after.is_some_and(|after| after.starts_with(is_in_word))
            {
                start = text.ceil_char_boundary(range.start + 1);
            } else {
                start = range.end;
                places.push(Place { range, separator: found.get(1).and_then(|found| Separator::of(found.as_str())) });
            }
        }
        places
    }

    /// Whether `text` has one of the term's words, or is the start of the term as it was being typed.
    pub fn is_echoed_in(&self, text: &str) -> bool {
        let text = self.decode(text).unwrap_or_default();
        // A URL inside a parameter is encoded twice.
        let found = words(&percent_decode_str(&text).decode_utf8_lossy());
        let typed = found.join(" ");
        found.iter().any(|word| word.len() > 2 && self.words.contains(word))
            || (typed.len() > 3 && self.words.join(" ").starts_with(&typed))
    }
}

/// `text` as part of a spec's URL, with the terms at each of `places`.
pub fn fill(text: &str, places: &[Place]) -> String {
    fill_with(text, places, |_| "{query}".to_owned())
}

/// The same for a path, where each place keeps its own separator although the spec's is `declared`.
pub fn fill_path(path: &str, places: &[Place], declared: Separator) -> String {
    fill_with(path, places, |place| {
        place.joint(path).filter(|own| !own.is_like(declared)).unwrap_or(declared).terms(declared)
    })
}

fn fill_with(text: &str, places: &[Place], terms: impl Fn(&Place) -> String) -> String {
    let mut filled = String::new();
    let mut end = 0;
    for place in places {
        filled += &(literal(&text[end..place.range.start]) + &terms(place));
        end = place.range.end;
    }
    filled + &literal(&text[end..])
}

fn words(text: &str) -> Vec<String> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// A pattern for `c` in either case, as itself or as its bytes.
fn spellings(c: char, encoding: &'static Encoding) -> String {
    let upper = c.to_uppercase().to_string();
    let mut cases = BTreeSet::from([c.to_string(), c.to_lowercase().to_string(), upper.to_lowercase(), upper]);
    // Greek has two small sigmas, and Turkish pairs its i's in its own way.
    for kin in ["σςΣ", "iİ", "ıI"].into_iter().filter(|kin| kin.contains(c)) {
        cases.extend(kin.chars().map(String::from));
    }
    let byte = |byte: &u8| match byte {
        0x21..0x7f => format!(r"(?:\x{byte:02X}|(?i-u:%{byte:02X}))"),
        _ => format!("(?i-u:%{byte:02X})"),
    };
    // What the charset lacks is there as a character reference.
    let escaped = cases.iter().map(|case| encoding.encode(case).0.iter().map(byte).collect());
    let all: Vec<String> = cases.iter().map(|case| regex::escape(case)).chain(escaped).collect();
    format!("(?:{})", all.join("|"))
}

//! `ZSH_WEB_SEARCH_ENGINES=(NAME URL ...)`, for oh-my-zsh's web-search plugin, in a startup file.

use std::collections::BTreeMap;
use std::str::Chars;

use crate::import::address::{self, NO_URL, Reason};
use crate::import::harvest::{Candidate, Harvest};
use crate::import::search::{Encode, Search, Template};
use crate::import::source::Document;
use crate::spec::Spec;

pub const VARIABLE: &str = "ZSH_WEB_SEARCH_ENGINES";
const COMPUTED: Reason = "computed by the shell";

#[derive(Default)]
struct Word {
    text: String,
    /// It holds an expansion, so only the shell knows its value.
    is_computed: bool,
}

pub fn read(document: &Document, text: &str) -> Harvest {
    let mut harvest = Harvest::default();
    let array = assigned(text, |number, problem| {
        harvest.warnings.push(format!("{}: line {number} {problem}, and was not read", document.name));
    });
    let mut engines = BTreeMap::new();
    let mut words = array.into_iter();
    while let Some(name) = words.next() {
        // Where a name should be, an expansion is most likely an array of whole pairs.
        let spec =
            if name.is_computed { Err(COMPUTED) } else { words.next().ok_or(NO_URL).and_then(|url| convert(&url)) };
        engines.insert(name.text, spec);
    }
    harvest.candidates = engines.into_iter().map(|(name, spec)| Candidate::new([name.as_str()], "", spec)).collect();
    harvest
}

/// The array after all the assignments to it. `warn` gets the number of each line that is passed over.
fn assigned(text: &str, mut warn: impl FnMut(usize, &str)) -> Vec<Word> {
    let mut array: Vec<Word> = Vec::new();
    let (mut rest, mut number) = (text, 1);
    while let Some((before, after)) = rest.split_once(VARIABLE) {
        number += before.matches('\n').count();
        rest = after;
        let line = before.rsplit('\n').next().unwrap_or_default();
        if line.split_whitespace().any(|word| word.starts_with('#')) {
            rest = &after[after.find('\n').unwrap_or(after.len())..];
            continue;
        }
        if line.ends_with(|c: char| c.is_alphanumeric() || "_${".contains(c)) || !after.starts_with(['=', '+', '[']) {
            continue;
        }
        let Some(list) = after.strip_prefix("=(").or_else(|| after.strip_prefix("+=(")) else {
            warn(number, "assigns no list");
            continue;
        };
        let mut characters = list.chars();
        let Some(words) = words(&mut characters) else {
            warn(number, "starts a list that is not closed");
            break;
        };
        rest = characters.as_str();
        number += list[..list.len() - rest.len()].matches('\n').count();
        let is_itself = |word: &Word| word.is_computed && word.text.contains(VARIABLE);
        if after.starts_with('=') && !words.iter().any(is_itself) {
            array.clear();
        }
        array.extend(words.into_iter().filter(|word| !is_itself(word)));
    }
    array
}

/// The words up to the `)` that closes a list, if one does.
fn words(characters: &mut Chars<'_>) -> Option<Vec<Word>> {
    let (mut words, mut word) = (Vec::new(), None::<Word>);
    let mut depth = 0_usize;
    loop {
        match characters.next()? {
            ')' if depth == 0 => return Some(words.into_iter().chain(word).collect()),
            ' ' | '\t' | '\n' | '\u{a0}' if depth == 0 => words.extend(word.take()),
            '#' if word.is_none() => _ = characters.find(|c| *c == '\n')?,
            '\\' => match characters.next()? {
                '\n' => {}
                c => word.get_or_insert_default().text.push(c),
            },
            quote @ ('\'' | '"' | '`') => word.get_or_insert_default().quoted(quote, characters)?,
            c => {
                depth = depth + usize::from(c == '(') - usize::from(c == ')');
                word.get_or_insert_default().push(c, characters.as_str());
            }
        }
    }
}

impl Word {
    /// Adds a character that stands before `rest`, where the shell expands.
    fn push(&mut self, c: char, rest: &str) {
        self.is_computed |=
            c == '`' || (c == '$' && rest.starts_with(|c: char| c.is_alphanumeric() || "_{(['@*#?$!-=~^+".contains(c)));
        self.text.push(c);
    }

    /// Adds what stands before the closing `quote`.
    fn quoted(&mut self, quote: char, characters: &mut Chars<'_>) -> Option<()> {
        self.is_computed |= quote == '`';
        loop {
            match characters.next()? {
                c if c == quote => return Some(()),
                c if quote == '\'' => self.text.push(c),
                '\\' => match characters.next()? {
                    '\n' => {}
                    c if "\\$`\"".contains(c) => self.text.push(c),
                    c => self.text.extend(['\\', c]),
                },
                c => self.push(c, characters.as_str()),
            }
        }
    }
}

/// The plugin appends the terms, with `+` for a space if they are a parameter's value.
fn convert(url: &Word) -> Result<Spec, Reason> {
    if url.is_computed {
        return Err(COMPUTED);
    }
    let encode = if url.text.contains('?') && url.text.ends_with('=') { Encode::Plus } else { Encode::Path };
    Search::default().at(&Template::marked(&address::with_scheme(&url.text, "https"), &[])?.or_appended(encode))
}

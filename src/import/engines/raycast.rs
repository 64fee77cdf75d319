//! Quicklinks that Raycast has exported: a JSON array of `{"name": ..., "link": ...}`.

use super::braces;
use crate::error::Result;
use crate::import::address::{self, Reason};
use crate::import::harvest::{Candidate, Harvest};
use crate::import::json::{self, items, text};
use crate::import::search::{Encode, PICKS_WORDS, Part, Search, Template, Words};
use crate::import::source::Document;
use crate::spec::Spec;

/// Raycast itself takes three.
const MAX_ARGUMENTS: usize = 20;

/// `{argument name="..." default="..." | MODIFIER}`, or the older `{Query}`.
struct Argument {
    /// Arguments with one name have one value.
    name: String,
    default: Option<String>,
    encode: Encode,
}

pub fn read(document: &Document, content: &str) -> Result<Harvest> {
    let quicklinks = json::parse(document, content)?;
    let candidates = items(&quicklinks).zip(1..).map(|(quicklink, number)| match quicklink["link"].as_str() {
        Some(link) => {
            let title = text(&quicklink["name"]);
            Candidate::new([text(&quicklink["alias"])], title, convert(&address::with_scheme(link, "https"), title))
        }
        None => Candidate::malformed(number),
    });
    Ok(candidates.collect::<Vec<_>>().into())
}

/// Arguments with a default become options. The others take a word each, and the last the rest.
fn convert(link: &str, title: &str) -> std::result::Result<Spec, Reason> {
    let mut arguments: Vec<Argument> = Vec::new();
    Template::scan(link, |before, rest| {
        let found = argument(before, rest)?.map(|(_, argument)| argument);
        arguments.extend(found.filter(|found| arguments.iter().all(|other| other.name != found.name)));
        if arguments.len() > MAX_ARGUMENTS { Err(PICKS_WORDS) } else { Ok(None) }
    })?;
    let mut typed: Vec<&Argument> = arguments.iter().filter(|argument| argument.default.is_none()).collect();
    if typed.is_empty() {
        typed.extend(arguments.first());
    }
    let template = Template::scan(link, |before, rest| {
        let Some((length, Argument { name, default, encode })) = argument(before, rest)? else { return Ok(None) };
        let part = match typed.iter().position(|argument| argument.name == name) {
            Some(index) if index + 1 == typed.len() => Part::Terms(Words::Rest, encode),
            Some(index) => Part::Terms(Words::one(index + 1), encode),
            None => Part::Option { name: name.to_lowercase(), default: default.unwrap_or_default() },
        };
        Ok(Some((length, vec![part])))
    })?;
    Search::titled(title).at(&template)
}

/// The argument that `rest` starts with, and its length.
fn argument(before: &str, rest: &str) -> std::result::Result<Option<(usize, Argument)>, Reason> {
    let Some((length, inner)) = braces::placeholder(rest) else { return Ok(None) };
    // Odd pieces are the values of attributes. Raycast takes curly quotes too.
    let quotes: &[char] = if inner.contains(['"', '“']) { &['"', '“', '”'] } else { &['\''] };
    let pieces: Vec<&str> = inner.split(quotes).collect();
    let attribute = |name: &str| {
        let is_named = |before: &str| before.trim_end_matches([' ', '=']).rsplit(' ').next() == Some(name);
        pieces.chunks_exact(2).find(|pair| is_named(pair[0])).map(|pair| pair[1].to_owned())
    };
    let name = match inner.trim().split([' ', '|']).next().unwrap_or_default().to_lowercase().as_str() {
        "query" => "query".to_owned(),
        "argument" => {
            attribute("name").unwrap_or_else(|| format!("argument{}", before.matches("{argument").count() + 1))
        }
        "clipboard" => return Err("needs the clipboard"),
        "selection" | "selectedtext" => return Err("needs the selected text"),
        "browser-tab" | "cursor" | "date" | "datetime" | "day" | "snippet" | "time" | "uuid" => {
            return Err("needs a value that Raycast fills in");
        }
        _ => return Ok(None),
    };
    let mut encode = Encode::Percent;
    for modifier in pieces.last().into_iter().flat_map(|last| last.split('|').skip(1)) {
        match modifier.trim() {
            "raw" => encode = Encode::Raw,
            "trim" | "percent-encode" => {}
            _ => return Err("has a modifier that changes the terms"),
        }
    }
    Ok(Some((length, Argument { name, default: attribute("default"), encode })))
}

//! A KDE web shortcut: one `.desktop` file in a `searchproviders` folder.

use super::{braces, ini, locale};
use crate::import::address::{self, Reason};
use crate::import::harvest::{Candidate, Harvest, SWITCHED_OFF};
use crate::import::search::{self, Encode, Part, Search, Template, Words};
use crate::import::source::Document;
use crate::model::encoding::{self, Charset};
use crate::text::quoted;

pub const GROUP: &str = "Desktop Entry";

pub fn read(document: &Document, text: &str) -> Harvest {
    let mut harvest = Harvest::default();
    let Some((_, entry)) = ini::groups(text).into_iter().find(|(group, _)| *group == GROUP) else { return harvest };
    let locale = locale::name();
    let language = locale.split('_').next().unwrap_or_default();
    let value = |key: &str| {
        let keys = [format!("{key}[{locale}]"), format!("{key}[{language}]"), key.to_owned()];
        keys.iter().find_map(|key| entry.get(key.as_str())).map(|value| unescape(value)).unwrap_or_default()
    };
    let (title, query) = (value("Name"), value("Query"));
    let spec = if value("Hidden").eq_ignore_ascii_case("true") {
        Err(SWITCHED_OFF)
    } else if query.is_empty() {
        return harvest;
    } else {
        let charset = search::charset(&value("Charset").replace(' ', ""));
        let warn =
            |default: &str| harvest.warnings.push(format!("{}: a missing word is empty, not {default}", document.name));
        template(&query, charset, warn).and_then(|template| Search { charset, ..Search::titled(&title) }.at(&template))
    };
    let label = if title.is_empty() { &document.name } else { &title };
    harvest.candidates.push(Candidate::new(value("Keys").split(','), label, spec));
    harvest
}

fn unescape(value: &str) -> String {
    value.split(r"\\").map(|piece| piece.replace(r"\s", " ").replace(r"\t", "\t")).collect::<Vec<_>>().join(r"\")
}

/// `warn` gets each default that is lost.
fn template(query: &str, charset: Option<Charset>, mut warn: impl FnMut(&str)) -> Result<Template, Reason> {
    Template::scan(&address::with_scheme(query, "https"), |_, rest| {
        let Some(after) = rest.strip_prefix('\\') else { return Ok(None) };
        let Some((length, references)) = braces::placeholder(after) else {
            return Ok(after.starts_with('1').then(|| (2, vec![Part::Terms(Words::Rest, Encode::Percent)])));
        };
        // The first reference that has a value counts, and a default in quotes always has one.
        let references: Vec<&str> = references.split(',').map(str::trim).filter(|item| !item.is_empty()).collect();
        let (references, default) =
            references.split_at(references.iter().position(|item| item.starts_with('"')).unwrap_or(references.len()));
        let default = default.first().map_or("", |item| item.trim_matches('"'));
        let part = match (references.iter().find_map(|item| words(item)), references.first()) {
            (Some(words), _) => {
                if !default.is_empty() && matches!(words, Words::From(2..) | Words::Between(2.., _)) {
                    warn(&quoted(default));
                }
                Part::Terms(words, Encode::Percent)
            }
            (_, Some(&"ikw_charset")) => Part::text(charset.map_or("UTF-8", Charset::name)),
            (_, Some(&"wsc_charset")) => Part::text("UTF-8"),
            (_, Some(name)) => Part::Option { name: (*name).to_owned(), default: default.to_owned() },
            (_, None) => Part::Text(encoding::encode(default, charset)),
        };
        Ok(Some((1 + length, vec![part])))
    })
}

/// `@`, `0` for all, a word's number, or a range whose ends may be left out.
fn words(reference: &str) -> Option<Words> {
    let number = |digits: &str| if digits.is_empty() { Some(0) } else { digits.parse::<usize>().ok() };
    if reference == "@" {
        return Some(Words::Rest);
    }
    let (first, last) = reference.split_once('-').unwrap_or((reference, reference));
    Some(match (number(first)?.max(1), number(last)?) {
        (first, 0) => Words::From(first),
        (first, last) => Words::Between(first, last),
    })
}

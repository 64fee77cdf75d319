//! What other tools write where the terms go.

use std::sync::LazyLock;

use regex::Regex;

use super::Piece;

/// OpenSearch, bang lists, Raycast, qutebrowser and schema.org; then the raw ones of Firefox, qutebrowser
/// and Chromium.
static NAMED: LazyLock<Regex> = LazyLock::new(|| {
    let encoded = r"\{\{\{s\}\}\}|\{(?:searchTerms\??|searchterms|argument(?: [^{}]*)?|Query|QUERY|quoted|semiquoted|0|search_term_string)\}";
    Regex::new(&format!(r"^(?:{encoded}|(%S|\{{(?:unquoted|google:unescapedSearchTerms)\}}))"))
        .expect("the pattern is valid")
});

/// qutebrowser's, Apple's, KDE's and MediaWiki's; then two as an address bar shows them. These may as well be text.
const BARE: [&str; 6] = ["{}", "%@", r"\{@}", "$1", "%7Bquery%7D", "%7BsearchTerms%7D"];

/// The placeholder that `text` starts with, and what it stands for.
pub fn named(text: &str) -> Option<(&str, Piece)> {
    let found = NAMED.captures(text)?;
    Some((found.get(0)?.as_str(), if found.get(1).is_some() { Piece::RawTerms } else { Piece::It }))
}

/// What `text` starts with, if that is a placeholder in a URL that has no other place for the terms.
pub fn bare(text: &str) -> Option<&'static str> {
    BARE.into_iter()
        .find(|mark| text.starts_with(mark))
        .filter(|mark| *mark != "$1" || !text[2..].starts_with(char::is_numeric))
}

/// OpenSearch's `{startPage?}`, Chromium's `{google:RLZ}` or their kin, if `text` starts with one.
pub fn other_parameter(text: &str) -> Option<&str> {
    static OTHER: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^\{(?:[A-Za-z:]*\?|(?:bing|ddg|google|mailru|moz|referrer|yandex):[A-Za-z]+)\}")
            .expect("the pattern is valid")
    });
    OTHER.find(text).map(|found| found.as_str())
}

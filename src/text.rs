//! Small helpers for text.

use std::borrow::Cow;

/// `text` with whatever could steer a terminal, or reorder what it shows, spelt out: control
/// characters other than newline and tab, and the marks that set the direction of text.
pub fn visible(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        (c.is_control() && !"\n\t".contains(c))
            || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(steers) {
        return text.into();
    }
    let spell = |c: char| match u32::from(c) {
        _ if !steers(c) => c.to_string(),
        code @ ..0x80 => format!("\\x{code:02x}"),
        code => format!("\\u{code:04x}"),
    };
    text.chars().map(spell).collect()
}

/// `text` with each control character as a space, for places that hold one line.
pub fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// `text` with its runs of white space and control characters as single spaces.
pub fn squeeze(text: &str) -> String {
    one_line(text).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// `text` with a backslash before each of the characters in `special`.
pub fn backslash(text: &str, special: &str) -> String {
    text.chars().flat_map(|c| special.contains(c).then_some('\\').into_iter().chain([c])).collect()
}

/// `text` in quotes, cut short if it would flood a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("'{}...'", &text[..end]),
        None => format!("'{text}'"),
    }
}

/// The first few of `items`, joined by commas.
pub fn some_of<'a>(items: impl IntoIterator<Item = &'a str>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<&str> = items.by_ref().take(12).collect();
    shown.extend(items.next().map(|_| "..."));
    shown.join(", ")
}

/// "1 spec", "2 specs".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The candidate that `word` is most likely a typo of.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (word.len() / 3).clamp(1, 3);
    candidates
        .into_iter()
        .filter(|candidate| word.len() < 200 && candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(word, candidate), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Joins `words` into lines of readable width, each ending in the visible part of `separator`.
pub fn wrap(words: impl IntoIterator<Item = String>, separator: &str) -> Vec<String> {
    const WIDTH: usize = 68;
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + separator.len() + word.len() <= WIDTH => line.extend([separator, &word]),
            Some(line) => {
                line.push_str(separator.trim_end());
                lines.push(word);
            }
            None => lines.push(word),
        }
    }
    lines
}

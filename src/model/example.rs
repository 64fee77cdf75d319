//! `--example='ARGS => URL'`: a real call.

use serde::Serialize;

use crate::diagnostic::{Place, Report};
use crate::spec::Arg;

const ARROW: &str = "=>";

#[derive(Debug, Serialize)]
pub struct Example {
    /// ARGS split as a shell would, with nothing expanded.
    pub words: Vec<String>,
    /// ARGS as written.
    pub text: String,
    pub url: Option<String>,
    #[serde(skip)]
    pub place: Place,
}

pub fn parse(arg: &Arg, report: &mut Report) -> Option<Example> {
    let (field, written) = (arg.field(), arg.value.text.as_str());
    let (words, end) = split(written)
        .inspect_err(|at| _ = report.error(field.place_of(written, *at..at + 1), "this quote is not closed"))
        .ok()?;
    let url = written[end..].strip_prefix(ARROW).map(str::trim);
    if url == Some("") || written.trim().is_empty() {
        report.error(field.place(), "the form is 'ARGS => URL', or ARGS alone");
    }
    Some(Example { words, text: written[..end].trim().to_owned(), url: url.map(str::to_owned), place: field.place() })
}

/// The words before the first bare arrow, and where they end; or where a quote is left open.
fn split(text: &str) -> Result<(Vec<String>, usize), usize> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut chars = text.char_indices().peekable();
    while let Some((at, c)) = chars.next_if(|(at, _)| !text[*at..].starts_with(ARROW)) {
        match c {
            ' ' | '\t' | '\n' => words.extend(word.take()),
            '\\' => word.get_or_insert_default().push(chars.next().map_or(c, |(_, escaped)| escaped)),
            '\'' | '"' => {
                let word = word.get_or_insert_default();
                loop {
                    match chars.next().ok_or(at)?.1 {
                        inner if inner == c => break,
                        '\\' if c == '"' => {
                            word.push(chars.next_if(|(_, next)| "\\$`\"".contains(*next)).map_or('\\', |next| next.1));
                        }
                        inner => word.push(inner),
                    }
                }
            }
            _ => word.get_or_insert_default().push(c),
        }
    }
    words.extend(word);
    Ok((words, chars.peek().map_or(text.len(), |(at, _)| *at)))
}

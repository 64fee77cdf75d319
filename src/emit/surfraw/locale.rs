//! What an elvis has to know of a variable's own values, to take a locale for one of them.

use serde::Serialize;

use crate::model::{Kind, Variable};

#[derive(Serialize)]
pub struct Locales<'a> {
    /// The values that could be mistaken for a locale.
    own: Vec<&'a str>,
    /// A pattern for each value such as `pt-BR`, in any case and with `-` or `_`, and that value.
    regional: Vec<(String, &'a str)>,
}

impl<'a> Locales<'a> {
    /// `None` unless the variable holds languages, and has a default that other programs share.
    pub fn of(variable: &'a Variable) -> Option<Self> {
        let is_shared = variable.environment_source.is_some() || matches!(variable.kind, Kind::Language);
        (is_shared && variable.holds_languages()).then(|| {
            let names = variable.values().chain(variable.value_aliases.iter().map(|alias| alias.old.as_str()));
            let own: Vec<&str> =
                names.filter(|name| name.contains(['-', '_', '.', '@']) || ["C", "POSIX"].contains(name)).collect();
            Self { regional: own.iter().filter_map(|name| Some((pattern(name)?, *name))).collect(), own }
        })
    }
}

fn pattern(tag: &str) -> Option<String> {
    let part = |c: char| match c {
        '-' | '_' => Some("[-_]".to_owned()),
        '0'..='9' => Some(c.to_string()),
        _ => c.is_ascii_alphabetic().then(|| format!("[{}{}]", c.to_ascii_uppercase(), c.to_ascii_lowercase())),
    };
    tag.chars().map(part).collect()
}

//! The shell variables by which a snippet names an option of its own spec.

use super::environment_name;
use super::expansion::is_name_character;
use crate::model::variables::Variables;

/// `SURFRAW__var` is `SURFRAW_name_var`, whatever the spec is called.
const NAMELESS: &str = "SURFRAW__";

/// `code`, with the name of `backend` in each reference to one of `variables` that leaves it out.
pub fn complete(code: &str, backend: &str, variables: &Variables) -> String {
    let words = code.split_inclusive(|c| !is_name_character(c)).map(|word| {
        let (name, end) = word.split_at(word.trim_end_matches(|c| !is_name_character(c)).len());
        match name.strip_prefix(NAMELESS).filter(|variable| variables.id(&variable.replace('_', "-")).is_some()) {
            Some(variable) => environment_name(backend, variable) + end,
            None => word.to_owned(),
        }
    });
    words.collect()
}

/// The one of `variables` that `name` would be in a spec of another name.
pub fn under_another_name<'a>(name: &str, variables: &'a Variables) -> Option<&'a str> {
    let rest = name.strip_prefix("SURFRAW_")?.replace('_', "-");
    let mut tails = rest.match_indices('-').map(|(at, _)| &rest[at + 1..]);
    tails.find_map(|tail| Some(variables.get(variables.id(tail)?).name.as_str()))
}

/// How to name `variable` in any spec.
pub fn nameless(variable: &str) -> String {
    environment_name("", variable)
}

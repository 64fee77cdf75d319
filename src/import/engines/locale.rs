//! The user's language, where another program would fill in its own.

use std::env;

/// Such as `de_AT`.
pub fn name() -> String {
    let set =
        ["LC_ALL", "LC_MESSAGES", "LANG"].iter().filter_map(|name| env::var(name).ok()).find(|set| !set.is_empty());
    match set.as_deref().and_then(|set| set.split(['.', '@']).next()) {
        None | Some("" | "C" | "POSIX") => "en_US".to_owned(),
        Some(name) => name.to_owned(),
    }
}

/// Such as `de-AT`.
pub fn tag() -> String {
    name().replace('_', "-")
}

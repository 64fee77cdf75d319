//! `KEY=VALUE` lines under `[GROUP]` headings, as in `.desktop` files and Firefox's `profiles.ini`.

use std::collections::HashMap;

/// In the order of the file. Values are as written.
pub fn groups(text: &str) -> Vec<(&str, HashMap<&str, &str>)> {
    let mut groups = Vec::new();
    for line in text.lines().map(str::trim).filter(|line| !line.starts_with(['#', ';'])) {
        if let Some(name) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            groups.push((name, HashMap::new()));
        } else if let (Some((key, value)), Some((_, entries))) = (line.split_once('='), groups.last_mut()) {
            // KDE may add marks such as `[$i]` to a key.
            entries.insert(key.split("[$").next().unwrap_or(key).trim(), value.trim());
        }
    }
    groups
}

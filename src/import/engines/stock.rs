//! The engines that come with browsers, and the catalog's entries for them.

use crate::import::accents::without_accents;
use crate::import::address::Reason;
use crate::spec::{Flag, Spec};

pub const STOCK: Reason = "came with the browser";

/// Names in the catalog.
const ENTRIES: [&str; 18] = [
    "amazon",
    "baidu",
    "bing",
    "brave",
    "duckduckgo",
    "ebay",
    "ecosia",
    "google",
    "mojeek",
    "perplexity",
    "qwant",
    "reddit",
    "scholar",
    "startpage",
    "wikipedia",
    "yahoo",
    "yandex",
    "youtube",
];

/// A link to the catalog's entry for the engine that a browser knows by `labels`, such as
/// "Wikipedia (en)", "Amazon.com", "ebay-uk" or "ddg". The link to a regional edition also
/// declares the entry's option that picks it, with that edition as its default.
pub fn link(labels: &[&str]) -> Option<Spec> {
    let labels: Vec<String> = labels.iter().map(|label| without_accents(&label.to_lowercase())).collect();
    let entry = labels.iter().find_map(|label| entry(label))?;
    let mut spec = Spec::new("");
    spec.push(Flag::SameAs, entry);
    if let Some((option, value)) = labels.iter().find_map(|label| edition(entry, label)) {
        spec.push(Flag::Anything, &format!("{option}:{value}"));
    }
    Some(spec)
}

fn entry(label: &str) -> Option<&'static str> {
    let stem = label.split(['(', '.', '-', '@', '!']).next()?.trim();
    let stem = match stem.trim_end_matches(" search").trim_end_matches("dotcom") {
        "ddg" => "duckduckgo",
        stem => stem,
    };
    ENTRIES.into_iter().find(|entry| *entry == stem)
}

/// The option of `entry` and its value, if `label` names an edition.
fn edition<'a>(entry: &str, label: &'a str) -> Option<(&'static str, &'a str)> {
    let (option, code) = match entry {
        "wikipedia" => {
            let in_name = label.split_once('(').map(|(_, rest)| rest.trim_end_matches(')'));
            let in_host = label.strip_suffix(".wikipedia.org").filter(|code| *code != "www");
            ("language", in_name.or(in_host).or(label.strip_prefix("wikipedia-"))?.split('-').next()?)
        }
        "amazon" | "ebay" => ("country", label.rsplit(['.', '-']).next().filter(|code| code.len() == 2)?),
        _ => return None,
    };
    ((2..=3).contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_lowercase())).then_some((option, code))
}

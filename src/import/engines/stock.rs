//! The engines that come with browsers, and the catalog's entries for them.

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

/// A link to the catalog's entry for the engine that a browser calls `name`, such as
/// "Wikipedia (en)", "Amazon.com", "ebay-uk" or "ddg".
pub fn link(name: &str) -> Option<Spec> {
    let name = name.to_lowercase();
    let stem = name.split(['(', '.', '-', '@', '!']).next()?.trim();
    let stem = match stem.trim_end_matches(" search").trim_end_matches("dotcom") {
        "ddg" => "duckduckgo",
        stem => stem,
    };
    let mut spec = Spec::new("");
    spec.push(Flag::SameAs, ENTRIES.iter().find(|entry| **entry == stem)?);
    Some(spec)
}

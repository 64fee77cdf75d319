//! A bookmark with a keyword, as Firefox treats it.

use crate::import::harvest::{Candidate, POST_ONLY};
use crate::import::search::{self, Encode, Search, Template};

/// `%s` stands for the terms, and `%S` for the terms unencoded.
pub const MARKERS: &[(&str, Encode)] = &[("%s", Encode::Percent), ("%S", Encode::Raw)];

pub struct Bookmark {
    pub keywords: Vec<String>,
    pub url: String,
    pub title: String,
    /// The charset that the page had when it was last seen.
    pub charset: String,
    pub post_data: String,
}

impl Bookmark {
    pub fn candidate(&self) -> Candidate {
        let is_label = |label: &str| label.chars().all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
        let (url, charset) = match self.url.rsplit_once("&mozcharset=") {
            Some((url, label)) if !label.is_empty() && is_label(label) => (url, label),
            _ => (self.url.as_str(), self.charset.as_str()),
        };
        let spec = Template::marked(url, MARKERS).and_then(|template| match self.post_data.as_str() {
            "" => Search { charset: search::charset(charset), ..Search::titled(&self.title) }.at(&template),
            _ => Err(POST_ONLY),
        });
        Candidate::new(self.keywords.iter().map(String::as_str), &self.title, spec)
    }
}

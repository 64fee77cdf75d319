//! surfraw's bookmarks: on each line a name and a URL. Of several URLs, surfraw opens the first.

use super::keyword::MARKERS;
use crate::import::address;
use crate::import::harvest::{Candidate, Harvest};
use crate::import::search::{Search, Template};

fn entries(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| {
        let mut words = line.split_whitespace();
        Some((words.next().filter(|name| !name.starts_with('#'))?, words.next().unwrap_or_default()))
    })
}

/// Whether at least half of the lines are bookmarks.
pub fn recognises(text: &str) -> bool {
    let is_bookmark = |(name, url): &(&str, &str)| {
        let absolute = address::with_scheme(url, "https");
        let host = address::host(&absolute);
        let is_bare_host = host.contains(['.', ':'])
            && host.chars().all(|c| c.is_alphanumeric() || ".:-%".contains(c))
            && (url.contains('/') || url.starts_with("www."));
        !name.contains(['=', '<', '(', '"'])
            && (is_bare_host || (absolute == *url && url.contains("://")))
            && address::check(&absolute).is_ok()
    };
    let bookmarks = entries(text).filter(is_bookmark).count();
    bookmarks > 0 && bookmarks * 2 >= entries(text).count()
}

pub fn read(text: &str) -> Harvest {
    let candidate = |(name, url)| {
        let template = Template::marked(&address::with_scheme(url, "https"), MARKERS);
        Candidate::new([name], "", template.and_then(|template| Search::default().at(&template)))
    };
    entries(text).map(candidate).collect::<Vec<_>>().into()
}

//! What the site that a page belongs to is called. Its title is mostly that of one article.

use url::Url;

use crate::import::draft::slug;
use crate::import::html::{self, Page};
use crate::text::squeeze;

const SEPARATORS: [&str; 11] = [" - ", " – ", " — ", " :: ", ": ", " / ", " · ", " • ", " » ", " « ", "｜"];
/// More words than this are a headline.
const MOST_WORDS: usize = 3;

/// `action` is where its form leads.
pub fn name(page: &Page, action: &Url) -> String {
    let host = action.host_str().unwrap_or_default().trim_start_matches("www.");
    declared(page).or_else(|| in_title(page, host)).unwrap_or_else(|| host.to_owned())
}

fn declared(page: &Page) -> Option<String> {
    ["og:site_name", "application-name", "apple-mobile-web-app-title"].into_iter().find_map(|key| {
        let metas = page.all("meta").filter(|meta| html::has(*meta, "property", key) || html::has(*meta, "name", key));
        metas.filter_map(|meta| meta.attr("content")).map(squeeze).find(|name| !name.is_empty())
    })
}

fn in_title(page: &Page, host: &str) -> Option<String> {
    let whole = page.title()?;
    let title = SEPARATORS.iter().fold(whole.clone(), |title, separator| title.replace(separator, "|"));
    let parts: Vec<&str> = title.split('|').map(str::trim).filter(|part| !part.is_empty()).collect();
    let letters = |text: &str| slug(&text.to_lowercase(), ' ').replace(' ', "").trim_start_matches("the").to_owned();
    let labels = host.rsplit('.').skip(1).chain([host]).map(letters);
    let labels: Vec<String> = labels.filter(|label| label.len() > 2).collect();
    let is_short = |part: &str| part.split(' ').count() <= MOST_WORDS && part.chars().count() <= 30;
    let is_home = page.base.as_ref().is_some_and(|url| url.path() == "/" && url.query().is_none());
    // A headline may go on after a colon or a dash, as in `- a study` and `- Part 2`.
    let goes_on = |part: &str| {
        let has_number = part.rsplit_once(' ').is_some_and(|(_, last)| last.parse::<u32>().is_ok());
        (whole.ends_with(&format!(": {part}")) && !whole.contains(" :: "))
            || (part.starts_with(char::is_lowercase) && part.contains(' '))
            || has_number
    };
    let by_place = match parts[..] {
        [only] if is_home && is_short(only) && !["home", "search", "index"].contains(&&*letters(only)) => Some(only),
        [first, .., last] if !is_short(first) && is_short(last) && !goes_on(last) => Some(last),
        _ => None,
    };
    let by_host = parts.iter().copied().find(|part| labels.contains(&letters(part)));
    by_host.or(by_place).map(str::to_owned)
}

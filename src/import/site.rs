//! A site's search, from its OpenSearch description if it has one and else from its form.

use super::draft::slug;
use super::html::Page;
use super::source::Document;
use super::{address, form, opensearch};
use crate::console;
use crate::error::{Error, Result};
use crate::http::Client;
use crate::spec::{Flag, Spec, Word};

/// Whether `text` is a page or a description.
pub fn recognises(text: &str) -> bool {
    text.trim_start().starts_with('<') || ["<form", "<FORM", "<html", "<HTML"].iter().any(|tag| text.contains(tag))
}

/// `text` is that of `document`. Without a `name`, the spec is named after the site.
pub fn import(name: Option<&str>, document: &Document, text: &str, client: &Client, post_as_get: bool) -> Result<Spec> {
    let for_now = name.unwrap_or("site");
    let mut spec = if is_description(text) {
        opensearch::import(for_now, document, client, post_as_get)?
    } else {
        from_page(for_now, document, client, post_as_get)?
    };
    if name.is_none() {
        spec.name = Word::unplaced(&site_name(document, &spec));
    }
    Ok(spec)
}

fn from_page(name: &str, document: &Document, client: &Client, post_as_get: bool) -> Result<Spec> {
    let page = Page::new(document);
    let from_form = || form::from_page(name, &page, document, &form::Wishes { form: None, field: None, post_as_get });
    if !opensearch::is_linked(&page) {
        return from_form().map_err(|Error { status, message }| Error {
            status,
            message: message.map(|message| format!("{message}\nIt links to no OpenSearch description either.")),
        });
    }
    opensearch::from_page(name, &page, document, client, post_as_get).or_else(|error| match from_form() {
        Ok(spec) => {
            console::warning(&format!("{}; the page's form is used", error.message.unwrap_or_default()));
            Ok(spec)
        }
        Err(_) => Err(error),
    })
}

/// Whether the first element is the root of a description, whatever its prefix.
fn is_description(text: &str) -> bool {
    let mut markup = text.split("<!--").enumerate().flat_map(|(index, piece)| {
        let outside = if index == 0 { piece } else { piece.split_once("-->").map_or("", |(_, after)| after) };
        outside.split('<').skip(1)
    });
    let root = markup.find(|tag| tag.starts_with(char::is_alphabetic)).unwrap_or_default();
    let name = root.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or_default();
    ["opensearchdescription", "searchplugin"].iter().any(|known| name.to_ascii_lowercase().ends_with(known))
}

/// A site that has only an IP address is known by its description.
fn site_name(document: &Document, spec: &Spec) -> String {
    let urls = document.url.iter().map(|url| url.as_str()).chain(spec.urls.last().map(|url| url.text.as_str()));
    let names: Vec<String> = urls.filter_map(address::site_name).collect();
    let description = spec.last(Flag::Description).map_or("", |arg| &arg.value.text).to_lowercase();
    let words: Vec<&str> = description.split_whitespace().filter(|word| *word != "search").take(2).collect();
    let described = Some(slug(&words.join(" "), '-')).filter(|name| name.starts_with(char::is_alphabetic));
    names.iter().find(|name| *name != "localhost").cloned().or(described).unwrap_or_else(|| "site".to_owned())
}

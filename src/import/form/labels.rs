//! What a page calls its controls.

use std::collections::HashMap;

use scraper::ElementRef;

use crate::import::html::{self, Page, around};
use crate::text::squeeze;

pub struct Labels<'a> {
    /// Each `label`, under the id that it is for.
    by_target: HashMap<&'a str, ElementRef<'a>>,
    by_id: HashMap<&'a str, ElementRef<'a>>,
}

impl<'a> Labels<'a> {
    pub fn new(page: &'a Page) -> Self {
        Self {
            by_target: page.all("label").filter_map(|label| Some((label.attr("for")?, label))).collect(),
            by_id: page.elements().filter_map(|element| Some((element.attr("id")?, element))).collect(),
        }
    }

    pub fn of(&self, control: ElementRef<'_>) -> String {
        let pointed_at = control.attr("aria-labelledby").and_then(|ids| self.by_id.get(ids.split_whitespace().next()?));
        let pointing = control.attr("id").and_then(|id| self.by_target.get(id));
        let elements = [pointing.copied(), around(control, "label").next(), pointed_at.copied()];
        let attributes = ["aria-label", "title", "placeholder"].into_iter().filter_map(|name| control.attr(name));
        let is_ticked = html::has(control, "type", "radio") || html::has(control, "type", "checkbox");
        let following = control.next_sibling().and_then(|node| node.value().as_text()).filter(|_| is_ticked);
        let texts = attributes.chain(following.map(|text| &**text)).map(squeeze);
        elements.into_iter().flatten().map(html::text).chain(texts).find(|text| !text.is_empty()).unwrap_or_default()
    }
}

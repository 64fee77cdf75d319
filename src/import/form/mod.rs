//! A page's search form.

mod choice;
mod clues;
mod controls;
mod labels;
mod site;

use encoding_rs::Encoding;
use url::Url;

use super::draft::{Draft, literal};
use super::html::Page;
use super::source::Document;
use crate::error::Result;
use crate::model::encoding::Charset;
use crate::spec::{Flag, Spec};
use crate::{console, http};
pub use choice::Wishes;
use controls::{Control, Form, Kind};

pub fn import(name: &str, document: &Document, wishes: &Wishes<'_>) -> Result<Spec> {
    from_page(name, &Page::new(document), document, wishes)
}

/// `page` is `document`, parsed.
pub fn from_page(name: &str, page: &Page, document: &Document, wishes: &Wishes<'_>) -> Result<Spec> {
    let forms = controls::forms(page);
    let form = choice::choose(&forms, wishes, document)?;
    if form.is_post() && !wishes.post_as_get {
        return Err(
            document.fault("the search form takes POST only, which a URL cannot do; --post-as-get tries GET anyway")
        );
    }
    let (query, _) =
        choice::search_box(form, wishes).ok_or_else(|| document.fault("that form has no such text box"))?;
    let mut action = action(form, page, document)?;
    if form.has_no_action() {
        console::warning(
            "the form has no action, so it leads to this same page, and a script probably handles it; \
             if the search does not work, use `import url`",
        );
    }

    let accepted = form.element.attr("accept-charset").unwrap_or_default().split([' ', ',']);
    let encoding = accepted
        .filter_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .next()
        .unwrap_or(page.encoding);
    let mut draft = Draft::new(name, &format!("Search {}", site::name(page, &action)), Charset::new(encoding));
    draft.flag(Flag::Encode, "plus");

    let mut has_maps = false;
    let mut parameters = Vec::new();
    for (index, control) in form.controls.iter().enumerate() {
        match if index == query { Some("{query}".to_owned()) } else { declare(control, &mut draft) } {
            Some(value) => parameters.push(format!("{}={value}", draft.encode(&control.name))),
            None => has_maps = true,
        }
    }
    if has_maps {
        draft.flag(Flag::OmitEmpty, "");
    }
    // A browser drops the action's own query and keeps its fragment.
    let fragment =
        action.fragment().filter(|text| !text.is_empty()).map(|text| format!("#{}", literal(text))).unwrap_or_default();
    action.set_query(None);
    action.set_fragment(None);
    Ok(draft.finish(None, &format!("{}?{}{fragment}", literal(action.as_str()), parameters.join("&"))))
}

/// Makes an option of `control` if it can vary. Returns its value for the URL, or `None` if it is
/// mapped because a browser may leave it out.
fn declare(control: &Control<'_>, draft: &mut Draft) -> Option<String> {
    let Control { name, label, kind, .. } = control;
    let (variable, label, map) = match kind {
        Kind::Fixed(_) if name.eq_ignore_ascii_case("_charset_") => {
            return Some(draft.charset.map_or("UTF-8", Charset::name).to_owned());
        }
        Kind::Fixed(value) => return Some(draft.encode(value)),
        Kind::Text { value, .. } => (draft.anything(name, value), label, None),
        Kind::Choices { choices, .. } if choices.is_empty() => return None,
        Kind::Choices { choices, chosen, takes_many: false } => match chosen.last() {
            Some(default) if choices.iter().all(|choice| choice.value.is_empty()) => return Some(default.clone()),
            Some(default) => (draft.one_of(name, default, choices), label, None),
            None if choices.iter().all(|choice| choice.value.is_empty()) => return None,
            None => (draft.one_of(name, "", choices), label, Some(Flag::Map)),
        },
        Kind::Choices { choices, chosen, takes_many: true } => match &choices[..] {
            [only] => (draft.switch(name, &only.value, !chosen.is_empty()), &only.label, Some(Flag::Map)),
            _ => (
                draft.some_of(name, &Vec::from_iter(chosen.iter().map(String::as_str)), choices),
                label,
                Some(Flag::ListMap),
            ),
        },
    };
    draft.describe(&variable, label);
    match map {
        Some(flag) => draft.fields(flag, &[&variable, name]),
        None => return Some(format!("{{{variable}}}")),
    }
    None
}

fn action(form: &Form<'_>, page: &Page, document: &Document) -> Result<Url> {
    let written = form.setting("action");
    let base = if written.is_empty() { document.url.as_ref().or(page.base.as_ref()) } else { page.base.as_ref() };
    match Url::options().base_url(base).parse(written) {
        Ok(url) if http::is_web(&url) => Ok(http::without_login(&url)),
        Err(url::ParseError::RelativeUrlWithoutBase) => Err(document.fault(&format!(
            "the form's action '{written}' is relative, and there is no base URL; import from the site, or give --base-url"
        ))),
        _ => Err(document.fault(&format!("the form's action '{written}' is not an http or https URL; try `import url`"))),
    }
}

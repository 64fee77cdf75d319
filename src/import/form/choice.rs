//! Which of a page's forms is its search, and which box takes the terms.

use std::cmp::Reverse;

use url::Url;

use super::clues::{self, Weight};
use super::controls::{Form, Kind};
use crate::error::{Error, Result};
use crate::import::source::Document;
use crate::{console, text};

/// The weight of a form that is surely a search, and so beats any that a URL cannot stand for.
const SURE: i32 = 4;
/// More clues than this add no certainty, so among such forms prominence decides.
const CERTAIN: i32 = 6;
/// Weighing takes time, and a page with more has a form in every row.
const MOST_WEIGHED: usize = 2000;

pub struct Wishes<'a> {
    /// The form's number, id or name.
    pub form: Option<&'a str>,
    /// The name of the text box for the terms.
    pub field: Option<&'a str>,
    pub post_as_get: bool,
}

/// The place of the likeliest control for the terms, and its weight.
pub fn search_box(form: &Form<'_>, wishes: &Wishes<'_>) -> Option<(usize, Weight)> {
    let boxes = form.controls.iter().enumerate().filter(|(_, control)| matches!(control.kind, Kind::Text { .. }));
    let weighed = boxes.take(MOST_WEIGHED).filter_map(|(index, control)| match wishes.field {
        Some(field) => (control.name == field).then_some((index, Weight { search: 0, prominence: 0 })),
        None => Some((index, clues::weigh_box(control)?)),
    });
    weighed.min_by_key(|(_, weight)| Reverse(weight.total()))
}

/// Higher for a likelier search; `None` if `form` does not look like one.
fn rank(form: &Form<'_>, wishes: &Wishes<'_>, page: Option<&Url>) -> Option<(bool, i32, i32)> {
    let (index, inner) = search_box(form, wishes)?;
    let outer = clues::weigh_form(form, &form.controls[index], page);
    let is_usable = (wishes.post_as_get || !form.is_post()) && !form.setting("action").starts_with("javascript:");
    let is_search = wishes.field.is_some() || inner.search + outer.search > 0;
    let total = inner.total() + outer.total();
    let capped = (inner.search + outer.search).min(CERTAIN) + inner.prominence + outer.prominence;
    is_search.then_some((is_usable && (total >= SURE || wishes.field.is_some()), capped, total))
}

pub fn choose<'f, 'p>(forms: &'f [Form<'p>], wishes: &Wishes<'_>, document: &Document) -> Result<&'f Form<'p>> {
    let list = || {
        let rows = forms.iter().zip(1..).take(20).map(|(form, number)| {
            let names = text::some_of(form.controls.iter().map(|control| control.name.as_str()));
            text::one_line(&format!("  {number}: action {}, fields: {names}", text::quoted(form.setting("action"))))
        });
        rows.for_each(|row| console::note(&row));
    };
    if let Some(wish) = wishes.form {
        let by_number = wish.parse::<usize>().ok().and_then(|number| forms.get(number.checked_sub(1)?));
        let by_name =
            || forms.iter().find(|form| [form.element.attr("id"), form.element.attr("name")].contains(&Some(wish)));
        return by_number.or_else(by_name).ok_or_else(|| {
            list();
            Error::usage(format!("{} has no form '{wish}'", document.name))
        });
    }
    let ranked = forms
        .iter()
        .take(MOST_WEIGHED)
        .zip(1..)
        .filter_map(|(form, at)| Some((rank(form, wishes, document.url.as_ref())?, form, at)));
    let Some((_, form, number)) = ranked.min_by_key(|(rank, ..)| Reverse(*rank)) else {
        if !forms.is_empty() {
            console::note("The page has these forms; `import form --form NUMBER` takes one anyway:");
            list();
        }
        return Err(document.fault(&match wishes.field {
            _ if document.bytes.trim_ascii().is_empty() => "it is empty".to_owned(),
            Some(field) => format!("there is no form with a text box named {}", text::quoted(field)),
            None => "there is no form with a search box; if a script makes the search, use `import url`".to_owned(),
        }));
    };
    if forms.len() > 1 {
        console::note(&format!("Using form {number} of {}; --form NUMBER chooses another:", forms.len()));
        list();
    }
    Ok(form)
}

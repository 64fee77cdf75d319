//! A pasted URL after its host, split up and without its trackers.

use super::noise;
use super::term::{Separator, Term};

#[derive(Clone, Copy)]
pub struct Parameter<'a> {
    pub whole: &'a str,
    /// With its `=`; empty if the parameter has none.
    pub lead: &'a str,
    pub value: &'a str,
}

impl<'a> Parameter<'a> {
    fn all(text: &'a str) -> Vec<Self> {
        let parameter = |whole: &'a str| {
            let (lead, value) = whole.split_at(whole.find('=').map_or(0, |at| at + 1));
            Self { whole, lead, value }
        };
        let all = text.split('&').filter(|whole| !whole.is_empty()).map(parameter);
        all.filter(|one| !noise::is_tracker(one.key(), one.value) && !noise::holds_earlier_terms(one.key())).collect()
    }

    pub fn key(self) -> &'a str {
        self.lead.trim_end_matches('=')
    }
}

/// What follows a URL's host.
pub struct Parts<'a> {
    pub path: String,
    pub query: Vec<Parameter<'a>>,
    /// The fragment, from its `#` up to any parameters.
    pub route: &'a str,
    pub in_fragment: Vec<Parameter<'a>>,
}

impl<'a> Parts<'a> {
    pub fn new(text: &'a str, term: &Term) -> Self {
        // A browser adds `:~:` to point at text in the page.
        let text = text.split(":~:").next().unwrap_or_default();
        let (text, fragment) = text.split_at(text.find('#').unwrap_or(text.len()));
        let (path, query) = text.split_once('?').unwrap_or((text, ""));
        let (route, in_fragment) = fragment.split_at(match fragment.find(['?', '=']) {
            Some(at) if fragment[at..].starts_with('?') => at + 1,
            Some(_) => 1,
            None => fragment.len(),
        });
        let first_page = noise::first_page(path);
        let keeps_term = term.places(&first_page).len() == term.places(path).len();
        let path = if keeps_term { first_page.into_owned() } else { path.to_owned() };
        Self { path, query: Parameter::all(query), route, in_fragment: Parameter::all(in_fragment) }
    }

    /// What joins the term's words outside the path.
    pub fn separator(&self, term: &Term) -> Option<Separator> {
        let values = self.query.iter().chain(&self.in_fragment).map(|parameter| parameter.value);
        let best =
            values.chain([self.route]).flat_map(|text| term.places(text)).filter_map(|place| place.separator).min();
        // Beside a term in the path, one that is encoded twice is only a link back to the page.
        best.filter(|best| !best.is_encoded_twice() || term.places(&self.path).is_empty())
    }
}

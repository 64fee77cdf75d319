//! The model as templates see it.

use std::collections::BTreeSet;

use serde::Serialize;

use super::help::{self, Help};
use super::needs::Needs;
use super::quote::{self, GlobSyntax};
use crate::model::snippet::environment_name;
use crate::model::{Action, Backend, Kind, Lead, Piece, Search, Snippet, Switch, Variable, VariableId};

#[derive(Serialize)]
pub struct View<'a> {
    #[serde(flatten)]
    backend: &'a Backend,
    search: Option<&'a Snippet>,
    lead: Option<&'a Lead>,
    variables: Vec<VariableView<'a>>,
    /// Every spelling, and those that only make sense with a value.
    spellings: Vec<String>,
    value_spellings: Vec<String>,
    collapses: Vec<CollapseView<'a>>,
    searches: Vec<SearchView<'a>>,
    /// The quoted alternatives of each.
    strip_prefixes: Vec<Vec<String>>,
    needs: Needs<'a>,
}

#[derive(Serialize)]
struct VariableView<'a> {
    #[serde(flatten)]
    variable: &'a Variable,
    /// The name, fit for a shell variable.
    slug: String,
    environment: String,
    /// The default as it would be typed.
    initial: String,
    former_environments: Vec<String>,
    is_closed: bool,
    /// Whether it refuses some values, and what to say of the others.
    is_checked: bool,
    valid: String,
    /// Each value that has a SENT, and that.
    sends: Vec<(&'a str, &'a str)>,
    /// An empty SENT can leave out a map that would be sent.
    can_vanish: bool,
    is_plain: bool,
    is_encoded: bool,
    switches: Vec<SwitchView>,
    /// Those of all its switches.
    spellings: BTreeSet<String>,
    help: Help,
}

#[derive(Serialize)]
struct SwitchView {
    #[serde(flatten)]
    action: Action,
    #[serde(skip_serializing_if = "Option::is_none")]
    operand: Option<Vec<String>>,
    takes_value: bool,
    spellings: Vec<String>,
    shown_spellings: Vec<String>,
    /// The spellings that also stand alone, and those that also take a value.
    two_way: Vec<String>,
    /// A list flag's elements as they would be typed.
    typed: String,
    summary: String,
}

#[derive(Serialize)]
struct CollapseView<'a> {
    variable: VariableId,
    reads_it: bool,
    /// The quoted patterns of each branch, and its result.
    branches: Vec<(Vec<String>, &'a Snippet)>,
}

#[derive(Serialize)]
struct SearchView<'a> {
    #[serde(flatten)]
    search: &'a Search,
    /// The condition's quoted patterns, and its variable unless it is about the terms.
    patterns: Vec<String>,
    subject: Option<VariableId>,
    /// Each `{N}`, and whether it is wanted encoded.
    words: Vec<(usize, bool)>,
    reads_terms: bool,
    reads_mappings: bool,
}

impl<'a> SearchView<'a> {
    fn new(search: &'a Search, globs: &GlobSyntax) -> Self {
        let is_encoded = |number| search.url.0.contains(&Piece::Word { number, is_raw: false });
        let patterns = search.condition.iter().flat_map(|condition| &condition.patterns);
        Self {
            search,
            patterns: patterns.map(|glob| quote::glob(glob, globs)).collect(),
            subject: search.condition.as_ref().and_then(|condition| condition.subject.variable()),
            words: search.words().into_iter().map(|number| (number, is_encoded(number))).collect(),
            reads_terms: search.url.reads_terms(),
            reads_mappings: search.url.reads_mappings(),
        }
    }
}

impl<'a> View<'a> {
    /// `switches` is the part of the backend's table that the target can offer.
    pub fn new(backend: &'a Backend, switches: &[Switch], globs: &GlobSyntax) -> Self {
        let needs = Needs::of(backend);
        let spellings_where = |takes_value: bool| -> BTreeSet<String> {
            switches.iter().filter(|switch| switch.takes_value() == takes_value).flat_map(Switch::spellings).collect()
        };
        let (with_value, bare) = (spellings_where(true), spellings_where(false));
        let typed = |elements: &[String]| {
            elements.iter().map(|element| element.replace(',', "\\,")).collect::<Vec<_>>().join(",")
        };

        let variables = switches.chunk_by(|a, b| a.variable == b.variable).map(|own| {
            let id = own[0].variable;
            let variable = &backend.variables[id.0];
            let switch_view = |switch: &Switch| SwitchView {
                action: switch.action.clone(),
                operand: (switch.action == Action::Gather).then(Vec::new),
                takes_value: switch.takes_value(),
                spellings: switch.spellings().collect(),
                shown_spellings: switch.shown_spellings().collect(),
                two_way: switch.spellings().filter(|word| with_value.contains(word) && bare.contains(word)).collect(),
                typed: match &switch.action {
                    Action::AddThese(elements) | Action::RemoveThese(elements) => typed(elements),
                    _ => String::new(),
                },
                summary: help::summary(variable, switch),
            };
            let sends: Vec<(&str, &str)> = variable
                .choices
                .iter()
                .filter_map(|choice| Some((choice.value.as_str(), choice.sent.as_deref()?)))
                .collect();
            VariableView {
                variable,
                slug: variable.name.replace('-', "_"),
                environment: environment_name(&backend.about.name, &variable.name),
                initial: if variable.is_list() { typed(&variable.defaults()) } else { variable.defaults().concat() },
                former_environments: variable
                    .former_names
                    .iter()
                    .map(|old| environment_name(&backend.about.name, old))
                    .collect(),
                is_closed: variable.is_closed(),
                is_checked: variable.is_closed() || matches!(variable.kind, Kind::Results | Kind::Host { .. }),
                valid: help::valid(variable),
                can_vanish: !backend.request.omit_empty
                    && sends.iter().any(|(_, sent)| sent.is_empty())
                    && backend.request.maps.iter().any(|map| map.variable == id),
                sends,
                is_encoded: needs.encoded.contains(&id),
                is_plain: needs.plain.contains(&id),
                switches: own.iter().map(switch_view).collect(),
                spellings: own.iter().flat_map(Switch::spellings).collect(),
                help: help::of(variable, own),
            }
        });

        let collapses = backend.request.collapses.iter().map(|collapse| CollapseView {
            variable: collapse.variable,
            reads_it: collapse
                .branches
                .iter()
                .flat_map(|branch| &branch.result.0)
                .any(|piece| matches!(piece, Piece::It | Piece::Shell { .. })),
            branches: collapse
                .branches
                .iter()
                .map(|branch| (branch.patterns.iter().map(|glob| quote::glob(glob, globs)).collect(), &branch.result))
                .collect(),
        });

        Self {
            backend,
            search: backend.request.urls.searches.last().map(|search| &search.url),
            lead: backend.request.urls.searches.last().and_then(|search| search.lead.as_ref()),
            variables: variables.collect(),
            spellings: with_value.union(&bare).cloned().collect(),
            value_spellings: with_value.difference(&bare).cloned().collect(),
            collapses: collapses.collect(),
            searches: backend.request.urls.searches.iter().map(|search| SearchView::new(search, globs)).collect(),
            strip_prefixes: backend
                .request
                .strip_prefixes
                .iter()
                .map(|alternatives| alternatives.iter().map(|glob| quote::glob(glob, globs)).collect())
                .collect(),
            needs,
        }
    }
}

//! What a backend has to compute, so that the templates emit no more than that.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde::Serialize;

use crate::model::encoding::is_plain;
use crate::model::snippet::environment_name;
use crate::model::{Action, Backend, Kind, Piece, Snippet, Subject, VariableId};

#[derive(Serialize)]
pub struct Needs<'a> {
    /// Variables whose values have to be encoded for the search, and for suggestions.
    pub encoded: BTreeSet<VariableId>,
    encoded_to_suggest: BTreeSet<VariableId>,
    /// Each `{N}`, and whether it is wanted encoded.
    words: Vec<(usize, bool)>,
    it: bool,
    raw_terms: bool,
    encodes_terms: bool,
    /// Some URL takes the terms with what options add to them.
    query: bool,
    /// The terms are wanted one by one, or unquoted.
    term_list: bool,
    mappings: bool,
    encoder: bool,
    /// Some snippet needs a shell, and some snippet runs a command.
    code: bool,
    commands: bool,
    /// The words in that code, and the variables that it may read.
    mentioned: BTreeSet<&'a str>,
    exposed: Vec<VariableId>,
    /// Some list has an element with a comma, so `\,` has to be understood.
    escaped_commas: bool,
    /// Variables that can only hold text which encoding would not change.
    #[serde(skip)]
    pub plain: HashSet<VariableId>,
}

impl<'a> Needs<'a> {
    pub fn of(backend: &'a Backend) -> Self {
        let request = &backend.request;
        let searches = || request.urls.searches.iter().map(|search| &search.url);
        let pieces = || searches().flat_map(|url| &url.0);
        let plain = plain_variables(backend);
        let mentioned: BTreeSet<&str> = request.snippets().flat_map(Snippet::identifiers).collect();
        let search_reads = |name: &str| searches().any(|url| url.mentions(name));
        let places_mappings = searches().any(Snippet::reads_mappings);
        let maps = if places_mappings { &request.maps[..] } else { &[] };
        let encoded_maps = || maps.iter().filter(|map| !map.is_raw);

        let mut encoded: BTreeSet<VariableId> = request.snippets().flat_map(encoded_values).collect();
        encoded.extend(encoded_maps().filter(|map| !map.each).map(|map| map.variable));
        // A list's commas are encoded even if its elements are plain.
        encoded.retain(|id| !plain.contains(id) || backend.variables[id.0].is_list());

        let mut words = BTreeMap::new();
        for piece in pieces() {
            if let Piece::Word { number, is_raw } = piece {
                *words.entry(*number).or_insert(false) |= !is_raw;
            }
        }
        let it = pieces().any(|piece| *piece == Piece::It) || search_reads("it") || search_reads("escaped_args");
        let is_exposed = |id: &VariableId| {
            mentioned.contains("eval")
                || mentioned.contains(environment_name(&backend.about.name, &backend.variables[id.0].name).as_str())
        };
        Self {
            encoder: it
                || !encoded.is_empty()
                || words.values().any(|is_encoded| *is_encoded)
                || encoded_maps().any(|map| !plain.contains(&map.variable))
                || mentioned.contains("w3_url_escape"),
            encoded,
            encoded_to_suggest: request.urls.suggest.iter().flat_map(encoded_values).collect(),
            encodes_terms: it || words.values().any(|is_encoded| *is_encoded),
            query: searches().any(Snippet::reads_terms),
            term_list: !words.is_empty()
                || !request.strip_prefixes.is_empty()
                || request
                    .urls
                    .searches
                    .iter()
                    .flat_map(|search| &search.condition)
                    .any(|test| test.subject == Subject::Query),
            words: words.into_iter().collect(),
            it,
            raw_terms: pieces().any(|piece| *piece == Piece::RawTerms),
            mappings: places_mappings,
            code: request.snippets().any(|snippet| snippet.code().next().is_some()),
            commands: request
                .snippets()
                .flat_map(Snippet::code)
                .any(|code| code.contains('`') || code.replace("$((", "").contains("$(")),
            exposed: (0..backend.variables.len()).map(VariableId).filter(is_exposed).collect(),
            mentioned,
            escaped_commas: has_commas_in_lists(backend),
            plain,
        }
    }
}

fn encoded_values(snippet: &Snippet) -> impl Iterator<Item = VariableId> {
    snippet.0.iter().filter_map(|piece| match piece {
        Piece::Value { variable, is_raw: false } => Some(*variable),
        _ => None,
    })
}

fn plain_variables(backend: &Backend) -> HashSet<VariableId> {
    let starts_plain = backend.variables.iter().enumerate().filter(|(_, variable)| {
        let mut sent = variable.choices.iter().map(|choice| choice.sent.as_ref().unwrap_or(&choice.value));
        (matches!(variable.kind, Kind::Results) || variable.is_closed()) && sent.all(|text| is_plain(text))
    });
    let mut plain: HashSet<VariableId> = starts_plain.map(|(index, _)| VariableId(index)).collect();
    for collapse in &backend.request.collapses {
        let mut pieces = collapse.branches.iter().flat_map(|branch| &branch.result.0);
        if !pieces.all(|piece| *piece == Piece::It || matches!(piece, Piece::Text { text } if is_plain(text))) {
            plain.remove(&collapse.variable);
        }
    }
    plain
}

fn has_commas_in_lists(backend: &Backend) -> bool {
    let declared = backend.variables.iter().flat_map(|variable| match &variable.kind {
        Kind::List { defaults, .. } => variable.values().chain(defaults.iter().map(String::as_str)).collect(),
        _ => Vec::new(),
    });
    let in_flags = backend.switches.iter().flat_map(|switch| match &switch.action {
        Action::AddThese(elements) => &elements[..],
        _ => &[],
    });
    declared.chain(in_flags.map(String::as_str)).any(|element| element.contains(','))
}

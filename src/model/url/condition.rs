//! When a `--url-if` applies.

use crate::diagnostic::Report;
use crate::model::glob::Glob;
use crate::model::variables::Variables;
use crate::model::{Kind, VariableId, fields};
use crate::spec::{Arg, Field};
use crate::text::quoted;

#[derive(Debug)]
pub struct Condition {
    pub subject: Subject,
    pub patterns: Vec<Glob>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The terms joined by single spaces, unquoted, before any prefix is stripped.
    Query,
    /// After validation, and before SENT or a collapse. A list is its elements joined by commas.
    Variable(VariableId),
}

impl Subject {
    pub fn variable(self) -> Option<VariableId> {
        if let Self::Variable(id) = self { Some(id) } else { None }
    }
}

/// The condition and the URL of `VAR=GLOB,GLOB:URL`.
pub fn parse<'a>(arg: &'a Arg, variables: &Variables, report: &mut Report) -> Option<(Condition, Field<'a>)> {
    let parts = arg.field().split_after_glob().and_then(|(test, url)| Some((test.split('=', 2).try_into().ok()?, url)));
    let Some(([name, patterns], url)): Option<([Field<'_>; 2], _)> = parts else {
        fields::too_few(arg, report);
        return None;
    };
    if url.raw().starts_with("//") && (patterns.raw().ends_with("http") || patterns.raw().ends_with("https")) {
        report.error(patterns.place(), "a colon ends the pattern here").help(r"write \: for a literal colon");
        return None;
    }
    let variable = if name.raw() == "query" { None } else { Some(variables.find(name, report)?) };
    let mut globs = Vec::new();
    for pattern in patterns.split(',', usize::MAX) {
        globs.extend(match variable {
            Some(id) => value_globs(pattern, id, variables, report),
            None => Glob::parse(&pattern.text()),
        });
    }
    Some((Condition { subject: variable.map_or(Subject::Query, Subject::Variable), patterns: globs }, url))
}

fn value_globs(pattern: Field<'_>, id: VariableId, variables: &Variables, report: &mut Report) -> Vec<Glob> {
    let variable = variables.get(id);
    if let (Kind::Bool { .. }, Some(is_on)) = (&variable.kind, fields::truth(&pattern.text())) {
        return vec![Glob::literal(fields::yes_or_no(is_on))];
    }
    let globs = variables.globs(Some(id), pattern);
    let can_match = |glob: &Glob| variable.values().any(|value| glob.matches(value));
    if variable.is_closed() && !variable.is_list() && !globs.iter().any(can_match) {
        report
            .warn(pattern.place(), format!("{} matches no value of '{}'", quoted(pattern.raw()), variable.name))
            .suggest(pattern.raw(), variable.values());
    }
    globs
}

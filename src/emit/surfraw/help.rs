//! The wording that an elvis's help and errors have for options.

use serde::Serialize;

use crate::model::{Action, Kind, Switch, Variable};
use crate::text::wrap;

#[derive(Serialize)]
pub struct Help {
    /// Up to the variable's default, which only the running backend knows.
    lines: Vec<String>,
    flag_lines: Vec<String>,
}

pub fn of(variable: &Variable, switches: &[Switch]) -> Help {
    let (flags, own): (Vec<&Switch>, Vec<&Switch>) = switches.iter().partition(|switch| switch.is_flag);
    let indented = |line: &str| format!("      {line}");
    let mut lines = usage(variable, &own);
    lines.extend(variable.description.iter().flat_map(|text| text.split('\n')).map(indented));
    lines.extend(values(variable).iter().map(|line| indented(line)));
    let flag_lines =
        flags.iter().flat_map(|flag| usage(variable, &[flag]).into_iter().chain([indented(&summary(variable, flag))]));
    Help { lines, flag_lines: flag_lines.collect() }
}

fn usage(variable: &Variable, switches: &[&Switch]) -> Vec<String> {
    let value = match variable.kind {
        Kind::Bool { .. } => "=yes|no".to_owned(),
        Kind::List { .. } => format!("={},...", variable.metavar.to_uppercase()),
        _ => format!("={}", variable.metavar.to_uppercase()),
    };
    let forms = switches.iter().flat_map(|switch| {
        let suffix = if switch.takes_value() { value.as_str() } else { "" };
        switch.shown_spellings().map(move |spelling| spelling + suffix)
    });
    wrap(forms, ", ").iter().map(|line| format!("  {line}")).collect()
}

fn values(variable: &Variable) -> Vec<String> {
    let title = if variable.is_closed() { "Values:" } else { "Such as:" };
    let own = || variable.choices.iter().filter(|choice| !choice.is_from_set);
    let sets = variable.sets.iter().map(|set| set_summary(set));
    if own().any(|choice| choice.description.is_some()) {
        let width = own().map(|choice| shown(&choice.value).chars().count()).max().unwrap_or(0).min(24);
        let rows = own().map(|choice| match &choice.description {
            Some(description) => format!("  {:width$}  {description}", shown(&choice.value)),
            None => format!("  {}", shown(&choice.value)),
        });
        std::iter::once(title.to_owned()).chain(rows).chain(sets.map(|set| format!("  {set}"))).collect()
    } else if matches!(variable.kind, Kind::Bool { .. }) {
        Vec::new()
    } else {
        let leads = std::iter::once(title.to_owned()).chain(std::iter::repeat(" ".repeat(title.len())));
        let values = own().map(|choice| shown(&choice.value)).chain(sets);
        leads.zip(wrap(values, ", ")).map(|(lead, line)| format!("{lead} {line}")).collect()
    }
}

fn shown(value: &str) -> String {
    if value.is_empty() { "(empty)" } else { value }.to_owned()
}

fn set_summary(set: &str) -> String {
    format!("the two-letter codes of {set}")
}

/// What a refusal says that `variable` takes.
pub fn valid(variable: &Variable) -> String {
    match variable.kind {
        Kind::Results => "a whole number".to_owned(),
        Kind::Host { .. } => "[http[s]://]HOST[:PORT][/PREFIX]".to_owned(),
        _ => {
            let own = variable.choices.iter().filter(|choice| !choice.is_from_set).map(|choice| shown(&choice.value));
            own.chain(variable.sets.iter().map(|set| set_summary(set))).collect::<Vec<_>>().join(", ")
        }
    }
}

/// One line on what a `--flag` does.
fn summary(variable: &Variable, flag: &Switch) -> String {
    let name = &variable.name;
    match (&flag.description, &flag.action) {
        (Some(text), Action::RemoveThese(_)) => format!("{text} (remove)"),
        (Some(text), _) => text.clone(),
        (None, Action::SetTo(value)) => format!("same as -{name}={value}"),
        (None, Action::AddThese(values)) => format!("same as -add-{name}={}", values.join(",")),
        (None, Action::RemoveThese(values)) => format!("same as -remove-{name}={}", values.join(",")),
        (None, _) => String::new(),
    }
}

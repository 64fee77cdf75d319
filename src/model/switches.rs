//! The option table: every word that a backend takes as an option, and what it does.
//! The parsers, help and completion of all targets are made from it.

use std::collections::{HashMap, HashSet};

use serde::Serialize;

use super::fields;
use super::variables::Variables;
use super::{Kind, VariableId};
use crate::diagnostic::{Place, Report};
use crate::spec::{Arg, Flag, Spec};
use crate::text::quoted;

const TYPENAMES: [&str; 6] = ["bool", "enum", "anything", "special", "list", "flag"];

#[derive(Clone, Debug)]
pub struct Switch {
    pub variable: VariableId,
    pub action: Action,
    /// `no-`, a list's verb, or nothing.
    pub prefix: &'static str,
    /// Its own name, then its aliases.
    pub names: Vec<Name>,
    /// Declared by `--flag`, not implied by a variable.
    pub is_flag: bool,
    pub description: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub name: String,
    pub place: Place,
    /// It works, but help and completion do not show it.
    pub is_hidden: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "action", content = "operand", rename_all = "snake_case")]
pub enum Action {
    Set,
    /// On a list: empties it at the first use on a line, and adds.
    Gather,
    Add,
    Remove,
    Clear,
    SetTo(String),
    AddThese(Vec<String>),
    RemoveThese(Vec<String>),
}

impl Switch {
    /// Whether it is followed by `=VALUE`.
    pub fn takes_value(&self) -> bool {
        matches!(self.action, Action::Set | Action::Gather | Action::Add | Action::Remove)
    }

    /// How it is typed, without any value.
    pub fn spellings(&self) -> impl Iterator<Item = String> {
        self.names.iter().map(|name| format!("-{}{}", self.prefix, name.name))
    }

    /// The spellings that help and completion show.
    pub fn shown_spellings(&self) -> impl Iterator<Item = String> {
        self.spellings().zip(&self.names).filter(|(_, name)| !name.is_hidden).map(|(spelling, _)| spelling)
    }
}

/// A variable or a flag, under all its names.
struct Named {
    variable: VariableId,
    names: Vec<Name>,
    actions: Vec<(&'static str, Action)>,
    is_flag: bool,
}

/// The switches, those of each variable together.
pub fn resolve(spec: &Spec, variables: &Variables, report: &mut Report) -> Vec<Switch> {
    let mut table =
        Table { variables, options: Vec::new(), flags: HashMap::new(), taken: HashSet::new(), aliases: HashSet::new() };
    table.options.extend(variables.iter().map(|(id, variable)| Named {
        variable: id,
        names: vec![Name { name: variable.name.clone(), place: variable.place.clone(), is_hidden: false }],
        actions: match variable.kind {
            Kind::Bool { .. } => {
                vec![("", Action::Set), ("", Action::SetTo("yes".into())), ("no-", Action::SetTo("no".into()))]
            }
            Kind::List { .. } => vec![("add-", Action::Add), ("remove-", Action::Remove), ("clear-", Action::Clear)],
            _ => vec![("", Action::Set)],
        },
        is_flag: false,
    }));
    table.aliases.extend(spec.all(Flag::Alias).map(|arg| arg.field().split(':', 2)[0].raw()));
    for arg in spec.all(Flag::Shortcut) {
        table.add_flag(arg, report);
    }
    for arg in spec.all(Flag::Alias) {
        table.add_alias(arg, report);
    }
    for arg in spec.all(Flag::Formerly) {
        table.add_former_name(arg, report);
    }
    for arg in spec.all(Flag::Repeatable) {
        table.make_repeatable(arg, report);
    }
    let mut switches = table.into_switches();
    check_collisions(&switches, variables, report);
    switches.sort_by_key(|switch| switch.variable);
    switches
}

struct Table<'a> {
    variables: &'a Variables,
    /// The variables, at their ids; then the flags.
    options: Vec<Named>,
    flags: HashMap<String, usize>,
    /// Flags and aliases share one namespace, and variables have another.
    taken: HashSet<String>,
    aliases: HashSet<&'a str>,
}

impl Table<'_> {
    fn claim(&mut self, field: crate::spec::Field<'_>, report: &mut Report) -> Option<Name> {
        let name = fields::option_name(field, report);
        if !self.taken.insert(name.clone()) {
            report.error(field.place(), format!("there is a flag or alias called {} already", quoted(&name)));
            return None;
        }
        Some(Name { name, place: field.place(), is_hidden: false })
    }

    fn add_flag(&mut self, arg: &Arg, report: &mut Report) -> Option<()> {
        let [name, target, value] = fields::with_rest(arg, report)?;
        let name = self.claim(name, report);
        let id = self.variables.find(target, report)?;
        let variable = self.variables.get(id);
        let actions = if variable.is_list() {
            let elements = self.variables.elements(id, value, report);
            vec![("add-", Action::AddThese(elements.clone())), ("remove-", Action::RemoveThese(elements))]
        } else {
            vec![("", Action::SetTo(self.variables.value(id, value, report)))]
        };
        if matches!(variable.kind, Kind::Results) && value.raw().parse::<u64>().is_err() {
            report.warn(value.place(), "this is not a whole number, so the flag will always be refused");
        }
        let name = name?;
        self.flags.insert(name.name.clone(), self.options.len());
        self.options.push(Named { variable: id, names: vec![name], actions, is_flag: true });
        Some(())
    }

    fn add_alias(&mut self, arg: &Arg, report: &mut Report) -> Option<()> {
        let [name, target, typename] = fields::exactly(arg, report)?;
        let wanted = if typename.raw() == "yes-no" { "bool" } else { typename.raw() };
        let flag = self.flags.get(target.raw()).copied();
        let variable = self.variables.id(target.raw());
        let found = match variable {
            Some(id) if wanted != "flag" || flag.is_none() => Some((id.0, self.variables.get(id).typename())),
            _ => flag.map(|index| (index, "flag")),
        };
        // A flag that is taken but missing has been reported already.
        let is_broken = self.variables.is_broken(target.raw()) || self.taken.contains(target.raw());
        let name = self.claim(name, report);
        if wanted == "alias" || (found.is_none() && self.aliases.contains(target.raw())) {
            report.error(target.place(), "an alias cannot stand for an alias").help("name the variable or flag itself");
        } else if !TYPENAMES.contains(&wanted) {
            report
                .error(typename.place(), format!("{} is not a type of option", quoted(wanted)))
                .suggest(wanted, TYPENAMES);
        } else if let Some((index, actual)) = found {
            if actual != wanted {
                report.error(typename.place(), format!("{} is of type {actual}, not {wanted}", quoted(target.raw())));
            }
            let names = &mut self.options[index].names;
            names.extend(name.filter(|alias| alias.name != target.raw()));
        } else if !is_broken {
            let known = self.options.iter().map(|option| option.names[0].name.as_str());
            report
                .error(target.place(), format!("no variable or flag is called {}", quoted(target.raw())))
                .suggest(target.raw(), known);
        }
        Some(())
    }

    fn add_former_name(&mut self, arg: &Arg, report: &mut Report) -> Option<()> {
        let [target, old] = fields::with_rest(arg, report)?;
        // A target that is no variable is reported with the annotations.
        let id = self.variables.id(target.raw())?;
        if self.variables.id(old.raw()).is_some() {
            report.error(old.place(), format!("there is a variable called {} still", quoted(old.raw())));
            return None;
        }
        let name = self.claim(old, report)?;
        self.options[id.0].names.push(Name { is_hidden: true, ..name });
        Some(())
    }

    fn make_repeatable(&mut self, arg: &Arg, report: &mut Report) -> Option<()> {
        let id = self.variables.find(arg.field(), report)?;
        let actions = &mut self.options[id.0].actions;
        if !self.variables.get(id).is_list() {
            report.error(arg.field().place(), format!("{} is not a list", quoted(&arg.value.text)));
        } else if actions[0].1 != Action::Gather {
            actions.insert(0, ("", Action::Gather));
        }
        Some(())
    }

    fn into_switches(self) -> Vec<Switch> {
        let mut switches: Vec<Switch> = Vec::new();
        for Named { variable, names, actions, is_flag } in self.options {
            switches.extend(actions.into_iter().map(|(prefix, action)| Switch {
                variable,
                action,
                prefix,
                names: names.clone(),
                is_flag,
                description: None,
            }));
        }
        // Where a flag shares a boolean's name, the bare word is the flag.
        let flags: HashSet<String> =
            switches.iter().filter(|switch| switch.is_flag).flat_map(Switch::spellings).collect();
        for switch in
            switches.iter_mut().filter(|switch| !switch.is_flag && switch.action == Action::SetTo("yes".into()))
        {
            switch.names.retain(|name| !flags.contains(&format!("-{}", name.name)));
        }
        switches.retain(|switch| !switch.names.is_empty());
        switches
    }
}

fn check_collisions(switches: &[Switch], variables: &Variables, report: &mut Report) {
    let mut seen: HashMap<(String, bool), &Switch> = HashMap::new();
    let mut reported: HashSet<usize> = HashSet::new();
    for switch in switches {
        let variable = &variables.get(switch.variable).name;
        if variables.id(variable) != Some(switch.variable) {
            continue;
        }
        for (spelling, name) in switch.spellings().zip(&switch.names) {
            if let Some(earlier) = seen.insert((spelling.clone(), switch.takes_value()), switch)
                && reported.insert(name.place.span.start)
            {
                let other = &variables.get(earlier.variable).name;
                report.error(name.place.clone(), format!("{spelling} collides with the {spelling} of '{other}'"));
            }
        }
    }
}

//! Where a keyword for a stock engine needs a copy of the catalog's entry, and not a link to it.

use crate::collection::{Collection, Shelves};
use crate::diagnostic::Report;
use crate::error::Result;
use crate::import::harvest::Harvest;
use crate::model;
use crate::spec::{Arg, Entry, Flag, Spec, Word};

/// A link has no defaults of its own, so one to a regional edition becomes a copy.
pub fn settle_editions(harvest: &mut Harvest) -> Result<()> {
    let is_edition = |spec: &Spec| spec.has(Flag::SameAs) && spec.has(Flag::Anything);
    if !harvest.usable().any(|(_, spec)| is_edition(spec)) {
        return Ok(());
    }
    let shelves = Collection::open()?.local();
    for link in harvest.candidates.iter_mut().flat_map(|found| &mut found.spec).filter(|spec| is_edition(spec)) {
        match edition(&shelves, link) {
            Some(copy) => *link = copy,
            None => link.args.retain(|arg| arg.flag == Flag::SameAs),
        }
    }
    Ok(())
}

/// `None` if the entry opens that edition anyway, or lacks it.
fn edition(shelves: &Shelves, link: &Spec) -> Option<Spec> {
    let target = &link.last(Flag::SameAs)?.value.text;
    let (option, value) = link.last(Flag::Anything)?.value.text.split_once(':')?;
    let is_about_option = |arg: &Arg| arg.value.text.split(':').next() == Some(option);
    let mut copy = shelves.catalog_copy(target, target)?;
    // Both hold only for the entry's own default.
    copy.args.retain(|arg| !(arg.flag == Flag::Example || (arg.flag == Flag::Env && is_about_option(arg))));
    let declaration =
        copy.args.iter_mut().find(|arg| matches!(arg.flag, Flag::Anything | Flag::Enum) && is_about_option(arg))?;
    let mut fields: Vec<&str> = declaration.value.text.split(':').collect();
    *fields.get_mut(1).filter(|default| **default != value)? = value;
    declaration.value = Word::unplaced(&fields.join(":"));
    let entry = Entry { spec: copy, report: Report::default(), span: 0..0 };
    model::resolve(&entry).0.map(|_| entry.spec)
}

/// `specs` as a list that compiles anywhere.
pub fn self_contained(specs: &[Spec]) -> Result<String> {
    let shelves = Collection::open()?.local();
    let expanded = |link: &Spec| {
        let mut copy = shelves.catalog_copy(&link.last(Flag::SameAs)?.value.text, &link.name.text)?;
        copy.args.extend(link.all(Flag::Nickname).cloned());
        Some(copy)
    };
    Ok(specs.iter().map(|spec| expanded(spec).as_ref().unwrap_or(spec).to_line()).collect())
}

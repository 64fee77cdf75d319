//! `check`: compile specs and run their examples.

use std::path::Path;

use clap::{Args, ValueEnum, ValueHint};

use crate::batch::Batch;
use crate::collection::{Collection, Origin, Shelves};
use crate::diagnostic::{Report, Source};
use crate::emit::{self, Target};
use crate::error::{Error, Result, Status};
use crate::model::{Backend, Example};
use crate::spec::{self, Entry, SpecFile, file};
use crate::text::count;
use crate::trial::{self, Verdict};
use crate::{console, text};

#[derive(Args)]
pub struct Check {
    /// Backends, spec files, or folders of .in files [default: your own specs]
    #[arg(value_name = "NAME|PATH", value_hint = ValueHint::AnyPath)]
    specs: Vec<String>,
    /// Where to run the examples; may be repeated
    #[arg(long = "target", value_name = "TARGET", default_value = "zsh")]
    targets: Vec<Target>,
    /// Also run the examples of specs that run code
    #[arg(long)]
    run_code: bool,
    /// Fail on the faults that add refuses, which in a file are only warnings
    #[arg(long)]
    strict: bool,
}

impl Check {
    pub fn run(mut self) -> Result<()> {
        self.targets.sort();
        self.targets.dedup();
        let mut batch = Batch::default();
        let (mut paths, mut names): (Vec<&String>, Vec<&String>) = self.specs.iter().partition(|word| is_path(word));
        let shelves =
            if self.specs.is_empty() || !names.is_empty() { shelves_with(&names)? } else { Shelves::default() };
        paths.extend(names.extract_if(.., |name| shelves.meaning(name).is_none() && Path::new(name).exists()));
        let files: Vec<SpecFile> = paths.iter().flat_map(|path| read(Path::new(path), &mut batch)).collect();
        let mut found: Vec<_> = names.iter().filter_map(|name| batch.note(shelves.require(name))).collect();
        if self.specs.is_empty() {
            found.extend(shelves.all().filter(|found| found.shelf.origin == Origin::User));
            for (_, Error { status, message }) in &shelves.unreadable {
                batch.note::<()>(Err(Error { status: *status, message: message.clone() }));
            }
        }
        let in_files = files.iter().flat_map(|file| file.entries.iter().map(move |entry| (&file.source, entry)));
        let entries: Vec<_> =
            found.iter().map(|found| (&found.shelf.file.source, found.entry)).chain(in_files).collect();
        let unread = batch.failures();
        if unread == 0 || !entries.is_empty() {
            batch.note(self.check(&entries, unread));
        }
        batch.finish()
    }

    /// `unread` counts the specs and files that could not be found or read.
    fn check(&self, entries: &[(&Source, &Entry)], unread: usize) -> Result<()> {
        let (mut failures, mut skipped, mut tolerated) = (unread, 0, 0);
        let mut sound: Vec<(&Source, Backend)> = Vec::new();
        for (source, entry) in entries {
            let (backend, mut report) = emit::resolve_for(&self.targets, entry);
            if self.strict {
                report.enforce_refusals();
            }
            report.print(source);
            let Some(backend) = backend.filter(|_| !report.has_errors()) else {
                failures += 1;
                continue;
            };
            tolerated += usize::from(report.has_faults());
            let is_skipped = backend.runs_code() && !self.run_code;
            let examples = backend.about.examples.len();
            if backend.runs_code() {
                let advice = if is_skipped && examples > 0 { "; only --run-code runs its examples" } else { "" };
                console::note(&format!("'{}' runs code{advice}.", backend.about.name));
            }
            if is_skipped { skipped += examples } else { sound.push((source, backend)) }
        }

        let backends: Vec<&Backend> = sound.iter().map(|(_, backend)| backend).collect();
        let examples = || {
            sound
                .iter()
                .flat_map(|(source, backend)| backend.about.examples.iter().map(move |one| (*source, backend, one)))
        };
        for target in &self.targets {
            for ((source, backend, example), verdict) in examples().zip(trial::run(*target, &backends)?) {
                if !verdict.as_ref().is_ok_and(|url| example.url.as_ref().is_none_or(|expected| url == expected)) {
                    explain(source, backend, example, *target, &verdict);
                    failures += 1;
                }
            }
        }

        if tolerated > 0 {
            console::note(&format!("`add` would refuse {}, and --strict would fail.", count(tolerated, "spec")));
        }
        let skipped = if skipped > 0 { format!(", skipped {skipped}") } else { String::new() };
        let result = if failures > 0 { count(failures, "failure") } else { "no failures".to_owned() };
        let (specs, examples) = (count(entries.len(), "spec"), count(examples().count(), "example"));
        console::note(&format!("Checked {specs} and ran {examples}{skipped}: {result}."));
        if failures > 0 { Err(Error::reported(Status::BadInput)) } else { Ok(()) }
    }
}

/// A word that could be a name is a path if it is a folder of specs, and otherwise only if no spec has that name.
fn is_path(word: &str) -> bool {
    let holds_specs = || file::paths_in(Path::new(word)).is_ok_and(|paths| !paths.is_empty());
    let is_file = || word.contains('/') || word.ends_with(".in") || Path::new(word).exists();
    if spec::is_backend_name(word) { holds_specs() } else { is_file() }
}

fn read(path: &Path, batch: &mut Batch) -> Vec<SpecFile> {
    let paths = batch.note(file::paths_at(path)).unwrap_or_default();
    paths.iter().filter_map(|path| batch.note(SpecFile::read(path))).collect()
}

/// Imports can be large, so they are read only for a name that is not found without them.
fn shelves_with(names: &[&String]) -> Result<Shelves> {
    let collection = Collection::open()?;
    let local = collection.local();
    Ok(if names.iter().all(|name| local.find(name).is_some()) { local } else { collection.everything() })
}

fn explain(source: &Source, backend: &Backend, example: &Example, target: Target, verdict: &Verdict) {
    let shell = target.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
    let (problem, label, text) = match verdict {
        Ok(url) => ("gives another URL", "     got", url.clone()),
        Err(said) => ("fails", "    said", text::one_line(said)),
    };
    let mut report = Report::default();
    report.error(example.place.clone(), format!("this call of '{}' {problem} in {shell}", backend.about.name));
    report.print(source);
    if let Some(expected) = &example.url {
        console::note(&format!("  expected: {expected}"));
    }
    console::note(&format!("  {label}: {text}"));
}

//! `generate` and `build`: specs in, files out.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use crate::batch::Batch;
use crate::diagnostic::Report;
use crate::emit::zsh::Helpers;
use crate::emit::{self, Output, Target};
use crate::error::{Error, Result, Status};
use crate::model::Backend;
use crate::spec::{SpecFile, file};
use crate::{console, files};

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    destination: Destination,
}

#[derive(Args)]
pub struct Build {
    /// Spec files, or folders of .in files
    #[arg(required = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    /// Report faults, and write nothing
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Args)]
struct Destination {
    /// What to write; may be repeated
    #[arg(long = "target", value_name = "TARGET", default_value = "zsh")]
    targets: Vec<Target>,
    /// The folder to write to; it is created
    #[arg(long, value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    out_dir: PathBuf,
    /// Where to write a single file; - is standard output
    #[arg(short, long, value_name = "FILE", conflicts_with = "out_dir", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write zsh backends as install does: short, and in need of mklookup's runtime
    #[arg(long)]
    lean: bool,
}

impl Generate {
    pub fn run(self, spec: &[String]) -> Result<()> {
        let mut compiler = Compiler::new(self.destination);
        let mut batch = Batch::default();
        for backend in compiler.resolve(&SpecFile::from_arguments(spec), Status::BadArguments, &mut batch) {
            batch.note(compiler.write(&backend));
        }
        batch.finish()
    }
}

impl Build {
    pub fn run(self) -> Result<()> {
        let mut compiler = Compiler::new(self.destination);
        let mut batch = Batch::default();
        let paths: Vec<PathBuf> = self.paths.iter().filter_map(|path| batch.note(spec_paths(path))).flatten().collect();
        let mut backends = Vec::new();
        for path in paths {
            if let Some(file) = batch.note(SpecFile::read(&path)) {
                backends.extend(compiler.resolve(&file, Status::BadInput, &mut batch));
            }
        }
        if compiler.destination.output.is_some() && backends.len() > 1 {
            return Err(Error::usage("--output takes a single file, but there are several specs; use --out-dir"));
        }
        for backend in backends.iter().filter(|_| !self.check) {
            batch.note(compiler.write(backend));
        }
        batch.finish()
    }
}

fn spec_paths(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    Some(file::paths_in(path)?)
        .filter(|paths| !paths.is_empty())
        .ok_or_else(|| Error::new(Status::MissingFile, format!("there is no .in file in {}", path.display())))
}

struct Compiler {
    destination: Destination,
    /// For each file that will be written, what it is for.
    claimed: HashMap<String, String>,
}

impl Compiler {
    fn new(mut destination: Destination) -> Self {
        destination.targets.sort();
        destination.targets.dedup();
        Self { destination, claimed: HashMap::new() }
    }

    /// The sound backends of `file`. The faults of the others are printed, and noted as `status`.
    fn resolve(&mut self, file: &SpecFile, status: Status, batch: &mut Batch) -> Vec<Backend> {
        let mut all = Report::default();
        let mut backends = Vec::new();
        for entry in &file.entries {
            let (backend, mut report) = emit::resolve_for(&self.destination.targets, entry);
            backends.extend(backend.filter(|backend| self.claim(backend, &file.source.path, &mut report)));
            all.append(report);
        }
        batch.note(all.conclude(&file.source, status));
        backends
    }

    fn claim(&mut self, backend: &Backend, source: &str, report: &mut Report) -> bool {
        let mut own: HashMap<String, String> = HashMap::new();
        for file_name in self.destination.targets.iter().flat_map(|target| target.file_names(backend)) {
            let problem = match self.claimed.get(&file_name) {
                Some(other) => format!("the name is used twice: {file_name} is also written for {other}"),
                None if own.contains_key(&file_name) => {
                    format!("the command and the elvis would both be the file {file_name}; build them apart")
                }
                None => {
                    own.insert(file_name, format!("'{}' in {source}", backend.about.name));
                    continue;
                }
            };
            report.error(backend.about.place.clone(), problem);
            return false;
        }
        self.claimed.extend(own);
        true
    }

    fn write(&self, backend: &Backend) -> Result<()> {
        let Destination { targets, out_dir, output, lean } = &self.destination;
        let helpers = if *lean { Helpers::Shared } else { Helpers::Linked };
        let mut outputs = Vec::new();
        for target in targets {
            outputs.extend(target.emit_with(backend, helpers)?);
        }
        match (output, &outputs[..]) {
            (None, _) => {
                outputs.iter().try_for_each(|file| files::write(&out_dir.join(&file.file_name), &file.text, file.kind))
            }
            (Some(path), [only]) => write_to(path, only),
            (Some(_), _) => {
                let names: Vec<&str> = outputs.iter().map(|file| file.file_name.as_str()).collect();
                Err(Error::usage(format!(
                    "--output takes a single file, but this makes {}; use --out-dir",
                    names.join(", ")
                )))
            }
        }
    }
}

/// Writes to `path`, where `-` is standard output.
pub fn write_to(path: &Path, output: &Output) -> Result<()> {
    if path == Path::new("-") { console::output(&output.text) } else { files::write(path, &output.text, output.kind) }
}

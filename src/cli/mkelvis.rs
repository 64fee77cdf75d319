//! The binary under the name `mkelvis`.

use std::ffi::OsString;
use std::path::Path;

use super::definition;
use crate::console;
use crate::emit::{self, Target};
use crate::error::{Error, Result, Status};
use crate::spec::{Flag, SpecFile, flags};

const USAGE: &str = "mkelvis [OPTIONS] NAME BASE_URL SEARCH_URL [SPEC FLAGS]";

pub fn run(mut arguments: Vec<OsString>) -> Result<()> {
    let mut file = SpecFile::from_arguments(&definition::as_text(arguments.split_off(1))?);
    let spec = &mut file.entries[0].spec;
    if spec.has(Flag::Help) {
        return console::output(help());
    }
    if spec.has(Flag::Version) {
        return console::output(concat!("mkelvis (mklookup) ", env!("CARGO_PKG_VERSION"), "\n"));
    }
    // With one URL forgotten, the other would quietly serve for both.
    if spec.urls.len() < 2 {
        return Err(Error::usage(format!("NAME, BASE_URL and SEARCH_URL are all needed; usage: {USAGE}")));
    }
    let output = spec.last(Flag::Output).map(|arg| arg.value.text.clone());
    let is_quiet = spec.all(Flag::Quiet).count() > spec.all(Flag::Verbose).count();
    spec.args.retain(|arg| arg.flag != Flag::Output);
    spec.for_mkelvis = true;
    write_elvis(&file, output.as_deref().map(Path::new), is_quiet)
}

/// Writes the one spec of `file` as an elvis, by default under its name in the current folder.
pub fn write_elvis(file: &SpecFile, output: Option<&Path>, is_quiet: bool) -> Result<()> {
    let (backend, mut report) = emit::resolve_for(&[Target::Surfraw], &file.entries[0]);
    if is_quiet {
        report.drop_warnings();
    }
    report.print(&file.source);
    let elvis = Target::Surfraw.emit(&backend.ok_or(Error::reported(Status::BadArguments))?)?.remove(0);
    let path = output.unwrap_or(Path::new(&elvis.file_name));
    // Unlike mklookup, these programs create no folder.
    if let Some(folder) = path.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        folder.metadata().map_err(|cause| Error::write(path, &cause))?;
    }
    crate::cmd::compile::write_to(path, &elvis)
}

fn help() -> String {
    let command = clap::Command::new("mkelvis")
        .about("Generate a surfraw elvis. This is mklookup, standing in for mkelvis 0.2.0.")
        .override_usage(USAGE)
        .disable_help_flag(true)
        .args(flags::MKELVIS_PROGRAM.iter().map(definition::describe))
        .after_help(definition::EXIT_STATUS);
    definition::with_spec(command).render_help().to_string()
}

//! The command line as a whole: reading it, describing it, and handing over to a command.

mod completion;
mod definition;
mod man;
mod mkelvis;
mod opensearch2elvis;

use std::ffi::OsString;
use std::path::Path;

use crate::error::Result;
use crate::{cmd, console};
use definition::Command;

pub fn run(arguments: Vec<OsString>) -> Result<()> {
    let program = arguments.first().and_then(|path| Path::new(path).file_name()?.to_str());
    match program {
        Some("mkelvis") => return mkelvis::run(arguments),
        Some("opensearch2elvis") => return opensearch2elvis::run(arguments),
        _ => {}
    }
    let Some((command, spec)) = definition::parse(arguments)? else { return Ok(()) };
    match command {
        Command::Install(install) => install.run(),
        Command::Uninstall => cmd::uninstall::run(),
        Command::Doctor => cmd::doctor::run(),
        Command::Lu(lu) => lu.run(),
        Command::Add(add) => add.run(&spec),
        Command::List(list) => list.run(),
        Command::Show(show) => show.run(),
        Command::Edit(edit) => edit.run(),
        Command::Remove(remove) => remove.run(),
        Command::Generate(generate) => generate.run(&spec),
        Command::Build(build) => build.run(),
        Command::Check(check) => check.run(),
        Command::Completions { shell } => console::output(completion::script(shell)?),
        Command::Import(import) => import.run(),
        Command::Suggest(suggest) => suggest.run(),
        Command::Man { page } => man::run(page),
    }
}

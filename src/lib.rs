//! Compiles short descriptions of web searches into zsh backends and surfraw elvi.
//!
//! The interface is the command line; [`run`] offers it to other programs.

mod batch;
mod cli;
mod cmd;
mod collection;
mod console;
mod decode;
mod diagnostic;
mod digest;
mod emit;
mod error;
mod files;
mod http;
mod import;
mod install;
mod model;
mod runtime;
mod spec;
mod text;
mod trial;

use std::ffi::OsString;
use std::process::ExitCode;

/// Runs one command line, whose first word is the program's name, and returns its sysexits status.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    match cli::run(arguments.into_iter().map(Into::into).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            error.print();
            ExitCode::from(error.status as u8)
        }
    }
}

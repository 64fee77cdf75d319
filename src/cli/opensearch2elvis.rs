//! The binary under the name `opensearch2elvis`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, CommandFactory, Parser};

use super::definition;
use crate::cmd::import::{self, Network};
use crate::error::Result;
use crate::import::opensearch;
use crate::import::source::Document;
use crate::spec::Flag;

/// Generate a surfraw elvis for a site with OpenSearch. This is mklookup, standing in for opensearch2elvis 0.2.0.
#[derive(Parser)]
#[command(name = "opensearch2elvis", version, infer_long_args = true, args_override_self = true, after_help = definition::EXIT_STATUS)]
struct Cli {
    /// The elvis's name
    #[arg(value_parser = import::name)]
    name: String,
    /// An OpenSearch description, or a page that links to one
    file_or_url: String,
    /// Write the elvis to FILE, not NAME; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Leave completion out
    #[arg(long, visible_alias = "disable-completions")]
    no_completions: bool,
    /// Undo one --quiet
    #[arg(short, long, action = ArgAction::Count)]
    verbose: u8,
    /// Show fewer warnings
    #[arg(short, long, action = ArgAction::Count)]
    quiet: u8,
    #[command(flatten)]
    network: Network,
}

pub fn run(arguments: Vec<OsString>) -> Result<()> {
    let Some(cli) = definition::matches::<Cli>(Cli::command(), arguments)? else { return Ok(()) };
    let client = cli.network.client();
    // That program sends GET where a site asks for POST.
    let mut spec = opensearch::import(&cli.name, &Document::open(&cli.file_or_url, &client)?, &client, true)?;
    if cli.no_completions {
        spec.push(Flag::NoCompletions, "");
    }
    super::mkelvis::write_elvis(&import::reread(&spec)?, cli.output.as_deref(), cli.quiet > cli.verbose)
}

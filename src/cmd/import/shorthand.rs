//! Lets a file or a URL stand where `import` takes a subcommand.
//!
//! To clap it is an external subcommand. As a positional argument it would shift the words by
//! which the generated zsh completion tells the real subcommands apart.

use std::ffi::OsString;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches, Subcommand};

use super::Kind;
use super::any::{Any, Options};
use crate::error::Result;

const USAGE: &str = "mklookup import [OPTIONS] <FILE|URL>\n       mklookup import <COMMAND>";
const AFTER_HELP: &str = "With a file, a folder or a URL for a command, the format is told from the content.";

pub struct Import(Kind);

impl Import {
    pub fn run(self) -> Result<()> {
        self.0.run()
    }
}

impl Subcommand for Import {
    fn augment_subcommands(command: Command) -> Command {
        Options::augment_args(Kind::augment_subcommands(command))
            .allow_external_subcommands(true)
            .args_conflicts_with_subcommands(true)
            .override_usage(USAGE)
            .after_help(AFTER_HELP)
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        Kind::has_subcommand(name)
    }
}

impl FromArgMatches for Import {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let command = Any::augment_args(Command::new("mklookup import").no_binary_name(true).override_usage(USAGE));
        let mut words = options_given(&command, matches);
        match matches.subcommand() {
            Some((source, rest)) if !Self::has_subcommand(source) || !words.is_empty() => {
                words.push(source.into());
                words.extend(rest.get_raw("").into_iter().flatten().map(OsString::from));
                Any::from_arg_matches(&command.try_get_matches_from(words)?).map(|any| Self(Kind::Any(any)))
            }
            _ => Kind::from_arg_matches(matches).map(Self),
        }
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|parsed| *self = parsed)
    }
}

/// The options that stood before the source, as words to be parsed with those after it.
fn options_given(command: &Command, matches: &ArgMatches) -> Vec<OsString> {
    let mut words = Vec::new();
    for (arg, long) in command.get_arguments().filter_map(|arg| Some((arg, arg.get_long()?))) {
        let id = arg.get_id().as_str();
        for value in matches
            .get_raw(id)
            .into_iter()
            .flatten()
            .filter(|_| matches.value_source(id) == Some(ValueSource::CommandLine))
        {
            let mut word = OsString::from(format!("--{long}"));
            if arg.get_action().takes_values() {
                word.extend(["=".as_ref(), value]);
            }
            words.push(word);
        }
    }
    words
}

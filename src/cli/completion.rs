//! Completion scripts for mklookup itself.

use clap_complete::Shell;
use minijinja::context;

use super::definition;
use crate::cmd::NAME_HELP;
use crate::emit::render::render;
use crate::error::Result;

pub fn script(shell: Shell) -> Result<String> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition::command(), "mklookup", &mut script);
    let script = String::from_utf8_lossy(&script).into_owned();
    match shell {
        Shell::Zsh => render("mklookup/completion.j2", context! { script, marker => NAME_HELP }),
        _ => Ok(script),
    }
}

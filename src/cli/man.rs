//! `man`: one page, with a section for each command.

use std::io;

use clap_mangen::Man;

use super::definition;
use crate::console;
use crate::error::{Error, Result, Status};

pub fn run() -> Result<()> {
    console::output(page().map_err(|cause| Error::new(Status::Bug, cause.to_string()))?)
}

fn page() -> io::Result<Vec<u8>> {
    let mut command = definition::command().disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let man = Man::new(command.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        section(subcommand, &mut page)?;
    }
    man.render_extra_section(&mut page)?;
    Ok(page)
}

/// clap_mangen writes a page for each command; here their headings go one level down.
fn section(command: &clap::Command, page: &mut Vec<u8>) -> io::Result<()> {
    if command.has_subcommands() {
        return command.get_subcommands().try_for_each(|subcommand| section(subcommand, page));
    }
    let man = Man::new(command.clone());
    let mut own = Vec::new();
    man.render_synopsis_section(&mut own)?;
    man.render_description_section(&mut own)?;
    man.render_options_section(&mut own)?;
    let title = command.get_bin_name().unwrap_or(command.get_name()).to_uppercase();
    page.extend(format!(".SH \"{title}\"\n{}", String::from_utf8_lossy(&own).replace(".SH ", ".SS ")).bytes());
    Ok(())
}

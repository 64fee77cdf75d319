//! One file for each command.

pub mod add;
pub mod check;
pub mod compile;
pub mod doctor;
pub mod edit;
pub mod import;
pub mod install;
pub mod list;
pub mod lu;
pub mod remove;
mod sample;
pub mod show;
pub mod suggest;
pub mod uninstall;

/// The help of every argument that names an existing backend. In zsh, such arguments complete.
pub const NAME_HELP: &str = "A name from mklookup list";

//! `install`: bring an install folder up to date.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::batch::Batch;
use crate::collection::Collection;
use crate::emit::Target;
use crate::error::{Error, Result, Status};
use crate::install::{Depth, Installation, registry};
use crate::{console, text};

#[derive(Args)]
pub struct Install {
    /// The folder to install in [default: $XDG_DATA_HOME/mklookup; for surfraw alone, where sr looks]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    dir: Option<PathBuf>,
    /// What to install; may be repeated
    #[arg(long = "target", value_name = "TARGET", default_value = "zsh")]
    targets: Vec<Target>,
}

impl Install {
    pub fn run(mut self) -> Result<()> {
        self.targets.sort();
        self.targets.dedup();
        let collection = Collection::lock()?;
        let mut batch = Batch::default();
        for target in self.targets {
            // With both targets, --dir is for the first: zsh.
            let installation = Installation::new(target, self.dir.take())?;
            let Some(outcome) = batch.note(installation.update(&collection, Depth::Full)) else { continue };
            registry::record(&installation);
            let what = text::count(outcome.installed, if target == Target::Zsh { "backend" } else { "surfraw script" });
            console::note(&format!("Installed {what} in {}.", installation.folder.display()));
            if target == Target::Zsh {
                console::note("Put this line in ~/.zshrc:");
                console::output(installation.source_line()?)?;
            }
            if outcome.has_faults {
                batch.note::<()>(Err(Error::new(
                    Status::BadInput,
                    "the specs above are faulty; the others are installed",
                )));
            }
        }
        batch.finish()
    }
}

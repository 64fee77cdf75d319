//! Everything that is written to the terminal: results, messages and progress.
//!
//! Text may come from anybody's spec or page, so none of it gets to steer the terminal.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

use annotate_snippets::{Group, Level, Renderer};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::error::{Error, Result};
use crate::text::visible;

/// Writes a command's result. A file or pipe gets it exactly.
pub fn output(text: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    let shown = stdout.is_terminal().then(|| visible(&String::from_utf8_lossy(text.as_ref())).into_owned());
    stdout
        .write_all(shown.as_ref().map_or(text.as_ref(), String::as_bytes))
        .and_then(|()| stdout.flush())
        .or_else(|cause| unless_reader_left(&cause))
}

/// A failure to write to standard output. A reader that has had enough (`| head`) is none.
pub fn unless_reader_left(cause: &io::Error) -> Result<()> {
    match cause.kind() {
        io::ErrorKind::BrokenPipe => Ok(()),
        _ => Err(Error::write(Path::new("to standard output"), cause)),
    }
}

pub fn note(message: &str) {
    styled_note(&visible(message));
}

/// For a message that has colours of its own, and no text from outside that is not `visible`.
pub fn styled_note(message: &str) {
    // With stderr gone there is nobody left to tell.
    let _ = writeln!(anstream::stderr(), "{message}");
}

pub fn warning(message: &str) {
    render(Group::with_title(Level::WARNING.primary_title(visible(message))));
}

pub fn error(message: &str) {
    render(Group::with_title(Level::ERROR.primary_title(visible(message))));
}

impl Error {
    /// Says why the command stopped, unless that has been said.
    pub fn print(&self) {
        if let Some(message) = &self.message {
            error(message);
        }
    }
}

/// The text in `group` must be `visible`.
pub fn render(group: Group<'_>) {
    styled_note(&Renderer::styled().render(&[group]));
}

/// A bar for work of `steps` small steps, if there are enough to wait for.
pub fn progress_if_long(message: &str, steps: usize) -> ProgressBar {
    if steps < 1000 { ProgressBar::hidden() } else { progress(message.to_owned(), Some(steps)) }
}

/// A bar over `steps` steps, or a spinner. It shows on a terminal only, and goes when dropped.
pub fn progress(message: String, steps: Option<usize>) -> ProgressBar {
    let (bar, layout) = match steps {
        Some(steps) => (ProgressBar::new(steps as u64), "{msg} {wide_bar} {pos}/{len}"),
        None => (ProgressBar::new_spinner(), "{spinner} {wide_msg}"),
    };
    let style = ProgressStyle::with_template(layout).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = bar.with_style(style).with_message(visible(&message).into_owned()).with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.tick();
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar
}

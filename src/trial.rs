//! Runs examples in the real shells, in a temporary home where none of the user's settings apply.

use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::{env, fs, io, thread};

use crate::emit::zsh::Helpers;
use crate::emit::{Target, surfraw};
use crate::error::{Error, Result, Status};
use crate::model::{Backend, Call, Example};
use crate::runtime;

const DRIVER: &str = include_str!("../templates/check/driver.zsh");
const LOCALE: &str = if cfg!(target_os = "macos") { "en_US.UTF-8" } else { "C.UTF-8" };

/// The URL that an example gave, or what was said instead.
pub type Verdict = std::result::Result<String, String>;

/// An example, and the folder that holds its compiled backend.
struct Trial<'a> {
    backend: &'a Backend,
    example: &'a Example,
    folder: String,
}

/// A verdict for each example of each backend, in order.
pub fn run(target: Target, backends: &[&Backend]) -> Result<Vec<Verdict>> {
    let home = tempfile::tempdir().map_err(|cause| Error::write(&env::temp_dir(), &cause))?;
    let home = home.path();
    let mut trials = Vec::new();
    for (index, backend) in backends.iter().enumerate().filter(|(_, backend)| !backend.about.examples.is_empty()) {
        let folder = format!("backend{index}");
        let output = target.emit_with(backend, Helpers::Shared)?.swap_remove(0);
        write(&home.join(&folder).join(output.file_name), &output.text)?;
        trials.extend(backend.about.examples.iter().map(|example| Trial { backend, example, folder: folder.clone() }));
    }
    match target {
        _ if trials.is_empty() => Ok(Vec::new()),
        Target::Zsh => in_zsh(home, &trials),
        Target::Surfraw => in_surfraw(home, &trials),
    }
}

fn in_zsh(home: &Path, trials: &[Trial<'_>]) -> Result<Vec<Verdict>> {
    let mut calls = String::new();
    for (number, Trial { backend, example, folder }) in trials.iter().enumerate() {
        let head = [&number.to_string(), folder, &(example.words.len() + 1).to_string(), &backend.about.name];
        calls.extend(head.into_iter().chain(&example.words).flat_map(|word| [word, "\0"]));
    }
    write(&home.join("calls"), &calls)?;
    runtime::all().iter().try_for_each(|source| write(&home.join("runtime").join(&source.path), source.text))?;
    let driver = shell("zsh", home).args(["-fc", DRIVER]).output().map_err(|cause| unavailable("zsh", &cause))?;
    if !driver.stderr.is_empty() {
        return Err(unavailable("zsh", &io::Error::other(text(&driver.stderr))));
    }
    let verdict = |number: usize| {
        let read = |ending: &str| text(&fs::read(home.join(format!("{number}.{ending}"))).unwrap_or_default());
        if home.join(format!("{number}.ok")).exists() { Ok(read("out")) } else { Err(read("err")) }
    };
    Ok((0..trials.len()).map(verdict).collect())
}

fn in_surfraw(home: &Path, trials: &[Trial<'_>]) -> Result<Vec<Verdict>> {
    shell("surfraw", home).output().map_err(|cause| unavailable("surfraw", &cause))?;
    let verdict = |Trial { backend, example, folder }: &Trial<'_>| -> Verdict {
        // Read here first, so that no example can name one of surfraw's options, which evaluate their values.
        let call = Call::parse(backend, &example.words)?;
        let arguments = surfraw::arguments(backend, &call).ok_or("one of its options has no name in an elvis")?;
        let elvis = Path::new(folder).join(&backend.about.name);
        let ran = shell("sh", home).env("SURFRAW_quote_ifs", "no").arg(elvis).arg("-p").args(arguments).output();
        let Output { status, stdout, stderr } = ran.map_err(|cause| cause.to_string())?;
        if status.success() { Ok(text(&stdout)) } else { Err(text(&stderr)) }
    };
    // An elvis is a process of its own that starts dozens more.
    let share = trials.len().div_ceil(thread::available_parallelism().map_or(1, usize::from));
    thread::scope(|scope| {
        let workers: Vec<_> =
            trials.chunks(share).map(|own| scope.spawn(|| own.iter().map(verdict).collect::<Vec<_>>())).collect();
        Ok(workers.into_iter().flat_map(|worker| worker.join().expect("a trial does not panic")).collect())
    })
}

fn write(path: &Path, text: &str) -> Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder).and_then(|()| fs::write(path, text)).map_err(|cause| Error::write(path, &cause))
}

fn shell(program: &str, home: &Path) -> Command {
    let mut command = Command::new(program);
    command.env_clear().envs(env::var_os("PATH").map(|path| ("PATH", path))).env("LC_ALL", LOCALE).env("HOME", home);
    for name in ["CONFIG", "DATA", "STATE", "CACHE"] {
        command.env(format!("XDG_{name}_HOME"), home.join(name.to_lowercase()));
    }
    command.current_dir(home).stdin(Stdio::null());
    command
}

fn unavailable(program: &str, cause: &io::Error) -> Error {
    Error::new(Status::Unavailable, format!("cannot run the examples in {program}: {cause}"))
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).trim_end_matches('\n').to_owned()
}

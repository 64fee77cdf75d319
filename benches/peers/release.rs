//! This build beside an earlier one, which `$RELEASED` names.

use std::fs;

use crate::measure::{Probe, in_zsh, medians, row, seconds};
use crate::support::{SOURCE, Sandbox, Terminal};
use crate::{EDITOR, TERMS, bangs_file, peer, tab, with_arguments};

/// A home in which `mklookup` is that program, or this build.
fn home(program: Option<&str>) -> Sandbox {
    let sandbox = Sandbox::new();
    if let Some(program) = program {
        fs::remove_file(sandbox.path("bin/mklookup")).unwrap();
        sandbox.link("bin/mklookup", program);
    }
    sandbox.run("mklookup", &["install"]).ok();
    sandbox
}

pub fn compare() {
    let released = peer("RELEASED");
    let (ours, theirs) = (home(None), released.as_deref().map(|program| home(Some(program))));
    let compare = |work: &str, rounds: usize, probe: &dyn Fn(&Sandbox) -> Probe<'_>| {
        let [now, then] = medians(rounds, [Some(probe(&ours)), theirs.as_ref().map(probe)]);
        row(work, now, "the earlier build", then);
    };

    let setup = format!("{SOURCE}; zstyle ':lookup:*' txt-browser w3m");
    for (what, backend) in [("one option", "wikipedia -l de"), ("no option", "etymonline")] {
        let call = format!("lu -P {backend} {TERMS}");
        compare(&format!("a warm lookup, {what}"), 11, &|home| in_zsh(home, 1000, &format!("{setup}; {call}"), &call));
        compare(&format!("a first lookup, {what}"), 101, &|home| in_zsh(home, 1, &setup, &call));
    }
    compare("a first lookup, by a nickname", 101, &|home| in_zsh(home, 1, &setup, "lu -P gh zsh"));
    compare("sourcing the plugin", 101, &|home| in_zsh(home, 1, EDITOR, SOURCE));
    let start = format!("{}{SOURCE}", Terminal::COMPINIT);
    compare("a shell start with compinit", 101, &|home| with_arguments(home, "zsh", &["-fic", &start]));
    compare("`lu gi<TAB>`", 41, &|home| tab(home, "lu gi"));

    let bangs = bangs_file(&ours);
    let timed = |home: &Sandbox, words: &[&str]| seconds(|| _ = home.run("mklookup", words).ok());
    compare("importing all bangs", 3, &|home| {
        let bangs = bangs.clone();
        Box::new(move || {
            home.run("mklookup", &["remove", "bangs"]);
            timed(home, &["import", "bangs", &bangs])
        })
    });
    let add: &dyn Fn(&Sandbox) -> Probe<'_> = &|home| {
        Box::new(move || {
            [&["add", "my-own", "mine.example/"][..], &["remove", "my-own"]].map(|words| timed(home, words))[0]
        })
    };
    compare("`add`, with all bangs", 11, add);
    [Some(&ours), theirs.as_ref()]
        .into_iter()
        .flatten()
        .for_each(|home| _ = timed(home, &["install", "--target=surfraw"]));
    compare("`add`, with all bangs and elvi", 3, add);
}

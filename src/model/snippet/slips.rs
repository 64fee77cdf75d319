//! What a URL picks up on its way from a page, a shell or another tool, and would send as it is.

use std::sync::LazyLock;

use regex::Regex;

pub struct Slip {
    pattern: &'static str,
    pub message: &'static str,
    pub help: &'static str,
}

/// The characters that a slip can start with.
const STARTS: [char; 3] = ['\\', '&', '%'];

static SLIPS: [Slip; 3] = [
    Slip {
        pattern: r"\\[?&=#;/()\[\]<>|*^~!' ]",
        message: "this backslash is sent, as is any other like it",
        help: r"a paste adds them, and inside quotes they stay: remove them, or write \\ for one that is meant",
    },
    Slip {
        pattern: r"&(?:amp|#0*38|#[xX]0*26);|\\u0026",
        message: "this is how a page's source spells &, and it is sent as it is",
        help: "write & alone, here and in the rest of the URL",
    },
    Slip {
        pattern: r"%s(?:[1-9]|\[-?[0-9]*:-?[0-9]*\])",
        message: "%s is all the terms, and what follows it is sent as it is",
        help: "write {1}, {2} for single terms and {query} for the others; if this is meant, write {query} for %s",
    },
];

/// The slip that `text` starts with, and its length.
pub fn at_start_of(text: &str) -> Option<(&'static Slip, usize)> {
    static ANY: LazyLock<Regex> = LazyLock::new(|| {
        let groups: Vec<String> = SLIPS.iter().map(|slip| format!("({})", slip.pattern)).collect();
        Regex::new(&format!("^(?:{})", groups.join("|"))).expect("the patterns are valid")
    });
    let found = ANY.captures(Some(text).filter(|text| text.starts_with(STARTS))?)?;
    SLIPS.iter().zip(found.iter().skip(1)).find_map(|(slip, group)| Some((slip, group?.len())))
}

//! The values of `--use-host-option`.

use std::sync::LazyLock;

use regex::Regex;

use crate::diagnostic::Report;
use crate::spec::{Field, Flag, Spec};
use crate::text::quoted;

/// An optional scheme; a name or `[IPv6]`, a port and a prefix; trailing slashes.
static HOST: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(https?://)?((?:\[[0-9A-Fa-f:.]+\]|[^\s\x00-\x1f\x7f?#@\\/:\[\]]+)(?::[0-9]+)?(?:/[^\s\x00-\x1f\x7f?#@\\]*?)??)/*$")
        .expect("the pattern is valid")
});

pub fn default_scheme(spec: &Spec) -> &'static str {
    if spec.has(Flag::Insecure) { "http" } else { "https" }
}

/// `text` as `scheme://host[:port][/prefix]`, if it is a host.
pub fn normalise(text: &str, scheme: &str) -> Option<String> {
    let found = HOST.captures(text)?;
    Some(if found.get(1).is_some() {
        format!("{}{}", &found[1], &found[2])
    } else {
        format!("{scheme}://{}", &found[2])
    })
}

/// The host in `field`, normalised. It may be empty.
pub fn checked(field: Field<'_>, scheme: &str, report: &mut Report) -> String {
    let text = field.text();
    normalise(&text, scheme).unwrap_or_else(|| {
        if !text.is_empty() {
            report
                .error(field.place(), format!("{} is not a host", quoted(&text)))
                .help("the form is [http[s]://]HOST[:PORT][/PREFIX]");
        }
        text
    })
}

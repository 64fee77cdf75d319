//! How text is written into a URL.

use encoding_rs::{Encoding, UTF_8};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde::Serialize;

use crate::diagnostic::Report;
use crate::spec::{Flag, Spec};
use crate::text::quoted;

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// How the terms are encoded. Values are always `Percent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum TermEncoding {
    Percent,
    Plus,
    Path,
    Raw,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charset(&'static Encoding);

impl Charset {
    /// `None` for UTF-8, which browsers also send where a page asks for UTF-16.
    pub fn new(encoding: &'static Encoding) -> Option<Self> {
        Some(Self(encoding.output_encoding())).filter(|charset| charset.0 != UTF_8)
    }

    pub fn name(self) -> &'static str {
        self.0.name()
    }

    pub fn encoding(self) -> &'static Encoding {
        self.0
    }
}

impl Serialize for Charset {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// `text` as a backend would encode it.
pub fn encode(text: &str, charset: Option<Charset>) -> String {
    encode_terms(text, TermEncoding::Percent, charset)
}

pub(super) fn encode_terms(text: &str, encoding: TermEncoding, charset: Option<Charset>) -> String {
    let (bytes, _, _) = charset.map_or(UTF_8, |charset| charset.0).encode(text);
    let encoded = escape(&bytes);
    let keep = |c: char| match c {
        _ if c == ' ' || c.is_ascii_control() || (charset.is_some() && !c.is_ascii()) => {
            encode(&c.to_string(), charset)
        }
        _ => c.into(),
    };
    match encoding {
        TermEncoding::Percent => encoded,
        TermEncoding::Plus => encoded.replace("%20", "+"),
        TermEncoding::Path => encoded.replace("%2F", "/").replace("%3A", ":"),
        TermEncoding::Raw => text.chars().map(keep).collect(),
    }
}

pub fn escape(bytes: &[u8]) -> String {
    percent_encode(bytes, RESERVED).to_string()
}

/// Whether encoding would leave `text` as it is.
pub fn is_plain(text: &str) -> bool {
    encode(text, None) == text
}

pub(super) fn term_encoding(spec: &Spec, report: &mut Report) -> TermEncoding {
    let Some(arg) = spec.last(Flag::Encode) else { return TermEncoding::Percent };
    match arg.value.text.as_str() {
        "percent" => TermEncoding::Percent,
        "plus" => TermEncoding::Plus,
        "path" => TermEncoding::Path,
        "raw" => TermEncoding::Raw,
        other => {
            report
                .error(arg.field().place(), format!("{} is not an encoding", quoted(other)))
                .suggest(other, ["percent", "plus", "path", "raw"]);
            TermEncoding::Percent
        }
    }
}

pub(super) fn charset(spec: &Spec, report: &mut Report) -> Option<Charset> {
    let arg = spec.last(Flag::Charset)?;
    let encoding = Encoding::for_label_no_replacement(arg.value.text.as_bytes());
    if encoding.is_none() {
        report
            .error(arg.field().place(), format!("{} is not a charset that browsers know", quoted(&arg.value.text)))
            .help("names such as ISO-8859-1, windows-1251, EUC-JP and Shift_JIS work");
    }
    Charset::new(encoding?)
}

//! How text is written into a URL.

use encoding_rs::{Encoding, UTF_8};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde::Serialize;

use crate::diagnostic::Report;
use crate::spec::{Flag, Spec};
use crate::text::quoted;

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// What may stand for a space, the commonest first.
pub const SEPARATORS: [&str; 10] = ["+", "%20", "-", "_", ".", ",", "%2C", "/", "%2B", "%2520"];

/// How the terms are encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct TermEncoding {
    pub keeps: Keeps,
    pub separator: &'static str,
}

/// Which characters stay as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Keeps {
    Unreserved,
    Path,
    Raw,
}

impl TermEncoding {
    /// The default, and always that of values.
    pub const PERCENT: Self = Self { keeps: Keeps::Unreserved, separator: "%20" };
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
    encode_terms(text, TermEncoding::PERCENT, charset)
}

pub(super) fn encode_terms(text: &str, encoding: TermEncoding, charset: Option<Charset>) -> String {
    let (bytes, _, _) = charset.map_or(UTF_8, |charset| charset.0).encode(text);
    let encoded = escape(&bytes);
    let keep = |c: char| match c {
        ' ' => encoding.separator.to_owned(),
        _ if c.is_ascii_control() || (charset.is_some() && !c.is_ascii()) => encode(&c.to_string(), charset),
        _ => c.into(),
    };
    match encoding.keeps {
        Keeps::Unreserved => encoded.replace("%20", encoding.separator),
        Keeps::Path => encoded.replace("%2F", "/").replace("%3A", ":").replace("%20", encoding.separator),
        Keeps::Raw => text.chars().map(keep).collect(),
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
    let mut encoding = TermEncoding::PERCENT;
    if let Some(arg) = spec.last(Flag::Encode) {
        match arg.value.text.as_str() {
            "percent" => {}
            "plus" => encoding.separator = "+",
            "path" => encoding.keeps = Keeps::Path,
            "raw" => encoding.keeps = Keeps::Raw,
            other => {
                report
                    .error(arg.field().place(), format!("{} is not an encoding", quoted(other)))
                    .suggest(other, ["percent", "plus", "path", "raw"]);
            }
        }
    }
    encoding.separator = separator(spec, Flag::Separator, report).unwrap_or(encoding.separator);
    encoding
}

fn separator(spec: &Spec, flag: Flag, report: &mut Report) -> Option<&'static str> {
    let arg = spec.last(flag)?;
    let known = SEPARATORS.into_iter().find(|known| known.eq_ignore_ascii_case(&arg.value.text));
    if known.is_none() {
        report
            .error(arg.field().place(), format!("{} cannot stand for a space", quoted(&arg.value.text)))
            .help(format!("these can: {}", SEPARATORS.join(" ")));
    }
    known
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

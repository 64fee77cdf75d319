//! Bytes to text, for files as editors save them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub const NOT_UTF_8: &str = "this is not valid UTF-8; the file may be in a legacy code page such as Windows-1252";

pub struct Decoded {
    /// With `\n` for line ends and no byte-order mark.
    pub text: String,
    /// Some bytes were not valid; each stands as U+FFFD.
    pub is_damaged: bool,
}

/// UTF-8, or UTF-16 with or without a byte-order mark. `declared` is what the file or its server
/// says it is; a mark outranks that.
pub fn encoding_of(bytes: &[u8], declared: Option<&'static Encoding>) -> &'static Encoding {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (_, [0, 1..=255, ..]) => UTF_16BE,
        (_, [1..=255, 0, ..]) => UTF_16LE,
        // Text that is readable byte by byte is not UTF-16, whatever it claims.
        _ => declared.map_or(UTF_8, Encoding::output_encoding),
    }
}

pub fn decode(bytes: &[u8], declared: Option<&'static Encoding>) -> Decoded {
    let (text, _, is_damaged) = encoding_of(bytes, declared).decode(bytes);
    let text = if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") };
    Decoded { text, is_damaged }
}

/// Text with no damage, or else where the damage is.
pub fn decode_whole(bytes: &[u8]) -> Result<String, String> {
    let Decoded { text, is_damaged } = decode(bytes, None);
    match text.lines().position(|line| is_damaged && line.contains(char::REPLACEMENT_CHARACTER)) {
        Some(index) => Err(format!("line {}: {NOT_UTF_8}; save it as UTF-8", index + 1)),
        None => Ok(text),
    }
}

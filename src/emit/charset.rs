//! A legacy charset as a table that shell code can read, since `iconv` differs from browsers and
//! from one system to the next.
//!
//! A row is a code point that `ROW` divides, and then the URL text for it and for those after it,
//! with `-` for one that the charset lacks. gb18030 has four bytes for nearly all the others: a
//! row `+ CODE NUMBER` says that from CODE on they count up from that sequence's NUMBER.
//! ISO-2022-JP's texts are without their escape sequences.

use std::collections::{BTreeMap, BTreeSet};

use encoding_rs::{EUC_JP, Encoding, GB18030, ISO_2022_JP};

use crate::model::encoding::{Charset, escape};

const ROW: u32 = 32;
/// What encoders take although no bytes decode to it: ¥, ‾, −, half-width kana, and the private
/// code points that gb18030 once had.
const ONE_WAY: [(char, char); 5] =
    [('¥', '¥'), ('‾', '‾'), ('−', '−'), ('\u{ff61}', '\u{ff9f}'), ('\u{e78d}', '\u{e864}')];
/// The one character that gb18030 lacks.
const NOT_IN_GB18030: char = '\u{e5e5}';

pub fn table(charset: Charset) -> String {
    let encoding = charset.encoding();
    let mut texts: BTreeMap<u32, String> = BTreeMap::new();
    for c in candidates(encoding) {
        if let Some([0x1b, _, _, inner @ .., 0x1b, _, _] | inner @ ([_] | [_, _])) = bytes(encoding, c).as_deref() {
            texts.insert(c.into(), escape(inner));
        }
    }
    let mut lines = Vec::new();
    if encoding == GB18030 {
        texts.insert(NOT_IN_GB18030.into(), escape(format!("&#{};", u32::from(NOT_IN_GB18030)).as_bytes()));
        lines.extend(ranges());
    }
    for start in texts.keys().map(|code| code - code % ROW).collect::<BTreeSet<u32>>() {
        let last = texts.range(start..start + ROW).next_back().map_or(start, |(code, _)| *code);
        let row: Vec<&str> = (start..=last).map(|code| texts.get(&code).map_or("-", String::as_str)).collect();
        lines.push(format!("{start} {}\n", row.join(" ")));
    }
    lines.concat()
}

fn bytes(encoding: &'static Encoding, c: char) -> Option<Vec<u8>> {
    let text = c.to_string();
    let (bytes, _, is_missing) = encoding.encode(&text);
    (!is_missing).then(|| bytes.into_owned())
}

/// All that may have one or two bytes. Trying every character would be slow.
fn candidates(encoding: &'static Encoding) -> BTreeSet<char> {
    let encoding = if encoding == ISO_2022_JP { EUC_JP } else { encoding };
    let trails = if encoding.is_single_byte() { b' '..=b' ' } else { b' '..=0xfe };
    let pairs = (0x80..=0xff).flat_map(|lead| trails.clone().flat_map(move |trail| [lead, trail, b' ', b' ']));
    let pairs: Vec<u8> = pairs.collect();
    let (decoded, _) = encoding.decode_without_bom_handling(&pairs);
    decoded
        .chars()
        .chain(ONE_WAY.into_iter().flat_map(|(first, last)| first..=last))
        .filter(|c| !c.is_ascii())
        .collect()
}

fn ranges() -> Vec<String> {
    let mut offset = None;
    let row = |c: char| {
        let [a, b, c2, d] = <[u8; 4]>::try_from(bytes(GB18030, c)?).ok()?.map(i64::from);
        let (code, number) =
            (i64::from(u32::from(c)), (((a - 0x81) * 10 + b - 0x30) * 126 + c2 - 0x81) * 10 + d - 0x30);
        (offset.replace(number - code) != Some(number - code)).then(|| format!("+ {code} {number}\n"))
    };
    ('\u{80}'..='\u{10000}').filter_map(row).collect()
}

//! Which charset a pasted URL is in.

use encoding_rs::{Encoding, UTF_8};
use url::Url;

use super::term::Term;
use crate::console;

/// The commonest first, since a few letters often fit several.
const LEGACY: &str = "windows-1252 windows-1251 Shift_JIS EUC-JP GBK EUC-KR Big5 windows-1250 ISO-8859-2 KOI8-R KOI8-U \
    windows-1254 windows-1253 ISO-8859-7 windows-1255 windows-1256 windows-1257 windows-874 windows-1258 ISO-8859-15 \
    ISO-8859-5 IBM866 ISO-8859-13 ISO-8859-4 ISO-8859-6 ISO-8859-3 ISO-8859-10 ISO-8859-14 ISO-8859-16 gb18030";
const BY_COUNTRY: [(&str, &str); 6] = [
    ("cz hr hu pl ro si sk", "windows-1250"),
    ("tr", "windows-1254"),
    ("ee lt lv", "windows-1257"),
    ("cn", "GBK"),
    ("kr", "EUC-KR"),
    ("hk tw", "Big5"),
];
const PARAMETERS: [&str; 8] = ["ie", "ei", "enc", "encoding", "charset", "_charset_", "inputencoding", "input_charset"];

/// The encoding that a parameter says the query is in.
pub fn named_by(key: &str, value: &str) -> Option<&'static Encoding> {
    let encoding = Encoding::for_label_no_replacement(value.as_bytes())?.output_encoding();
    PARAMETERS.iter().any(|known| known.eq_ignore_ascii_case(key)).then_some(encoding)
}

/// `term` in the first charset in which `text`, a part of `url`, holds it. Those that have all of it come first.
pub fn find(term: &str, text: &str, url: &Url) -> Option<Term> {
    let found_in = |encoding| Term::new(term, encoding).filter(|term| !term.places(text).is_empty());
    let named = url.query_pairs().find_map(|(key, value)| named_by(&key, &value));
    if term.is_ascii() {
        return found_in(named.unwrap_or(UTF_8));
    }
    found_in(UTF_8).or_else(|| found_in(named?)).or_else(|| {
        let country = url.host_str()?.rsplit('.').next()?;
        let local = BY_COUNTRY.iter().filter(|(countries, _)| countries.split(' ').any(|known| known == country));
        let labels = local.map(|(_, label)| *label).chain(LEGACY.split(' '));
        let mut encodings: Vec<_> = labels.filter_map(|label| Encoding::for_label(label.as_bytes())).collect();
        encodings.sort_by_key(|encoding| encoding.encode(term).2);
        let term = encodings.into_iter().find_map(found_in)?;
        let name = term.encoding.name();
        console::note(&format!("The URL is not in UTF-8. {name} fits it; change --charset if the site has another."));
        Some(term)
    })
}

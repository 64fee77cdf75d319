//! XML as real OpenSearch files have it. A name counts without its prefix unless that puts it in a
//! foreign namespace, a bare `&` is itself, and no entity beyond XML's own five is ever expanded.

use std::borrow::Cow;
use std::sync::LazyLock;

use encoding_rs::Encoding;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use regex::{Captures, Regex};

use super::source::Document;
use crate::decode::decode;

const MAX_DEPTH: usize = 64;
const MAX_ELEMENTS: usize = 200_000;
const MAX_ATTRIBUTES: usize = 200;

static REFERENCE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"&#?[A-Za-z0-9]+;").expect("the pattern is valid"));
static LINE_BREAK: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"[ \t]*\n\s*").expect("the pattern is valid"));

/// The kind of document that is wanted.
pub struct Vocabulary {
    pub roots: &'static [&'static str],
    /// The root's namespace counts as well, whatever it is, and so does none.
    pub has_namespace: fn(&str) -> bool,
}

#[derive(Default)]
pub struct Element {
    name: String,
    /// Kept for the root alone.
    namespace: String,
    is_foreign: bool,
    /// With their prefixes, and without the foreign ones.
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    pub text: String,
}

impl Element {
    /// `open` are the elements that it is inside, from the root on.
    fn new(start: &BytesStart<'_>, open: &[Self], vocabulary: &Vocabulary) -> Self {
        let attributes: Vec<(String, String)> = start
            .html_attributes()
            .with_checks(false)
            .flatten()
            .take(MAX_ATTRIBUTES)
            .map(|attribute| {
                // A long template may be folded over several lines.
                (
                    attribute.key.as_ref().to_owned(),
                    unescape(&LINE_BREAK.replace_all(&attribute.value, "")).into_owned(),
                )
            })
            .collect();
        let namespace_of = |name: &str| {
            let key = name.split_once(':').map_or("xmlns".to_owned(), |(prefix, _)| format!("xmlns:{prefix}"));
            let mut in_scope = attributes.iter().chain(open.iter().rev().flat_map(|outer| &outer.attributes));
            in_scope.find(|(found, _)| *found == key).map_or("", |(_, uri)| uri.as_str())
        };
        let namespace = namespace_of(start.name().as_ref());
        let home = open.first().map_or(namespace, |root| &root.namespace);
        let is_known = |uri: &str| uri.is_empty() || uri == home || (vocabulary.has_namespace)(uri);
        let own = attributes.iter().filter(|(key, _)| !key.contains(':') || is_known(namespace_of(key)));
        Self {
            name: start.local_name().as_ref().to_owned(),
            namespace: if open.is_empty() { namespace.to_owned() } else { String::new() },
            is_foreign: !is_known(namespace),
            attributes: own.cloned().collect(),
            ..Self::default()
        }
    }

    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let is_named = |key: &str| {
            !key.starts_with("xmlns") && key.rsplit(':').next().is_some_and(|key| key.eq_ignore_ascii_case(name))
        };
        let named = self.attributes.iter().filter(|(key, _)| is_named(key));
        named.min_by_key(|(key, _)| key.contains(':')).map(|(_, value)| value.as_str())
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.is(name))
    }

    /// The text of each child called `name` that has any.
    pub fn texts<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.all(name).map(|child| child.text.trim()).filter(|text| !text.is_empty())
    }
}

fn unescape(text: &str) -> Cow<'_, str> {
    REFERENCE.replace_all(text, |found: &Captures<'_>| {
        quick_xml::escape::unescape(&found[0]).unwrap_or(found[0].into()).into_owned()
    })
}

/// The text of `document`. Being valid UTF-8 with non-ASCII text in it outranks any claim.
pub fn text_of(document: &Document) -> crate::decode::Decoded {
    let as_utf8 = decode(&document.bytes, None);
    let declared = match Reader::from_str(as_utf8.text.trim_start()).read_event() {
        Ok(Event::Decl(declaration)) => {
            declaration.encoding().and_then(|label| Encoding::for_label(label.ok()?.as_bytes()))
        }
        _ => None,
    };
    if as_utf8.is_damaged { decode(&document.bytes, declared.or(document.charset)) } else { as_utf8 }
}

/// The root element if it is one of `vocabulary`; `None` if the text is something else, such as HTML.
pub fn parse(text: &str, vocabulary: &Vocabulary) -> Result<Option<Element>, String> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    config.allow_dangling_amp = true;
    config.check_end_names = false;
    config.expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    let mut count = 0;
    loop {
        let event = reader.read_event();
        let fault = |problem: &str| {
            let read = &text.as_bytes()[..text.len().min(reader.buffer_position() as usize)];
            Err(format!("line {}: {problem}", read.split(|byte| *byte == b'\n').count()))
        };
        let more = match event {
            Ok(Event::Eof) | Err(_) if open.is_empty() => return Ok(None),
            Ok(Event::Eof) => return fault("the XML breaks off"),
            Err(cause) => return fault(&format!("the XML is malformed: {cause}")),
            Ok(Event::Start(_)) if open.len() == MAX_DEPTH => return fault("the XML is nested too deeply"),
            Ok(Event::Start(_)) if count == MAX_ELEMENTS => {
                return fault(&format!("the XML passes the limit of {MAX_ELEMENTS} elements"));
            }
            Ok(Event::Start(start)) => {
                count += 1;
                open.push(Element::new(&start, &open, vocabulary));
                if !vocabulary.roots.iter().any(|name| open[0].is(name)) {
                    return Ok(None);
                }
                continue;
            }
            Ok(Event::End(end)) => {
                // An end tag also closes whatever was left open inside its element.
                let depth =
                    open.iter().rposition(|element| element.is(end.local_name().as_ref())).unwrap_or(open.len());
                while open.len() > depth {
                    let closed = open.pop().unwrap_or_default();
                    match open.last_mut() {
                        Some(_) if closed.is_foreign => {}
                        Some(parent) => parent.children.push(closed),
                        None => return Ok(Some(closed)),
                    }
                }
                continue;
            }
            Ok(Event::Text(text)) => text.xml10_content().into_owned(),
            Ok(Event::CData(text)) => text.xml10_content().into_owned(),
            Ok(Event::GeneralRef(name)) => unescape(&format!("&{};", name.xml10_content())).into_owned(),
            Ok(_) => continue,
        };
        if let Some(element) = open.last_mut() {
            element.text.push_str(&more);
        }
    }
}

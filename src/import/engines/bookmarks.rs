//! The bookmarks that a browser exports as HTML. Icons make the file large, so no tree is built.

use std::cell::{Cell, RefCell};
use std::time::Instant;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use html5ever::tokenizer::{BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts};

use super::keyword::Bookmark;
use crate::decode::{decode, encoding_of};
use crate::error::Result;
use crate::import::harvest::Harvest;
use crate::import::source::{Document, HEAD};

pub const MAX_BYTES: u64 = 256 << 20;
const CHUNK: usize = 1 << 16;
/// And one more for each MiB. A tag takes time for each pair of its attributes.
const MAX_SECONDS: usize = 5;

/// The start of a file, in lower case.
fn head(bytes: &[u8]) -> String {
    decode(&bytes[..bytes.len().min(HEAD)], None).text.to_ascii_lowercase()
}

pub fn is_export(bytes: &[u8]) -> bool {
    let head = head(bytes);
    head.trim_start().starts_with('<')
        && (head.contains("<!doctype netscape-bookmark-file") || head.contains("shortcuturl="))
}

pub fn read(document: &Document) -> Result<Harvest> {
    let mut harvest = Harvest::default();
    let declared = document.charset.or_else(|| declared(&head(&document.bytes)));
    let mut encoding = encoding_of(&document.bytes, declared);
    if encoding == UTF_8 && str::from_utf8(&document.bytes).is_err() {
        encoding = declared.unwrap_or(WINDOWS_1252);
        harvest.warnings.push(format!("{} is not valid UTF-8; it is read as {}", document.name, encoding.name()));
    }
    let (tokenizer, input) = (Tokenizer::new(Links::default(), TokenizerOpts::default()), BufferQueue::default());
    let mut decoder = encoding.new_decoder();
    let start = Instant::now();
    for (index, chunk) in document.bytes.chunks(CHUNK).enumerate() {
        if start.elapsed().as_secs() as usize >= MAX_SECONDS + ((index * CHUNK) >> 20) {
            return Err(
                document.fault(&format!("parsing it passes the limit of {MAX_SECONDS} seconds and one for each MiB"))
            );
        }
        // No byte takes more than three in UTF-8, and a few may be left from the last chunk.
        let mut text = String::with_capacity(3 * CHUNK + 16);
        _ = decoder.decode_to_string(chunk, &mut text, false);
        input.push_back(text.into());
        _ = tokenizer.feed(&input);
    }
    tokenizer.end();
    harvest.candidates = tokenizer.sink.found.take().iter().map(Bookmark::candidate).collect();
    Ok(harvest)
}

fn declared(head: &str) -> Option<&'static Encoding> {
    let meta = head.split("<meta").skip(1).find_map(|tag| tag.split('>').next()?.split_once("charset="))?;
    Encoding::for_label(meta.1.trim_start_matches(['"', '\'']).split(['"', '\'', ';', ' ']).next()?.as_bytes())
}

/// Collects the links that have a keyword.
#[derive(Default)]
struct Links {
    found: RefCell<Vec<Bookmark>>,
    /// Text is the title of the last of them.
    is_inside: Cell<bool>,
}

impl TokenSink for Links {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        let mut found = self.found.borrow_mut();
        match (token, found.last_mut()) {
            (Token::TagToken(tag), _) if ["a", "dt", "dd", "dl"].contains(&&*tag.name) => {
                let bookmark = bookmark(&tag);
                self.is_inside.set(bookmark.is_some());
                found.extend(bookmark);
            }
            (Token::CharacterTokens(text), Some(last)) if self.is_inside.get() => last.title += &text,
            _ => {}
        }
        TokenSinkResult::Continue
    }
}

fn bookmark(tag: &Tag) -> Option<Bookmark> {
    let attribute = |name: &str| {
        tag.attrs.iter().find(|found| &*found.name.local == name).map_or("", |found| found.value.trim()).to_owned()
    };
    let keyword = attribute("shortcuturl");
    (tag.kind == TagKind::StartTag && &*tag.name == "a" && !keyword.is_empty()).then(|| Bookmark {
        keywords: vec![keyword],
        url: attribute("href"),
        title: String::new(),
        charset: attribute("last_charset"),
        post_data: attribute("post_data"),
    })
}

//! `autoconfig.yml`, where qutebrowser saves what `:set` changes.
//! It is read as a stream of events, so neither nesting nor aliases can make it grow.

use std::collections::HashMap;

use yaml_rust2::parser::{Event, Parser};

use super::{Engines, SETTING};
use crate::error::Result;
use crate::import::address::MAX_LENGTH;
use crate::import::source::Document;

/// Where the engines are in version 2 of the file, and in version 1.
const PATHS: [&[&str]; 2] = [&["settings", SETTING, "global"], &["global", SETTING]];

/// A mapping or a sequence that has begun.
struct Level {
    is_mapping: bool,
    /// The key whose value comes next.
    key: Option<String>,
}

/// `None` if the file does not set them.
pub fn read(document: &Document, text: &str) -> Result<Option<Engines>> {
    let mut parser = Parser::new_from_str(text);
    let mut levels: Vec<Level> = Vec::new();
    let mut anchors = HashMap::new();
    let mut engines: Option<Engines> = None;
    loop {
        let (event, _) =
            parser.next_token().map_err(|cause| document.fault(&format!("this is not valid YAML: {cause}")))?;
        let scalar = match event {
            Event::StreamEnd => return Ok(engines),
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                levels.push(Level { is_mapping: matches!(event, Event::MappingStart(..)), key: None });
                continue;
            }
            Event::MappingEnd | Event::SequenceEnd => {
                levels.pop();
                String::new()
            }
            Event::Scalar(text, _, 0, _) => text,
            Event::Scalar(text, _, anchor, _) => anchors.entry(anchor).or_insert(text).clone(),
            Event::Alias(anchor) => {
                anchors.get(&anchor).filter(|text| text.len() <= MAX_LENGTH).cloned().unwrap_or_default()
            }
            _ => continue,
        };
        let Some((level, outer)) = levels.split_last_mut().filter(|(level, _)| level.is_mapping) else { continue };
        let is_at = |path: &&[&str]| outer.iter().map(|level| level.key.as_deref()).eq(path.iter().copied().map(Some));
        match level.key.take() {
            None => level.key = Some(scalar),
            Some(key) if PATHS.iter().any(is_at) => _ = engines.get_or_insert_default().insert(key, Some(scalar)),
            Some(_) => {}
        }
    }
}

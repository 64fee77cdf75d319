//! JSON whose fields vary with the version of the program that wrote it.

use serde_json::Value;

use super::source::Document;
use crate::error::Result;

pub fn parse(document: &Document, text: &str) -> Result<Value> {
    serde_json::from_str(text).map_err(|cause| document.fault(&format!("this is not valid JSON: {cause}")))
}

/// Empty unless `value` is a string.
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// None unless `value` is an array.
pub fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// Whether `text` starts as an object or an array of objects does.
pub fn is_likely(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!((marks.next(), marks.next()), (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | ']')))
}

/// Whether `key` stands anywhere in `text`. It need not be valid, so that a fault can be named.
pub fn has_key(text: &str, key: &str) -> bool {
    text.split(&format!("\"{key}\"")).skip(1).any(|after| after.trim_start().starts_with(':'))
}

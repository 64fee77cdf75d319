//! Placeholders in braces, which several formats have.

/// If `rest` starts with `{NAME}`, the length of that, and NAME. In `{"q":"{searchTerms}"}` only
/// the inner pair counts.
pub fn placeholder(rest: &str) -> Option<(usize, &str)> {
    let inner = rest.strip_prefix('{')?;
    let end = inner.find(['{', '}']).filter(|end| inner[*end..].starts_with('}'))?;
    Some((end + 2, &inner[..end]))
}

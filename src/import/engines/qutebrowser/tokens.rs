//! Splits Python into statements, and those into tokens.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A name, a keyword or a number.
    Name(String),
    /// A string literal's value.
    Text(String),
    /// The same of an f-string, whose fields are still to be filled.
    Format(String),
    Symbol(char),
}

pub struct Statement {
    pub line: usize,
    pub is_indented: bool,
    pub tokens: Vec<Token>,
}

impl Token {
    pub fn is_name(&self, name: &str) -> bool {
        matches!(self, Self::Name(own) if own == name)
    }
}

pub fn statements(text: &str) -> Vec<Statement> {
    let mut statements: Vec<Statement> = Vec::new();
    let (mut rest, mut line, mut depth) = (text, 1, 0_usize);
    let (mut is_open, mut is_indented) = (false, text.starts_with([' ', '\t']));
    while let Some(c) = rest.chars().next() {
        let mut after = &rest[c.len_utf8()..];
        let token = match c {
            '#' => {
                after = &rest[rest.find('\n').unwrap_or(rest.len())..];
                None
            }
            '\\' => {
                after = after.strip_prefix('\n').unwrap_or(after);
                None
            }
            '\n' | ';' if depth == 0 => {
                is_open = false;
                is_indented = if c == '\n' { after.starts_with([' ', '\t']) } else { is_indented };
                None
            }
            _ if c.is_whitespace() => None,
            _ => {
                let (token, following) = token(rest, c);
                depth = (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
                after = following;
                Some(token)
            }
        };
        if let Some(token) = token {
            match statements.last_mut().filter(|_| is_open) {
                Some(statement) => statement.tokens.push(token),
                None => statements.push(Statement { line, is_indented, tokens: vec![token] }),
            }
            is_open = true;
        }
        line += rest[..rest.len() - after.len()].matches('\n').count();
        rest = after;
    }
    statements
}

/// The token that `text` starts with, and what follows it. `first` is its first character.
fn token(text: &str, first: char) -> (Token, &str) {
    let after = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let name = &text[..text.len() - after.len()];
    let is_prefix = name.len() <= 2 && name.chars().all(|c| "rRfFuUbB".contains(c));
    match ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| is_prefix && after.starts_with(quote)) {
        Some(quote) => {
            let (value, after) = string(&after[quote.len()..], quote, name.contains(['r', 'R']));
            (if name.contains(['f', 'F']) { Token::Format(value) } else { Token::Text(value) }, after)
        }
        None if name.is_empty() => (Token::Symbol(first), &text[first.len_utf8()..]),
        None => (Token::Name(name.to_owned()), after),
    }
}

/// The value of the literal that ends at `quote`, and what follows it.
fn string<'a>(mut rest: &'a str, quote: &str, is_raw: bool) -> (String, &'a str) {
    let mut value = String::new();
    loop {
        if let Some(after) = rest.strip_prefix(quote) {
            return (value, after);
        }
        let mut characters = rest.chars();
        match characters.next() {
            None => return (value, rest),
            Some('\n') if quote.len() == 1 => return (value, rest),
            Some('\\') if is_raw => value.extend(['\\'].into_iter().chain(characters.next())),
            Some('\\') => characters = escape(characters.as_str(), &mut value).chars(),
            Some(c) => value.push(c),
        }
        rest = characters.as_str();
    }
}

/// Adds what a backslash before `after` stands for to `value`, and gives what follows.
fn escape<'a>(after: &'a str, value: &mut String) -> &'a str {
    let code = |digits: usize| {
        let number = u32::from_str_radix(after.get(1..=digits)?, 16).ok()?;
        Some((Some(char::from_u32(number)?), 1 + digits))
    };
    let known = match after.chars().next() {
        Some('\n') => Some((None, 1)),
        Some(c @ ('\\' | '\'' | '"')) => Some((Some(c), 1)),
        Some('n') => Some((Some('\n'), 1)),
        Some('t') => Some((Some('\t'), 1)),
        Some('x') => code(2),
        Some('u') => code(4),
        Some('U') => code(8),
        _ => None,
    };
    let (c, length) = known.unwrap_or((Some('\\'), 0));
    value.extend(c);
    &after[length..]
}

/// `tokens` in pieces, parted at each `separator` that no brackets are around.
pub fn split(tokens: &[Token], separator: char) -> Vec<&[Token]> {
    let mut depth = 0;
    let is_separator = |token: &Token| {
        depth += nesting(token);
        depth == 0 && *token == Token::Symbol(separator)
    };
    tokens.split(is_separator).collect()
}

/// If `tokens` end in a pair of brackets: what stands before it, its opening one, and what is inside.
pub fn last_brackets(tokens: &[Token]) -> Option<(&[Token], char, &[Token])> {
    let mut depth = 0;
    let start = tokens.iter().rposition(|token| {
        depth += nesting(token);
        depth >= 0
    })?;
    match &tokens[start..] {
        [Token::Symbol(bracket), inside @ .., _] => Some((&tokens[..start], *bracket, inside)),
        _ => None,
    }
}

fn nesting(token: &Token) -> isize {
    match token {
        Token::Symbol('(' | '[' | '{') => 1,
        Token::Symbol(')' | ']' | '}') => -1,
        _ => 0,
    }
}

/// `a.b.c`, if that is all that `tokens` are.
pub fn dotted_name(tokens: &[Token]) -> Option<String> {
    let names = tokens.split(|token| *token == Token::Symbol('.')).map(|piece| match piece {
        [Token::Name(name)] => Some(name.as_str()),
        _ => None,
    });
    Some(names.collect::<Option<Vec<_>>>()?.join("."))
}

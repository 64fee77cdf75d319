//! The values of those Python expressions that are only data: strings and dictionaries of them.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::Engines;
use super::tokens::{Token, dotted_name, last_brackets, split};
use crate::import::address::MAX_LENGTH;
use crate::import::engines::braces;

const MAX_DEPTH: usize = 32;
/// The most bytes that a file may have copied from one value to another.
const MAX_COPIED: usize = 64 << 20;

/// Shared, as in Python: a change through one name shows through the others.
pub type Dictionary = Rc<RefCell<Engines>>;

#[derive(Clone)]
pub enum Value {
    Text(String),
    Dictionary(Dictionary),
}

#[derive(Default)]
pub struct Scope {
    /// By dotted name. What has no known value is absent.
    pub variables: HashMap<String, Value>,
    depth: Cell<usize>,
    copied: Cell<usize>,
}

impl From<Engines> for Value {
    fn from(entries: Engines) -> Self {
        Self::Dictionary(Rc::new(RefCell::new(entries)))
    }
}

/// Each method gives `None` where only running the code would tell.
impl Scope {
    pub fn value(&self, tokens: &[Token]) -> Option<Value> {
        self.depth.update(|depth| depth + 1);
        let value = if self.depth.get() > MAX_DEPTH { None } else { self.sum(tokens) };
        self.depth.update(|depth| depth - 1);
        value
    }

    pub fn text(&self, tokens: &[Token]) -> Option<String> {
        let Value::Text(text) = self.value(tokens)? else { return None };
        self.spend(text.len()).map(|()| text)
    }

    pub fn dictionary(&self, tokens: &[Token]) -> Option<Dictionary> {
        if let Value::Dictionary(dictionary) = self.value(tokens)? { Some(dictionary) } else { None }
    }

    /// A copy of a dictionary's entries.
    pub fn entries(&self, tokens: &[Token]) -> Option<Engines> {
        let dictionary = self.dictionary(tokens)?;
        let entries = dictionary.borrow();
        for (key, value) in entries.iter() {
            self.spend(size_of::<[String; 2]>() + key.len() + value.as_ref().map_or(0, String::len))?;
        }
        Some(entries.clone())
    }

    /// What stands in the brackets of `{...}`, `dict(...)` or `update(...)`.
    pub fn items(&self, tokens: &[Token]) -> Option<Engines> {
        let mut entries = Engines::new();
        for item in split(tokens, ',') {
            match (item, &split(item, ':')[..]) {
                ([], _) => {}
                ([Token::Symbol('*'), Token::Symbol('*'), other @ ..], _) => entries.extend(self.entries(other)?),
                ([Token::Name(key), Token::Symbol('='), value @ ..], _) => {
                    _ = entries.insert(key.clone(), self.text(value))
                }
                (_, [key, value]) => _ = entries.insert(self.text(key)?, self.text(value)),
                _ => entries.extend(self.entries(item)?),
            }
        }
        Some(entries)
    }

    fn spend(&self, bytes: usize) -> Option<()> {
        self.copied.update(|copied| copied.saturating_add(bytes));
        (self.copied.get() <= MAX_COPIED).then_some(())
    }

    fn sum(&self, tokens: &[Token]) -> Option<Value> {
        if let operands @ [_, _, ..] = &split(tokens, '|')[..] {
            let all: Option<Vec<Engines>> = operands.iter().map(|operand| self.entries(operand)).collect();
            return Some(all?.into_iter().flatten().collect::<Engines>().into());
        }
        if let operands @ [_, _, ..] = &split(tokens, '+')[..] {
            return joined(operands.iter().map(|operand| self.text(operand)));
        }
        match last_brackets(tokens) {
            Some(([], '(', inside)) => self.value(inside),
            Some(([], '{', inside)) => self.items(inside).map(Value::from),
            Some(([name], '(', inside)) if name.is_name("dict") => self.items(inside).map(Value::from),
            Some(([whole @ .., Token::Symbol('.'), name], '(', [])) if name.is_name("copy") => {
                self.entries(whole).map(Value::from)
            }
            Some((whole, '[', key)) => self.dictionary(whole)?.borrow().get(&self.text(key)?)?.clone().map(Value::Text),
            Some(_) => None,
            None => match dotted_name(tokens) {
                Some(name) => self.variables.get(&name).cloned(),
                None if tokens.is_empty() => None,
                None => joined(tokens.iter().map(|token| match token {
                    Token::Text(text) => Some(text.clone()),
                    Token::Format(text) => self.format(text),
                    _ => None,
                })),
            },
        }
    }

    /// An f-string whose fields are plain names.
    fn format(&self, mut rest: &str) -> Option<String> {
        let mut text = String::new();
        while let Some(at) = rest.find(['{', '}']) {
            text += &rest[..at];
            rest = &rest[at..];
            let (length, filling) = match rest.get(..2) {
                Some("{{" | "}}") => (2, rest[..1].to_owned()),
                _ => {
                    let (length, name) = braces::placeholder(rest)?;
                    (length, self.text(&[Token::Name(name.trim().to_owned())])?)
                }
            };
            text += &filling;
            rest = &rest[length..];
        }
        Some(text + rest)
    }
}

fn joined(pieces: impl Iterator<Item = Option<String>>) -> Option<Value> {
    pieces.collect::<Option<String>>().filter(|text| text.len() <= MAX_LENGTH).map(Value::Text)
}

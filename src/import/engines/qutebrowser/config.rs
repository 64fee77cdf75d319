//! `config.py`. It is never run: assignments of plain data are followed, and the rest is reported.

use std::env;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::expression::{Dictionary, Scope, Value};
use super::tokens::{self, Statement, Token, dotted_name, last_brackets, split};
use super::{DEFAULT, Engines, SETTING, STOCK_URL, autoconfig};
use crate::decode::decode;
use crate::error::{Error, Result};
use crate::import::source::Document;

const VARIABLE: &str = "c.url.searchengines";
const COMPOUND: [&str; 10] = ["if", "elif", "else", "for", "while", "with", "try", "except", "finally", "def"];
/// How many files `config.source` may bring in.
const MAX_FILES: usize = 100;

struct Reader {
    scope: Scope,
    /// That of the first file, if it is a local one.
    folder: Option<PathBuf>,
    sourced: Vec<PathBuf>,
    warnings: Vec<String>,
}

/// The engines, and what could not be read.
pub fn read(document: &Document, text: &str) -> (Engines, Vec<String>) {
    let folder = document.path().and_then(Path::parent).map(Path::to_owned);
    let sourced = document.path().and_then(|path| path.canonicalize().ok()).into_iter().collect();
    let mut reader = Reader { scope: Scope::default(), folder, sourced, warnings: Vec::new() };
    reader.set_engines(Engines::from([(DEFAULT.to_owned(), Some(STOCK_URL.to_owned()))]));
    reader.file(&document.name, text);
    (reader.engines().take(), reader.warnings)
}

impl Reader {
    fn engines(&self) -> Dictionary {
        self.scope.dictionary(&[Token::Name(VARIABLE.to_owned())]).unwrap_or_default()
    }

    fn set_engines(&mut self, engines: Engines) {
        self.scope.variables.insert(VARIABLE.to_owned(), engines.into());
    }

    fn file(&mut self, name: &str, text: &str) {
        for Statement { line, is_indented, tokens } in tokens::statements(text) {
            // `if ...: statement`, on one line.
            let is_compound = COMPOUND.iter().any(|keyword| tokens[0].is_name(keyword));
            let start = if is_compound { split(&tokens, ':')[0].len() + 1 } else { 0 };
            let Some(tokens) = tokens.get(start..).filter(|tokens| !tokens.is_empty()) else { continue };
            let is_relevant = self.concerns_engines(tokens);
            let problem = match self.statement(tokens) {
                Err(error) => format!("brings in a file that was not read: {}", error.message.unwrap_or_default()),
                Ok(None) if is_relevant => "is code, and was not read".to_owned(),
                Ok(_) if is_relevant && (is_indented || is_compound) => {
                    "is in a block, and was read as if that always runs".to_owned()
                }
                Ok(_) => continue,
            };
            self.warnings.push(format!("{name}: line {line} {problem}"));
        }
    }

    /// Whether a statement may change the engines.
    fn concerns_engines(&self, tokens: &[Token]) -> bool {
        let target = split(tokens, '=')[0];
        let is_named =
            |token: &Token| token.is_name("searchengines") || matches!(token, Token::Text(text) if text == SETTING);
        target.iter().any(is_named)
            || matches!(tokens, [config, _, source, ..] if config.is_name("config") && source.is_name("source"))
            || (target.len() > 1
                && self.scope.dictionary(&target[..1]).is_some_and(|other| Rc::ptr_eq(&other, &self.engines())))
    }

    /// `None` if it is not understood.
    fn statement(&mut self, tokens: &[Token]) -> Result<Option<()>> {
        if let [targets @ .., value] = &split(tokens, '=')[..]
            && !targets.is_empty()
        {
            let outcomes: Vec<_> = targets.iter().map(|target| self.assign(target, value)).collect();
            return Ok(outcomes.into_iter().collect());
        }
        Ok(match last_brackets(tokens) {
            Some(([del, whole @ ..], '[', key)) if del.is_name("del") => self.remove(whole, key),
            Some(([whole @ .., Token::Symbol('.'), Token::Name(method)], '(', inside)) => {
                let arguments = split(inside, ',');
                match (dotted_name(whole).as_deref(), method.as_str(), &arguments[..]) {
                    (Some("config"), "source", [file, ..]) => {
                        self.scope.text(file).map(|file| self.source(&file)).transpose()?
                    }
                    (Some("config"), "load_autoconfig", _) if inside.iter().any(|token| token.is_name("False")) => {
                        Some(())
                    }
                    (Some("config"), "load_autoconfig", _) => Some(self.load_autoconfig()?),
                    (Some("config"), "set", [name, value, ..]) if self.scope.text(name).as_deref() == Some(SETTING) => {
                        self.scope.entries(value).map(|engines| self.set_engines(engines))
                    }
                    (_, "update", _) => self.update(whole, self.scope.items(inside)),
                    (_, "pop", [key, ..]) => self.remove(whole, key),
                    (_, "clear", _) => self.scope.dictionary(whole).map(|dictionary| dictionary.borrow_mut().clear()),
                    _ => None,
                }
            }
            _ => None,
        })
    }

    fn assign(&mut self, target: &[Token], value: &[Token]) -> Option<()> {
        // `name: type = value`
        let target = split(target, ':')[0];
        let name = match (target, last_brackets(target)) {
            ([whole @ .., Token::Symbol('|')], _) => return self.update(whole, self.scope.entries(value)),
            ([name @ .., Token::Symbol('+')], _) => {
                let sum = self.scope.value(&[target, value].concat());
                return self.bind(dotted_name(name)?, sum);
            }
            (_, Some((whole, '[', key))) => {
                return self.update(whole, Some(Engines::from([(self.scope.text(key)?, self.scope.text(value))])));
            }
            _ => dotted_name(target)?,
        };
        self.bind(name, self.scope.value(value))
    }

    fn bind(&mut self, name: String, value: Option<Value>) -> Option<()> {
        match value {
            Some(Value::Text(_)) | None if name == VARIABLE => return None,
            Some(value) => self.scope.variables.insert(name, value),
            None => self.scope.variables.remove(&name),
        };
        Some(())
    }

    fn update(&self, whole: &[Token], entries: Option<Engines>) -> Option<()> {
        self.scope.dictionary(whole)?.borrow_mut().extend(entries?);
        Some(())
    }

    fn remove(&self, whole: &[Token], key: &[Token]) -> Option<()> {
        let key = self.scope.text(key)?;
        self.scope.dictionary(whole)?.borrow_mut().remove(&key);
        Some(())
    }

    fn source(&mut self, file: &str) -> Result<()> {
        let folder = self.folder.as_ref().ok_or_else(|| Error::input("only a local file may lead to another"))?;
        let path = match (file.strip_prefix("~/"), env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => folder.join(file),
        };
        let real = path.canonicalize().map_err(|cause| Error::read(&path, &cause))?;
        if self.sourced.len() > MAX_FILES {
            return Err(Error::input(format!("it is past the limit of {MAX_FILES} files")));
        }
        if !self.sourced.contains(&real) {
            self.sourced.push(real);
            let document = Document::read(&path)?;
            self.file(&document.name, &decode(&document.bytes, None).text);
        }
        Ok(())
    }

    /// On macOS, the file is not beside `~/.qutebrowser/config.py`.
    fn load_autoconfig(&mut self) -> Result<()> {
        let folders = self.folder.iter().flat_map(|folder| {
            let elsewhere =
                folder.ends_with(".qutebrowser").then(|| folder.with_file_name("Library/Preferences/qutebrowser"));
            [folder.clone()].into_iter().chain(elsewhere)
        });
        if let Some(path) = folders.map(|folder| folder.join("autoconfig.yml")).find(|path| path.is_file()) {
            let document = Document::read(&path)?;
            if let Some(engines) = autoconfig::read(&document, &document.text()?)? {
                self.set_engines(engines);
            }
        }
        Ok(())
    }
}

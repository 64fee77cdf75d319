//! The words of a call, read by the option table as a backend reads them.

use super::{Backend, Switch};
use crate::text::quoted;

#[derive(Default)]
pub struct Call<'a> {
    /// Each with its value, if it takes one.
    pub options: Vec<(&'a Switch, &'a str)>,
    pub terms: Vec<&'a str>,
}

impl<'a> Call<'a> {
    /// The error says why a backend would refuse `words`.
    pub fn parse(backend: &'a Backend, words: &'a [String]) -> Result<Self, String> {
        let find = |spelling: &str, takes_value: bool| {
            let mut fitting = backend.switches.iter().filter(|switch| switch.takes_value() == takes_value);
            fitting.find(|switch| switch.spellings().any(|own| own == spelling))
        };
        let mut call = Self::default();
        let mut words = words.iter().map(String::as_str);
        while let Some(word) = words.next().filter(|word| *word != "--") {
            let option = if word.starts_with("--") { &word[1..] } else { word };
            let attached = option.split_once('=').and_then(|(spelling, value)| Some((find(spelling, true)?, value)));
            if let Some(found) = attached.or_else(|| Some((find(option, false)?, ""))) {
                call.options.push(found);
            } else if let Some(switch) = find(option, true) {
                call.options.push((switch, words.next().ok_or_else(|| format!("{} needs a value", quoted(word)))?));
            } else if word.starts_with('-') && word != "-" && call.terms.is_empty() {
                return Err(format!("unknown option {}", quoted(word)));
            } else if !word.is_empty() {
                call.terms.push(word);
                if backend.request.is_verbatim {
                    break;
                }
            }
        }
        call.terms.extend(words.filter(|word| !word.is_empty()));
        Ok(call)
    }
}

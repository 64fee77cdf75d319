//! Turns templates into a spec's URLs, and their parameters into options.

use std::collections::HashMap;

use encoding_rs::Encoding;

use super::template::{Parameter, Part, Template};
use crate::console;
use crate::import::draft::{Choice, Draft, literal};
use crate::import::xml::Element;
use crate::model::encoding::Charset;
use crate::spec::Flag;

pub struct Translator<'a> {
    root: &'a Element,
    draft: &'a mut Draft,
    /// The variable of each parameter.
    variables: HashMap<(Option<String>, String), String>,
}

impl<'a> Translator<'a> {
    pub fn new(root: &'a Element, draft: &'a mut Draft) -> Self {
        Self { root, draft, variables: HashMap::new() }
    }

    pub fn search(&mut self, template: &Template<'_>) -> String {
        for part in &template.parts {
            if let Part::Parameter(parameter) = part
                && self.fixed(parameter).is_none()
                && !self.variables.contains_key(&parameter.key())
            {
                let variable = self.declare(parameter, template);
                self.variables.insert(parameter.key(), variable);
            }
        }
        self.suggestions(template)
    }

    /// Declares no options: a parameter that the search lacks gets a plain value.
    pub fn suggestions(&self, template: &Template<'_>) -> String {
        let mut is_in_query = false;
        let translate = |part: &Part| match part {
            Part::Text(text) => {
                let in_charset = |c: char| {
                    is_in_query |= c == '?';
                    if is_in_query && !c.is_ascii() { self.draft.encode(&c.to_string()) } else { c.to_string() }
                };
                literal(&text.chars().map(in_charset).collect::<String>())
            }
            Part::Parameter(parameter) => self
                .fixed(parameter)
                .or_else(|| self.variables.get(&parameter.key()).map(|variable| format!("{{{variable}}}")))
                .unwrap_or_else(|| self.draft.encode(&self.default(parameter, template))),
        };
        template.parts.iter().map(translate).collect()
    }

    /// What stands for a parameter that is no option.
    fn fixed(&self, parameter: &Parameter) -> Option<String> {
        match parameter.standard().as_str() {
            "searchterms" => Some("{query}".to_owned()),
            "inputencoding" => Some(self.draft.encode(self.draft.charset.map_or("UTF-8", |used| self.label(used)))),
            "outputencoding" => Some(self.draft.encode(self.root.texts("OutputEncoding").next().unwrap_or("UTF-8"))),
            _ => None,
        }
    }

    /// What the description calls `charset`.
    fn label(&self, charset: Charset) -> &'a str {
        let is_its = |label: &&str| Encoding::for_label(label.as_bytes()).and_then(Charset::new) == Some(charset);
        self.root.texts("InputEncoding").find(is_its).unwrap_or(charset.name())
    }

    fn default(&self, parameter: &Parameter, template: &Template<'_>) -> String {
        let declaration = template.declaration(parameter);
        if parameter.is_optional || declaration.is_some_and(|declaration| declaration.attribute("minimum") == Some("0"))
        {
            return String::new();
        }
        let first_option =
            declaration.and_then(|declaration| declaration.all("Option").find_map(|option| option.attribute("value")));
        let default = first_option.or_else(|| match parameter.standard().as_str() {
            "count" => Some("30"),
            "language" => self.root.texts("Language").find(|language| *language != "*").or(Some("en")),
            "startpage" => template.element.attribute("pageOffset").or(Some("1")),
            "startindex" => template.element.attribute("indexOffset").or(Some("1")),
            _ => None,
        });
        default.unwrap_or_default().to_owned()
    }

    /// The options answer to the names that opensearch2elvis gives them, and to the parameters' own.
    fn declare(&mut self, parameter: &Parameter, template: &Template<'_>) -> String {
        let declaration = template.declaration(parameter);
        let choice = |option: &Element| {
            Some(Choice {
                value: option.attribute("value")?.to_owned(),
                label: option.attribute("label").unwrap_or_default().to_owned(),
            })
        };
        let choices: Vec<Choice> =
            declaration.into_iter().flat_map(|declaration| declaration.all("Option")).filter_map(choice).collect();
        let default = self.default(parameter, template);
        let lower_case = parameter.name.to_ascii_lowercase();
        let (wish, description, special) = match (parameter.standard().as_str(), default.as_str()) {
            ("count", default) => ("results", "Number of results", (default == "30").then_some(Flag::UseResults)),
            ("language", default) => {
                ("language", "Language of the results", (default == "en").then_some(Flag::UseLanguage))
            }
            ("startpage", _) => ("startpage", "Page of results to show", None),
            ("startindex", _) => ("startindex", "Position of the first result", None),
            _ => (lower_case.as_str(), "", None),
        };
        let (variable, typename) = match special {
            _ if !choices.is_empty() => (self.draft.one_of(wish, &default, &choices), "enum"),
            Some(flag) if self.draft.claim(wish) => {
                self.draft.flag(flag, "");
                (wish.to_owned(), "special")
            }
            _ => (self.draft.anything(wish, &default), "anything"),
        };
        self.draft.describe(
            &variable,
            declaration.and_then(|declaration| declaration.attribute("title")).unwrap_or(description),
        );
        self.draft.alias(&parameter.name, &variable, typename);
        if let Some(prefix) = &parameter.prefix {
            self.draft.alias(&format!("{prefix}{lower_case}"), &variable, typename);
        }
        if default.is_empty() && !parameter.is_optional && declaration.is_none() {
            console::warning(&format!("the site needs a value for -{variable}, and names no default"));
        }
        variable
    }
}

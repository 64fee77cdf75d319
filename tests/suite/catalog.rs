//! The built-in specs.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::support::{Sandbox, fixture, project};

fn rows(sandbox: &Sandbox) -> Vec<Value> {
    serde_json::from_str(&sandbox.mk(&["list", "--json"]).out()).unwrap()
}

fn strings(value: &Value) -> Vec<&str> {
    value.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

/// A file of the catalog, which has one word on each line.
struct Entry {
    name: String,
    text: String,
}

impl Entry {
    fn all() -> Vec<Self> {
        let read = |path: PathBuf| Self {
            name: path.file_stem().unwrap().to_str().unwrap().to_owned(),
            text: fs::read_to_string(&path).unwrap(),
        };
        fs::read_dir(project("catalog")).unwrap().map(|file| read(file.unwrap().path())).collect()
    }

    /// The value of each `--FLAG=`, without its outer quotes.
    fn flag(&self, flag: &str) -> Vec<&str> {
        let start = format!("--{flag}=");
        self.text.lines().filter_map(|line| Some(line.strip_prefix(&start)?.trim_matches(['\'', '"']))).collect()
    }

    /// What follows `VARIABLE:` in each `--FLAG=`.
    fn about(&self, flag: &str, variable: &str) -> Vec<&str> {
        self.flag(flag).into_iter().filter_map(|value| value.strip_prefix(variable)?.strip_prefix(':')).collect()
    }

    fn variables(&self) -> Vec<&str> {
        let declarations = ["enum", "anything", "list", "yes-no"].into_iter().flat_map(|flag| self.flag(flag));
        declarations.map(|value| value.split(':').next().unwrap()).collect()
    }

    /// The values that help shows, but for those of a built-in set.
    fn values(&self, variable: &str) -> Vec<&str> {
        let listed =
            self.about("enum", variable).into_iter().flat_map(|rest| rest.split_once(':').unwrap().1.split(','));
        let described = ["value", "describe-value"].into_iter().flat_map(|flag| self.about(flag, variable));
        let named = described.map(|rest| rest.split(['=', ':']).next().unwrap());
        listed.chain(named).filter(|value| !value.is_empty()).collect()
    }

    /// The ways to type a variable's default, each with `=` before a value.
    fn default_settings(&self) -> Vec<String> {
        let mut settings: Vec<String> =
            self.flag("use-host-option").iter().map(|host| format!("-host={host}")).collect();
        for declaration in ["enum", "anything", "yes-no"].into_iter().flat_map(|flag| self.flag(flag)) {
            let [variable, default, ..] = declaration.split(':').collect::<Vec<_>>()[..] else { continue };
            let start = |flag, end: String| self.flag(flag).into_iter().filter_map(move |value| value.split_once(&end));
            for name in start("alias", format!(":{variable}:")).map(|(name, _)| name).chain([variable]) {
                settings.push(format!("-{name}={default}"));
                match default {
                    "yes" => settings.push(format!("-{name}")),
                    "no" => settings.push(format!("-no-{name}")),
                    _ => {}
                }
            }
            let flags = start("flag", format!(":{variable}:")).filter(|(_, value)| *value == default);
            settings.extend(flags.map(|(name, _)| format!("-{name}")));
        }
        settings
    }

    /// The options in its examples that change nothing.
    fn idle_options(&self) -> Vec<String> {
        let settings = self.default_settings();
        let mut found = Vec::new();
        for example in self.flag("example") {
            let words: Vec<&str> = example.split(" => ").next().unwrap().split(' ').collect();
            let typed = words.windows(2).map(|pair| pair.join("=")).chain(words.iter().map(|word| word.to_string()));
            found.extend(typed.filter(|word| settings.contains(word)).map(|word| format!("{} {word}", self.name)));
        }
        found
    }

    /// Where the entry departs from the vocabulary in docs/catalog.md.
    fn departures(&self) -> Vec<String> {
        const TIMES: [&str; 6] = ["any", "hour", "day", "week", "month", "year"];
        const SYNONYMS: [&str; 10] =
            ["relevance", "relevant", "newest", "latest", "date", "oldest", "votes", "points", "score", "popular"];
        let mut found = Vec::new();
        for variable in self.variables() {
            let values = self.values(variable);
            let mut require = |holds: bool, rule: &str| {
                found.extend((!holds).then(|| format!("{} -{variable}: {rule}", self.name)));
            };
            let is_enum = !self.about("enum", variable).is_empty();
            require(!values.contains(&"all"), "the value that turns a filter off is any");
            match variable {
                "sort" => {
                    require(is_enum, "is an enum");
                    require(!values.iter().any(|value| SYNONYMS.contains(value)), "shows best, new, old and top");
                }
                "time" => {
                    require(is_enum && values.contains(&"any"), "is an enum with any");
                    require(values.iter().all(|value| TIMES.contains(value)), "has only the usual spans");
                }
                "language" => {
                    let is_code = |value: &&str| value.split('-').next().unwrap().len() == 2;
                    require(
                        values.iter().all(|value| is_code(value) || ["any", "simple"].contains(value)),
                        "has codes",
                    );
                    require(values.len() > 1 || self.about("values", variable) == ["languages"], "offers values");
                    require(self.about("env", variable) == ["SURFRAW_lang"], "follows $SURFRAW_lang");
                }
                "lang" => {
                    require(self.about("describe", variable)[0].contains("programming"), "is a programming language");
                    require(self.about("env", variable).is_empty(), "ignores the human language");
                }
                "order" | "period" | "age" | "locale" | "hl" => require(false, "has a usual name"),
                _ => {}
            }
        }
        found
    }
}

#[test]
fn every_example_gives_its_url_on_both_targets() {
    let sandbox = Sandbox::new();
    for entry in Entry::all() {
        let examples = entry.flag("example");
        let has_urls = !examples.is_empty() && examples.iter().all(|example| example.contains(" => http"));
        assert!(has_urls, "{} needs examples, each with its URL", entry.name);
    }
    let catalog = project("catalog");
    sandbox.mk(&["check", "--run-code", "--target=zsh", "--target=surfraw", catalog.to_str().unwrap()]).ok();
}

/// As after `mklookup show github > specs/work.in`.
#[test]
fn a_copy_under_another_name_passes_its_examples() {
    let sandbox = Sandbox::new();
    for Entry { name, text } in Entry::all() {
        assert!(!text.contains(&format!("SURFRAW_{name}_")), "{name} holds its own name in a snippet");
        sandbox.write(&format!("copies/my-{name}.in"), &text);
    }
    sandbox.mk_line("check --run-code copies").ok();
}

#[test]
fn no_example_sets_an_option_to_its_default() {
    assert_eq!(Entry::all().iter().flat_map(Entry::idle_options).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_elvi_pass_shellcheck() {
    let sandbox = Sandbox::new();
    sandbox.mk_line("install --target=surfraw --dir=out").ok();
    assert_eq!(sandbox.run("sh", &["-c", "shellcheck out/*"]).out(), "");
}

/// Each line of a file is a name, the arguments and the URL.
fn assert_calls(files: &[&str]) {
    let sandbox = Sandbox::installed();
    sandbox.mk_line("install --target=surfraw --dir=out").ok();
    for file in files {
        for line in fs::read_to_string(fixture(file)).unwrap().lines() {
            let [name, arguments, url] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{line:?} has not three fields")
            };
            assert_eq!(sandbox.url_of(name, &arguments.split_whitespace().collect::<Vec<_>>()), url);
        }
    }
}

/// Many use a spelling that help no longer shows.
#[test]
fn released_calls_keep_their_urls_on_both_targets() {
    assert_calls(&["catalog/developer.tsv", "catalog/general.tsv"]);
}

#[test]
fn calls_that_help_has_no_room_for_give_their_urls_on_both_targets() {
    assert_calls(&["catalog/edges.tsv"]);
}

#[test]
fn words_after_a_pasted_address_are_encoded() {
    let calls = fs::read_to_string(fixture("catalog/edges.tsv")).unwrap();
    let entries = Entry::all();
    let examples = entries.iter().flat_map(|entry| entry.flag("example").into_iter().map(|call| (&*entry.name, call)));
    let mut script = "zstyle ':lookup:*' default-host x.example\n".to_owned();
    for (name, call) in examples.chain(calls.lines().map(|line| line.split_once('\t').unwrap())) {
        let arguments = call.split(" => ").next().unwrap().split('\t').next().unwrap();
        if let Some(address) = arguments.split([' ', '\'']).find(|word| word.contains("://")) {
            script += &format!("lu -p {name} -- '{address}' more; lu -p {name} -- '{address} more'\n");
        }
    }
    let urls = Sandbox::installed().zsh(&script).out();
    assert!(urls.lines().count() > 80, "{urls}");
    assert_eq!(urls.lines().filter(|url| url.contains([' ', '"'])).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn entries_are_described_tagged_sourced_and_distinct() {
    Sandbox::new().mk(&["build", "--check", project("catalog").to_str().unwrap()]).out();
    let mut names = BTreeSet::new();
    for entry in Entry::all() {
        let Entry { name, text } = &entry;
        assert!(text.starts_with("# Source: "), "{name} names no source");
        assert!(entry.flag("description").len() == 1 && !entry.flag("tag").is_empty(), "{name}");
        let mut unconditional = text.lines().filter(|line| !line.starts_with("--url-if="));
        assert!(!unconditional.any(|line| line.contains("$(")), "{name} would fork on every call");
        for word in entry.flag("nickname").into_iter().chain([name.as_str()]) {
            assert!(names.insert(word.to_owned()), "{word} names two entries");
        }
    }
}

#[test]
fn entries_keep_to_the_vocabulary() {
    assert_eq!(Entry::all().iter().flat_map(Entry::departures).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_style_set_once_works_everywhere() {
    let sandbox = Sandbox::installed();
    let entries = Entry::all();
    for (variable, value) in [("language", "de"), ("sort", "new"), ("sort", "top"), ("time", "year")] {
        let names = entries.iter().filter(|entry| entry.variables().contains(&variable)).map(|entry| &entry.name);
        let names: Vec<&str> = names.map(String::as_str).collect();
        assert!(names.len() >= 10, "{variable}: {names:?}");
        let urls = |setting: &str, call: &str| {
            let hosts = "zstyle ':lookup:*' default-host x.example";
            sandbox.zsh(&format!("{hosts}; {setting}\nfor name in {}; do {call}; done", names.join(" "))).out()
        };
        // A backend that lacks the value refuses it when it is typed, and keeps its own default under the style.
        let typed = urls("", &format!("lu -p $name -{variable} {value} x 2>/dev/null || lu -p $name x"));
        assert_ne!(typed, urls("", "lu -p $name x"));
        assert_eq!(urls(&format!("zstyle ':lookup:*' default-{variable} {value}"), "lu -p $name x"), typed);
        if variable == "language" {
            assert_eq!(urls(&format!("SURFRAW_lang={value}"), "lu -p $name x"), typed);
        }
    }
}

#[test]
fn a_programming_language_is_not_the_human_one() {
    let sandbox = Sandbox::installed();
    let calls = "lu -p github,codeberg,gist,grepapp,sourcegraph x";
    let with_language = sandbox.zsh(&format!("zstyle ':lookup:*' default-language de; SURFRAW_lang=de; {calls}"));
    assert_eq!(with_language.out(), sandbox.zsh(calls).out());
}

#[test]
fn one_style_points_a_product_at_your_server() {
    let sandbox = Sandbox::installed();
    let private = ["jira", "confluence", "searxng"];
    let public = ["github", "gitlab", "codeberg", "mediawiki", "discourse", "sourcegraph", "sphinx", "mastodon"];
    for name in private.iter().chain(&public) {
        let style = format!("zstyle ':lookup:*:{name}:*' default-host work.example:8443/tools");
        let urls = sandbox.zsh(&format!("{style}; lu -p {name}; lu -p {name} words")).out();
        let (home, search) = urls.split_once('\n').unwrap();
        assert_eq!(home.trim_end_matches('/'), "https://work.example:8443/tools");
        assert!(search.starts_with("https://work.example:8443/tools/") && search.contains("=words"), "{search}");
    }
    for name in private {
        let outcome = sandbox.lu(name, &["words"]).says(&[&format!(":lookup:*:{name}:*"), "default-host"]);
        assert!(outcome.status != 0 && outcome.stdout.is_empty(), "{outcome:?}");
    }
}

#[test]
fn zsh_lookups_letters_and_styles_work() {
    let script = "lu -p google -1 x; lu -p deb_bts -p zsh; lu -p zsh_mla -w 12345
        zstyle ':lookup:*' default-location de; zstyle ':lookup:*' use-first-hit true; lu -p wikipedia,google x";
    let expected = [
        "https://www.google.com/search?q=x&btnI=1",
        "https://bugs.debian.org/cgi-bin/pkgreport.cgi?pkg=zsh",
        "https://www.zsh.org/cgi-bin/mla/redirect?WORKERNUMBER=12345",
        "https://de.wikipedia.org/w/index.php?search=x",
        "https://www.google.com/search?q=x&btnI=1",
    ];
    assert_eq!(Sandbox::installed().zsh(script).out(), expected.join("\n"));
}

/// `UPDATE_DOCS=1` rewrites the generated part of the page.
#[test]
fn the_catalog_page_is_current() {
    const MARK: &str = "<!-- Generated from here on. -->\n";
    let rows = rows(&Sandbox::new());
    let mut sections: BTreeMap<&str, String> = BTreeMap::new();
    for row in &rows {
        let [name, description] = ["name", "description"].map(|key| row[key].as_str().unwrap());
        let line =
            format!("| [{name}](../catalog/{name}.in) | {} | {description} |\n", strings(&row["nicknames"]).join(", "));
        sections.entry(strings(&row["tags"])[0]).or_default().push_str(&line);
    }
    let table = |(tag, lines): (&&str, &String)| {
        format!("\n## {tag}\n\n| name | nicknames | description |\n|---|---|---|\n{lines}")
    };
    let path = project("docs/catalog.md");
    let page = fs::read_to_string(&path).unwrap();
    let tables: String = sections.iter().map(table).collect();
    let expected = format!(
        "{}{MARK}\nThe {} backends, each under its first tag:\n{tables}",
        page.split(MARK).next().unwrap(),
        rows.len()
    );
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &expected).unwrap();
    }
    assert!(
        fs::read_to_string(&path).unwrap() == expected,
        "docs/catalog.md is out of date; run this test with UPDATE_DOCS=1"
    );
}

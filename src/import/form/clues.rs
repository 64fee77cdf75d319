//! What a page's words and markup say about a form or a text box. Each clue has a weight.

use scraper::ElementRef;
use url::Url;

use super::controls::{Control, Form, Kind};
use crate::import::html::{self, ancestors, around};

/// What sites call the search box.
const BOX_NAMES: &str = "q qs qt s k kw wd query keys keyword keywords term terms text word words";

/// A word that starts with `*` counts inside a longer one too.
const SEARCH: &str = "*search *srch *query *keyword *lookup find finder *looking *suche suchst suchbegriff *cherche *busca \
    *busqueda *búsqueda cerca ricerca *pesquis *procur *zoek *szuka *hledat *hledán *hľad *keres sök söka søg søk haku \
    hae caută cauta ara arama cari kiếm *поиск найти искать *пошук знайти *търс *αναζήτ *検索 *さがす *探す *キーワード \
    *搜 *查询 *查詢 *关键 *關鍵 *검색 *بحث *جستجو *חיפוש *חפש *खोज *ค้นหา *🔍 *🔎 *magnif";

/// What other forms are for.
const ERRANDS: &str = "*subscri *newsletter *signup *signin *login *logon register registration password *comment \
    *feedback contact *donat checkout cart basket coupon *captcha reply survey chat join *abonn *anmeld *suscri inscription";

/// What other boxes ask for.
const PARTICULARS: &str = "*email mail phone tel telephone name *firstname *lastname *username user nickname message \
    *password *comment *captcha coupon quantity qty amount website";

/// What a search of something else than the site is about.
const SIDELINES: &str = "zip *zipcode *postcode postal city location *locator stores dealer filter \
    thread reviews table";
const WHOLE_SITE: &str = "site *sitesearch global main header masthead";

/// Classes that hide an element in the common style sheets.
const HIDING: [&str; 4] = ["hidden", "hide", "is-hidden", "d-none"];
/// A form with more text than this is not captioned by it.
const MOST_CAPTION: usize = 80;

/// Text in lower case, and its words. `searchBox` and `sign-up` give `search`, `box`, `sign`, `up` and `signup`.
struct Words(Vec<String>);

impl Words {
    fn new<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut words = Vec::new();
        for text in texts {
            let mut spaced = String::new();
            for c in text.chars().take(300) {
                if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
                    spaced.push(' ');
                }
                spaced.push(c);
            }
            let spaced = spaced.to_lowercase().replace("research", "");
            let is_gap = |c: char| c.is_whitespace() || c == '…' || (c.is_ascii() && !c.is_ascii_alphabetic());
            let own: Vec<&str> = spaced.split(is_gap).filter(|word| !word.is_empty()).collect();
            let phrasal = own.windows(2).filter(|pair| ["sign", "log"].contains(&pair[0])).map(<[&str]>::concat);
            words.extend(phrasal.chain(own.iter().map(|word| (*word).to_owned())));
        }
        Self(words)
    }

    fn of(element: ElementRef<'_>, attributes: &[&str]) -> Self {
        Self::new(attributes.iter().filter_map(|name| element.attr(name)))
    }

    fn say(&self, list: &str) -> bool {
        list.split(' ').any(|wanted| match wanted.strip_prefix('*') {
            Some(part) => self.0.iter().any(|word| word.contains(part)),
            None => self.0.iter().any(|word| word == wanted),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Weight {
    /// The clues that this is a search, less the clues that it is something else.
    pub search: i32,
    /// The clues that it is the page's main one.
    pub prominence: i32,
}

impl Weight {
    pub fn total(self) -> i32 {
        self.search + self.prominence
    }
}

fn sum(clues: &[(bool, i32)]) -> i32 {
    clues.iter().filter(|(is_there, _)| *is_there).map(|(_, weight)| weight).sum()
}

/// `None` if terms cannot be typed into `control`.
pub fn weigh_box(control: &Control<'_>) -> Option<Weight> {
    let element = control.element;
    let Kind::Text { input_type, .. } = &control.kind else { return None };
    let others = "email password tel url number range color date time datetime-local month week";
    if others.split(' ').any(|other| other == input_type) {
        return None;
    }
    let name = control.name.rsplit(['[', ']', '$', ':', '.']).find(|part| !part.is_empty()).unwrap_or_default();
    let is_named = BOX_NAMES.split(' ').any(|known| known.eq_ignore_ascii_case(name));
    // A name is one clue, even if it is a word for "search" too.
    let code = Words::of(
        element,
        &["name", "id", "class", "autocomplete", "enterkeyhint", "inputmode"][usize::from(is_named)..],
    );
    let hints = ["placeholder", "aria-label", "title", "value"].into_iter().filter_map(|name| element.attr(name));
    let shown = Words::new(hints.chain([control.label.as_str()]));
    let is_typed = input_type == "search" || html::has(element, "role", "searchbox");
    let is_prose = element.value().name() == "textarea" && name != "q";
    let asks_other = Words::of(element, &["name", "autocomplete"]).say(PARTICULARS) || shown.say(PARTICULARS);
    let search = sum(&[
        (is_typed, 5),
        (is_named && !is_prose, 4),
        (shown.say(SEARCH), 4),
        (code.say(SEARCH), 3),
        (asks_other && !shown.say(SEARCH), -2),
    ]);
    let prominence = sum(&[
        (is_hidden(element) || element.attr("readonly").is_some(), -5),
        (code.say(SIDELINES) || shown.say(SIDELINES), if is_named { -3 } else { -5 }),
        (code.say(WHOLE_SITE) || shown.say(WHOLE_SITE), 1),
        (is_prose, -2),
    ]);
    Some(Weight { search, prominence })
}

/// The clues around the search box, which is `text_box`. `page` is the page's own URL.
pub fn weigh_form(form: &Form<'_>, text_box: &Control<'_>, page: Option<&Url>) -> Weight {
    let element = form.element;
    let action = form.setting("action");
    let attributes = ["id", "class", "name", "aria-label", "title"].into_iter().filter_map(|name| element.attr(name));
    let code = Words::new(attributes.chain([action]));
    let button_text = form.button.map(html::text).unwrap_or_default();
    let button_hints = ["value", "aria-label", "title", "alt", "class", "id"].map(|name| form.button?.attr(name));
    let button = Words::new(button_hints.into_iter().flatten().chain([button_text.as_str()]));
    let outside = || ancestors(text_box.element);
    let has_role = outside().any(|outer| outer.value().name() == "search" || html::has(outer, "role", "search"));
    let is_in_search = ancestors(element)
        .take(2)
        .any(|outer| outer.value().name() != "body" && Words::of(outer, &["id", "class"]).say(SEARCH));
    let has_input = |wanted: &str| {
        let is_wanted = |kind: &Kind| matches!(kind, Kind::Text { input_type, .. } if input_type == wanted);
        form.controls.iter().any(|control| is_wanted(&control.kind))
    };
    let caption = caption(element);
    let search = sum(&[
        (has_role || html::has(element, "role", "search"), 5),
        (code.say(SEARCH), 3),
        (button.say(SEARCH), 3),
        (caption.say(SEARCH) && !caption.say(ERRANDS) && !button.say(SEARCH), 2),
        (is_in_search, 1),
        (code.say(ERRANDS) || button.say(ERRANDS), -5),
        (has_input("email") || form.controls.iter().any(asks_email), -4),
        (has_input("password") || form.setting("method").eq_ignore_ascii_case("dialog"), -100),
    ]);
    let is_in = |tags: &[&str]| outside().any(|outer| tags.contains(&outer.value().name()));
    let prominence = sum(&[
        (is_in(&["header", "nav"]) || outside().any(|outer| html::has(outer, "role", "banner")), 2),
        (code.say(WHOLE_SITE), 1),
        (is_in(&["footer", "aside"]), -1),
        (code.say(SIDELINES), -3),
        (form.has_no_action(), -6),
        (page.is_some_and(|page| leads_away(page, action)), -3),
        (around(element, "noscript").next().is_some(), -1),
    ]);
    Weight { search, prominence }
}

fn leads_away(page: &Url, action: &str) -> bool {
    let site = |url: &Url| url.host_str().unwrap_or_default().rsplit('.').take(2).collect::<String>();
    page.join(action).is_ok_and(|target| site(&target) != site(page))
}

/// The text in `form` if it is short, and the names of its icons.
fn caption(form: ElementRef<'_>) -> Words {
    let text = Some(html::text(form)).filter(|text| text.chars().count() <= MOST_CAPTION);
    let is_icon = |element: &ElementRef<'_>| {
        ["i", "img", "span", "svg", "use"].contains(&element.value().name()) || html::has(*element, "type", "image")
    };
    let icons = form.descendent_elements().take(50).filter(is_icon);
    let names = icons.flat_map(|icon| ["class", "alt", "aria-label", "src", "href"].map(|name| icon.attr(name)));
    Words::new(names.flatten().chain(text.as_deref()))
}

fn asks_email(control: &Control<'_>) -> bool {
    if !matches!(control.kind, Kind::Text { .. }) {
        return false;
    }
    let sample = control.element.attr("placeholder").and_then(|text| text.split_once('@'));
    let is_address = sample.is_some_and(|(_, domain)| domain.contains('.'));
    (is_address || Words::new([control.name.as_str(), &control.label]).say("*email mail"))
        && !Words::new([control.label.as_str()]).say(SEARCH)
}

/// Whether the markup hides `element`. Style sheets are not read.
fn is_hidden(element: ElementRef<'_>) -> bool {
    [element].into_iter().chain(ancestors(element)).any(|element| {
        let style: String = element.attr("style").unwrap_or_default().chars().take(300).filter(|c| *c != ' ').collect();
        let classes = || element.attr("class").unwrap_or_default().split_whitespace().take(50);
        // As in `hidden md:block` and `d-none d-md-block`.
        let shows_when_wide =
            |class: &str| class.contains(':') || (class.starts_with("d-") && !class.ends_with("-none"));
        element.attr("hidden").is_some()
            || (element.value().name() == "dialog" && element.attr("open").is_none())
            || (classes().any(|class| HIDING.contains(&class)) && !classes().any(shows_when_wide))
            || html::has(element, "aria-hidden", "true")
            || ["display:none", "visibility:hidden"].iter().any(|rule| style.to_ascii_lowercase().contains(rule))
    })
}

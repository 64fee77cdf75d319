//! The formats that are text.

use super::{assert_urls, import};
use crate::support::Sandbox;

pub const CONFIG_PY: &str = r#"import os
host = 'https://b.example'  # c.url.searchengines['zcomment'] = 'https://x.example/{}'
"""
c.url.searchengines['zdoc'] = 'https://x.example/{}'
"""
mine = {
    "DEFAULT": "https://a.example/?q={}",
    '!zbare': 'b.example/é/{quoted}',
    'zgone': 'https://x.example/{}',
    'zenv': os.environ['URL'],
    **dict(zf=f'{host}/{{unquoted}}'),
}
c.url.searchengines = mine
c.url.searchengines['zsum'] = \
    host + r'/\d/{{x}}' '?q={0}'
mine.update({'za': mine["DEFAULT"]}); del c.url.searchengines['zgone']
c.url.searchengines.update(load(open('ran', 'w')))
if os.name == 'posix':
    c.url.searchengines |= {'zif': 'https://c.example/{}'}
"#;

pub const VIMIUM: &str = r##"{"settingsVersion": "2.1", "searchEngines":
    "# za: https://x.example/%s\nza: https://x.example/%s\nzb: https://b.example/é/%S \\\n Raw one\nzc: https://c.example/?q=\nza: https://a.example/?q=%s A\nzjs: javascript:go('%s')\nnonsense"}"##;

pub const VIMIUM_C: &str = r#"{"name": "Vimium C", "searchEngines": [
    "za|z\\:b|~: https://a.example/é?q=$s \\", "  blank=https://a.example/home A",
    "zpath: https://b.example/%s/$$/\\%s",
    "zwords: https://c.example/$s{$1/$2}?q=$s{$+3}",
    "zlast: https://d.example/$s{$-1}"
]}"#;

pub const TRIDACTYLRC: &str = r#"" set searchurls.zold https://x.example/?q=
set searchurls.za https://a.example/é?q=%s&again=%s
set searchurls.zb \
    https://b.example/?q=
set searchurls.zalias zb
set searchurls.zg google
set searchurls.zwords https://c.example/%s1/?q=%s[2:]
set searchurls.zboth https://d.example/%s1?all=%s
set searchurls.ztail https://e.example/%s[2:]
set searchurls.zgone https://x.example/
setnull searchurls.zgone
set jsurls.zjs q => "https://x.example/" + q
js tri.config.set("searchurls", "zcode", url)
"#;

pub const ZSHRC: &str = r#"plugins=(web-search) # ZSH_WEB_SEARCH_ENGINES=(zold https://x.example/)
ZSH_WEB_SEARCH_ENGINES=(zfirst https://x.example/)
export ZSH_WEB_SEARCH_ENGINES=(za "https://a.example/é?a=\$x&q=" # it's the first)
    zb 'https://b.example/(x)/'
    zrun "$(touch ran)" zrun2 $(touch ran)
)
ZSH_WEB_SEARCH_ENGINES+=(zc https://c.example/\?q=)
ZSH_WEB_SEARCH_ENGINES[1]=other
"#;

pub const QUICKLINKS: &str = r#"[
    {"name": "Search Café", "link": "a.example/?q={Query}"},
    {"name": "GitHub", "link": "https://b.example/{argument name=\"org\"}/{argument name=\"path\" | raw}?tab={argument name=\"Tab\" default=\"code\"}"},
    {"name": "Home", "alias": "zh", "link": "https://c.example/"},
    {"name": "Pasted", "link": "https://x.example/{clipboard}"},
    {"name": "Folder", "link": "~/Projects"},
    {"name": "App", "link": "obsidian://search?q={argument}"}
]"#;

#[test]
fn qutebrowsers_config_is_read_and_never_run() {
    let sandbox = Sandbox::new();
    import(&sandbox, CONFIG_PY).ok().says(&[
        "line 17 is code, and was not read",
        "line 19 is in a block",
        "(computed by code): zenv\n",
        "New: zbare, za, zf, zif, zsum\n",
    ]);
    assert!(!sandbox.has("ran"));
    assert_urls(
        &sandbox,
        r"za a/b c => https://a.example/?q=a/b%20c
        zbare a/b c => http://b.example/é/a%2Fb%20c
        zf 'a?b' => https://b.example/a?b
        zsum a => https://b.example/\d/{x}?q=a",
    );
}

#[test]
fn vimiums_backup_and_its_text() {
    let sandbox = Sandbox::new();
    import(&sandbox, VIMIUM).ok().says(&["(a bookmarklet): zjs\n", "(malformed entry): nonsense\n", "Imported 3 "]);
    import(&sandbox, "# Mine\nzd: https://d.example/%s The fourth\n").ok().says(&["remove vimium"]);
    assert_urls(
        &sandbox,
        "za a b => https://a.example/?q=a%20b
        zb a/b => https://b.example/é/a/b
        zc a b => https://c.example/?q=a%20b
        zd a => https://d.example/a",
    );
}

#[test]
fn vimium_cs_additions() {
    let sandbox = Sandbox::new();
    import(&sandbox, VIMIUM_C)
        .ok()
        .says(&["picks or joins words in a way that a spec cannot): zlast\n", "Imported 3 "]);
    assert_urls(
        &sandbox,
        "za a b => https://a.example/é?q=a+b
        z:b => https://a.example/home
        zpath a b => https://b.example/a%20b/$/%s
        zwords a b c d => https://c.example/a/b?q=c%20d",
    );
}

#[test]
fn a_tridactylrc() {
    let sandbox = Sandbox::new();
    import(&sandbox, TRIDACTYLRC).ok().says(&[
        "line 13 is code",
        "(made by JavaScript): zjs\n",
        "cannot): ztail\n",
        "New: za, zb, zboth, zg, zwords\n",
    ]);
    assert_urls(
        &sandbox,
        "za a b => https://a.example/é?q=a%20b&again=%s
        zalias a b => https://b.example/?q=a%20b
        zwords a b c => https://c.example/a/?q=b%20c
        zboth a b c => https://d.example/a?all=a%20b%20c
        zboth a => https://d.example/a?all=a",
    );
    assert_eq!(sandbox.mk_line("show zg").out(), sandbox.mk_line("show google").out());
}

#[test]
fn a_zshrc_is_read_and_never_run() {
    let sandbox = Sandbox::new();
    import(&sandbox, ZSHRC).ok().says(&[
        "line 8 assigns no list",
        "(computed by the shell): zrun, zrun2\n",
        "New: za, zb, zc\n",
    ]);
    assert_urls(
        &sandbox,
        "za a b => https://a.example/é?a=$x&q=a+b
        zb a/b c => https://b.example/(x)/a/b%20c
        zc => https://c.example",
    );
    assert!(!sandbox.has("ran"));
}

#[test]
fn raycasts_quicklinks_are_named_and_hide_nothing() {
    let sandbox = Sandbox::new();
    import(&sandbox, QUICKLINKS).ok().says(&[
        "(needs the clipboard): Pasted\n",
        "(a local path): Folder\n",
        "(not a web address): App\n",
        "New: search-caf, github-2, zh\n",
    ]);
    assert_urls(
        &sandbox,
        "search-caf a b => https://a.example/?q=a%20b
        github-2 a/b c/d => https://b.example/a%2Fb/c/d?tab=code
        github-2 -tab x a b => https://b.example/a/b?tab=x
        zh a => https://c.example/",
    );
}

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

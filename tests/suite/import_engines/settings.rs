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

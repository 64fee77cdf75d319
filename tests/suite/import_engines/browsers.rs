//! The files of the Chromium and Firefox families.

use super::{add_keyword, assert_urls, import, mozlz4, places, web_data};
use crate::support::Sandbox;

#[test]
fn chromiums_engines_give_chromiums_urls() {
    let sandbox = Sandbox::new();
    let rows = [
        "'zq', 'https://a.example/?q={searchTerms}&p={startPage?}&n={count}&{google:RLZ}e={inputEncoding}', 0, 0, 1",
        "'@zpath', 'https://b.example/{searchTerms}?x=1', 0, 1, 1",
        "'zraw', 'https://c.example/{google:unescapedSearchTerms}', 0, 0, 0",
        r#"'z.example', 'https://d.example/#{"q":"{searchTerms}"}', 0, 0, 1"#,
        "'zweb', '{google:baseURL}search?udm=14&q={searchTerms}', 0, 0, 1",
        "'zpost', 'https://e.example/', 0, 0, 1",
        "'zauto', 'https://f.example/?q={searchTerms}', 0, 1, 0",
        "'zoff', 'https://g.example/?q={searchTerms}', 0, 0, 2",
        "'zjs', 'javascript:go({searchTerms})', 0, 0, 1",
        "'bing.com', 'https://www.bing.com/search?q={searchTerms}', 3, 0, 1",
        "':d', 'https://duckduckgo.com/?q={searchTerms}', 92, 1, 0",
        "'@gemini', 'https://gemini.google.com/app?q={searchTerms}', 0, 1, 1",
        "'zg', '{google:baseURL}search?q={searchTerms}', 1, 0, 1",
        "'zs', 'https://search.seznam.cz/?q={searchTerms}', 25, 0, 1",
    ];
    let changes = "UPDATE keywords SET input_encodings = 'nonesuch;windows-1251', suggest_url = 'https://a.example/s?q={searchTerms}' WHERE keyword = 'zq';
        UPDATE keywords SET search_url_post_params = 'q={searchTerms}' WHERE keyword = 'zpost';
        UPDATE keywords SET starter_pack_id = 4 WHERE keyword = '@gemini'";
    web_data(&sandbox, "Web Data", &rows).execute_batch(changes).unwrap();
    sandbox.mk(&["import", "Web Data"]).ok().says(&[
        "(POST only): zpost\n",
        "(a bookmarklet): zjs\n",
        "(added automatically): zauto\n",
        "(switched off): zoff\n",
        "(came with the browser): bing.com, :d, @gemini\n",
        "Imported 7 backends; `mklookup remove chromium`",
    ]);
    assert_urls(
        &sandbox,
        r#"zq я b => https://a.example/?q=%FF+b&p=&n=10&e=windows-1251
        zpath a/b c => https://b.example/a/b%20c?x=1
        zraw 'a?b=c' => https://c.example/a?b=c
        z.example a => https://d.example/#{"q":"a"}
        zweb a b => https://www.google.com/search?udm=14&q=a+b
        zs a => https://search.seznam.cz/?q=a"#,
    );
    assert!(sandbox.mk_line("show zq").out().contains("--suggest-url='https://a.example/s?q={query}'"));
    assert_eq!(sandbox.mk_line("show zg").out(), sandbox.mk_line("show google").out());
}

#[test]
fn an_old_chromium_lacks_columns() {
    let sandbox = Sandbox::new();
    let database =
        web_data(&sandbox, "old", &["'za', 'a.example/{searchTerms}', 0, 0, 0", "'zb', 'https://b.example/', 0, 1, 0"]);
    database.execute_batch("ALTER TABLE keywords DROP is_active; ALTER TABLE keywords DROP starter_pack_id").unwrap();
    assert_eq!(
        sandbox.mk_line("import old --print").ok().stdout,
        "za 'http://a.example/{query}' --description='A site' --encode=path\n"
    );
}

#[test]
fn a_running_chromium_holds_its_lock() {
    let sandbox = Sandbox::new();
    let database = web_data(&sandbox, "Web Data", &["'za', 'https://a.example/?q={searchTerms}', 0, 0, 1"]);
    database.execute_batch("BEGIN EXCLUSIVE; UPDATE keywords SET keyword = 'uncommitted'").unwrap();
    assert!(sandbox.mk(&["import", "Web Data", "--print"]).out().starts_with("za "));
}

#[test]
fn a_database_comes_through_a_pipe() {
    let sandbox = Sandbox::new();
    web_data(&sandbox, "data", &["'za', 'https://a.example/?q={searchTerms}', 0, 0, 1"]);
    assert!(sandbox.run("sh", &["-c", "cat data | mklookup import /dev/stdin --print"]).out().starts_with("za "));
}

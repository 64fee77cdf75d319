//! Fetching, and live suggestions. Every server is on loopback.

use std::io::Write;
use std::net::TcpListener;

use crate::support::{Reply, Sandbox, Server, Terminal};

const PAGE: &str = "<form action=https://s.example/><input name=q></form>";

/// Takes connections and never answers.
fn silent() -> (TcpListener, String) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/", listener.local_addr().unwrap());
    (listener, url)
}

fn gzip(bytes: &[u8]) -> Reply {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    Reply::new(encoder.finish().unwrap()).header("Content-Encoding", "gzip")
}

#[test]
fn gzip_the_user_agent_and_progress() {
    let server = Server::new(|_| gzip(PAGE.as_bytes()));
    let sandbox = Sandbox::new();
    let line = format!("import form t {} --print", server.url("/"));
    assert!(sandbox.mk_line(&line).out().starts_with("'https://s.example/?q={query}'"));
    assert!(server.last_agent().starts_with("mklookup/"));
    assert!(
        Terminal::new(&sandbox, "")
            .run(&format!("mklookup {line} --user-agent 'My agent'"))
            .contains("Fetching http://127.0.0.1")
    );
    assert_eq!(server.last_agent(), "My agent");
}

#[test]
fn failures_name_the_url_and_the_cause() {
    let server = Server::new(|path| match path {
        "/loop" => Reply::status(302).header("Location", "/loop"),
        "/bomb" => gzip(&vec![b' '; 17 << 20]),
        _ => Reply::status(404),
    });
    let (_listener, slow) = silent();
    let sandbox = Sandbox::new();
    for (url, status, cause) in [
        (server.url("/gone"), 69, "404"),
        (server.url("/loop"), 69, "redirects"),
        (server.url("/bomb"), 65, "16 MiB"),
        (slow.clone(), 69, "timed out"),
    ] {
        let timeout = if url == slow { "--timeout=1" } else { "--timeout=60" };
        sandbox.mk(&["import", "form", "t", &url, timeout]).fails(status).says(&[&url, cause]);
    }
}

#[test]
fn a_fetched_page_cannot_lead_to_a_local_file() {
    let sandbox = Sandbox::new();
    sandbox.write("local.xml", "<OpenSearchDescription><Url type='text/html' template='https://s.example/{searchTerms}'/></OpenSearchDescription>");
    let link = |href: &str| format!("<link rel=search type=application/opensearchdescription+xml href='{href}'>");
    sandbox.write("page.html", link("local.xml"));
    sandbox.import(&["opensearch", "t", "page.html"]);

    let file = sandbox.path("local.xml").display().to_string();
    let server = Server::new(move |path| match path {
        "/link" => Reply::new(link(&format!("file://{file}"))),
        "/path" => Reply::new(link(&file)),
        "/base" => Reply::new(format!("<base href='file://{file}'>{}", link("local.xml"))),
        "/redirect" => Reply::status(302).header("Location", &format!("file://localhost{file}")),
        _ => Reply::status(404),
    });
    for (path, status) in [("/link", 65), ("/path", 69), ("/base", 69), ("/redirect", 69)] {
        sandbox.mk(&["import", "opensearch", "t", &server.url(path), "--print"]).fails(status);
    }
}

fn suggesting(url: &str) -> Sandbox {
    Sandbox::with_spec(&format!(
        "t.example/?q= -E in:all:all,docs --collapse=in:all,any '--suggest-url={url}?in={{in}}&q={{query}}'"
    ))
}

#[test]
fn suggestions_are_off_until_allowed_and_then_cached() {
    let server = Server::new(|_| Reply::new(r#"["zsh a", ["zsh arrays", "Zsh alias", "other"], [], []]"#));
    let sandbox = suggesting(&server.url("/"));
    let mut terminal = Terminal::new(&sandbox, "");
    assert_eq!(terminal.tab("lu t zsh a").shown, ["[search term]"]);
    terminal.run("zstyle ':lookup:*:t:*' suggest true");
    assert_eq!(terminal.tab("lu t -i").line, "lu t -in=");
    assert_eq!(server.requests(), [""; 0]);
    for _ in 0..2 {
        assert_eq!(terminal.tab("lu t zsh a").shown, ["[suggestion]", "arrays alias"]);
    }
    assert_eq!(terminal.tab("lu t zsh -in docs ar").line, "lu t zsh -in docs arrays ");
    assert_eq!(server.requests(), ["/?in=any&q=zsh%20a", "/?in=docs&q=zsh%20ar"]);
}

#[test]
fn suggestions_are_data() {
    let server =
        Server::new(|_| Reply::new(r#"["a", ["a$(touch ran) `touch ran` x[$(touch ran)]:\\%F\n\u001b'", 5]]"#));
    let sandbox = suggesting(&server.url("/"));
    let mut terminal = Terminal::new(&sandbox, "zstyle ':lookup:*' suggest true");
    let line = terminal.tab("lu -p t a").line;
    let expected = crate::support::text::encode("a$(touch ran) `touch ran` x[$(touch ran)]:\\%F '");
    assert_eq!(terminal.run(&line), format!("https://t.example/?q={expected}"));
    assert!(!sandbox.has("ran"));
}

#[test]
fn suggestions_give_up_in_silence() {
    let (_listener, slow) = silent();
    let server = Server::new(|_| Reply::new("<html>"));
    for (url, setup) in [(slow, ""), (server.url("/"), ""), (server.url("/"), "path=()")] {
        let sandbox = suggesting(&url);
        let tab = Terminal::new(&sandbox, &format!("zstyle ':lookup:*' suggest true; {setup}")).tab("lu t a");
        assert_eq!((tab.shown, tab.line.as_str()), (vec!["[search term]".to_owned()], "lu t a"));
    }
}

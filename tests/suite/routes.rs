//! How a request gets to its site: TLS, proxies, redirects and logins. Every server is on loopback,
//! and a name under `.test` is never looked up.

use crate::support::wire::{Authority, Wire, response};
use crate::support::{Outcome, Sandbox};

fn page(_: &str) -> Vec<u8> {
    response("200 OK", "<form action=find><input name=q></form>")
}

fn import(sandbox: &Sandbox, url: &str, environment: &[(&str, &str)]) -> Outcome {
    let mut command = sandbox.command("mklookup");
    Outcome::of(command.args(["import", "form", "t", url, "--print"]).envs(environment.iter().copied()))
}

#[test]
fn https_trusts_the_authorities_that_the_environment_names() {
    let (authority, sandbox) = (Authority::for_hosts(&["127.0.0.1"]), Sandbox::new());
    sandbox.write("certs/ca.pem", &authority.pem);
    sandbox.write("junk.pem", "no certificate");
    let url = format!("https://{}/", Wire::https(&authority, page).address);
    import(&sandbox, &url, &[]).fails(69).says(&["unknown authority", "SSL_CERT_FILE"]);
    for setting in [("SSL_CERT_FILE", "certs/ca.pem"), ("SSL_CERT_DIR", "certs")] {
        assert!(import(&sandbox, &url, &[setting]).out().starts_with(&format!("'{url}find?q={{query}}'")));
    }
    for file in ["junk.pem", "missing.pem"] {
        import(&sandbox, &url, &[("SSL_CERT_FILE", file)]).fails(69).says(&["SSL_CERT_FILE", file]);
    }

    let other = Authority::for_hosts(&["other.test"]);
    sandbox.write("other.pem", &other.pem);
    let url = format!("https://{}/", Wire::https(&other, page).address);
    import(&sandbox, &url, &[("SSL_CERT_FILE", "other.pem")]).fails(69).says(&["not valid for name"]);
}

#[test]
fn plain_http_is_handed_to_the_proxy_whole() {
    let (proxy, sandbox) = (Wire::http(page), Sandbox::new());
    let address = format!("me:p%40ss@{}", proxy.address);
    let spec = import(&sandbox, "http://site.test:81/a/b?c=d#e", &[("http_proxy", &address)]).out();
    assert!(spec.starts_with("'http://site.test:81/a/find?q={query}'"), "{spec}");
    let request = &proxy.take_requests()[0];
    assert!(request.starts_with("GET http://site.test:81/a/b?c=d HTTP/1.1\r\n"), "{request}");
    assert!(request.contains("host: site.test:81\r\n") && request.contains("proxy-authorization: Basic bWU6cEBzcw=="));
}

#[test]
fn the_proxy_is_chosen_by_scheme_and_then_all_proxy() {
    let (authority, sandbox) = (Authority::for_hosts(&["site.test"]), Sandbox::new());
    sandbox.write("ca.pem", &authority.pem);
    let tunnel = Wire::tunnel(Wire::https(&authority, page).address);
    let forwarder = Wire::http(|_| response("301 Moved\r\nLocation: https://site.test/", ""));
    let unused = Wire::http(page);
    let [secure, plain, other] = [&tunnel, &forwarder, &unused].map(|proxy| format!("http://{}", proxy.address));
    let (secure, plain, other) = (secure.as_str(), plain.as_str(), other.as_str());
    for (scheme, [first, second]) in [
        ("https", [("https_proxy", secure), ("ALL_PROXY", other)]),
        ("https", [("https_proxy", secure), ("HTTPS_PROXY", other)]),
        ("https", [("ALL_PROXY", secure), ("http_proxy", other)]),
        ("https", [("http_proxy", secure), ("https_proxy", "")]),
        ("http", [("HTTPS_PROXY", secure), ("all_proxy", plain)]),
        ("http", [("ALL_PROXY", secure), ("HTTP_PROXY", plain)]),
    ] {
        import(&sandbox, &format!("{scheme}://site.test/"), &[first, second, ("SSL_CERT_FILE", "ca.pem")]).out();
        assert!(tunnel.take_requests()[0].starts_with("CONNECT site.test:443 "));
        assert_eq!(forwarder.take_requests().len(), usize::from(scheme == "http"));
    }
    import(&sandbox, &format!("http://{}/", Wire::http(page).address), &[("https_proxy", other)]).out();
    assert_eq!(unused.take_requests(), [""; 0]);
}

#[test]
fn no_proxy_takes_spaces_domains_ranges_and_ports() {
    let (site, proxy, sandbox) = (Wire::http(page), Wire::http(page), Sandbox::new());
    let environment = [("http_proxy", &*proxy.address.to_string()), ("no_proxy", "a.test, 127.0.0.0/8")];
    import(&sandbox, &format!("http://{}/", site.address), &environment).out();
    assert_eq!((site.take_requests().len(), proxy.take_requests().len()), (1, 0));

    // Both ways fail before a name is looked up, each with its own message.
    for (host, covering, others) in [
        (
            "a.b.test",
            &["*", "x.test, B.TEST ", "x.test .b.test", "*.test", "a.b.test.", "b.test:443"][..],
            &["", ",", "est", "x.a.b.test", "b.test:80"][..],
        ),
        ("127.0.0.1", &["127.0.0.1", "127.0.0.0/30", "127.0.*"], &["127.0.0.4/30", "0.0.1", "::1"]),
        ("[::1]", &["::1", "[::1]:443", "::/64"], &["fd00::/8", "127.0.0.1"]),
    ] {
        for (lists, cause) in [(covering, "SSL_CERT_FILE"), (others, "ALL_PROXY")] {
            for list in lists {
                let environment = [("ALL_PROXY", "gopher://x"), ("SSL_CERT_FILE", "missing"), ("NO_PROXY", list)];
                let refusal = import(&sandbox, &format!("https://{host}/"), &environment).fails(69).stderr;
                assert!(refusal.contains(cause), "{list}: {refusal}");
            }
        }
    }
}

#[test]
fn a_socks_proxy_is_used_and_an_unknown_kind_refused() {
    let (site, sandbox) = (Wire::http(page), Sandbox::new());
    let (socks, url) = (Wire::socks(site.address), format!("http://{}/", site.address));
    import(&sandbox, &url, &[("ALL_PROXY", &format!("socks5://{}", socks.address))]).out();
    import(&sandbox, "http://site.test/", &[("ALL_PROXY", &format!("socks5h://{}", socks.address))]).out();
    assert_eq!(socks.take_requests(), ["[127, 0, 0, 1]", "site.test"]);
    let unknown = format!("gopher://me:secret@{}", socks.address);
    assert!(
        !import(&sandbox, &url, &[("ALL_PROXY", &unknown)]).fails(69).says(&["ALL_PROXY"]).stderr.contains("secret")
    );
    assert_eq!(site.take_requests().len(), 2);
}

#[test]
fn headers_are_read_as_browsers_read_them() {
    let site = Wire::http(|target| match target {
        "/" => response("302 Found\r\nLocation: /a b/é/?c d", ""),
        "/a%20b/%C3%A9/?c%20d" => response(b"302 Found\r\nlocation: \xe9/", "Moved"),
        _ => response("200 OK\r\nContent-Type: Text/HTML;Charset=\"KOI8-R\"; a=b", "<form action=s><input name=q>"),
    });
    let spec = import(&Sandbox::new(), &format!("http://{}/", site.address), &[]).out();
    assert!(spec.contains("/a%20b/%C3%A9/%E9/s?q=") && spec.contains("--charset=KOI8-R"), "{spec}");
}

#[test]
fn a_password_goes_to_its_own_site_and_into_no_spec() {
    let other = Wire::http(page);
    let elsewhere = format!("302 Found\r\nLocation: http://{}/", other.address);
    let site = Wire::http(move |target| match target {
        "/away" => response(&elsewhere, ""),
        "/d.xml" => {
            response("200 OK", "<SearchPlugin><Url type='text/html' template='s/{searchTerms}'/></SearchPlugin>")
        }
        _ => response("200 OK", "<link rel=search type=opensearch href=d.xml><form action=s><input name=q>"),
    });
    let (sandbox, url) = (Sandbox::new(), format!("http://me:secret@{}/", site.address));
    let base = format!("--base-url={url}");
    sandbox.write("page.html", "<form action=s><input name=q>");
    for arguments in [&["form", "t", &url][..], &["opensearch", "t", &url], &["form", "t", "page.html", &base]] {
        assert!(sandbox.import(arguments).starts_with(&format!("'http://{}/s", site.address)));
    }
    import(&sandbox, &format!("{url}away"), &[]).out();
    let is_logged_in = |request: &String| request.contains("authorization: Basic bWU6c2VjcmV0");
    assert_eq!(site.take_requests().iter().map(is_logged_in).collect::<Vec<_>>(), [true; 4]);
    assert!(!is_logged_in(&other.take_requests()[0]));
}

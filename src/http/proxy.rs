//! Which proxy the environment names for a URL.

use std::env;
use std::net::IpAddr;

use ipnet::IpNet;
use ureq::Proxy;
use url::Url;

/// The proxy for `url`, if it has one, after the name of its variable.
pub fn choose(url: &Url) -> Result<Option<(String, Proxy)>, String> {
    let names: &[&str] = match url.scheme() {
        "https" => &["https_proxy", "all_proxy", "http_proxy"],
        _ => &["http_proxy", "all_proxy"],
    };
    let Some((name, address)) = names.iter().find_map(|name| variable(name)) else { return Ok(None) };
    let exceptions = variable("no_proxy").map(|(_, list)| list.to_ascii_lowercase()).unwrap_or_default();
    if exceptions.split([',', ' ', '\t']).any(|entry| covers(entry, url)) {
        return Ok(None);
    }
    // The address is left out of the message, since it may hold a password.
    let proxy = Proxy::new(address.trim()).map_err(|_| format!("{name} is no http, https, socks4 or socks5 proxy"))?;
    Ok(Some((name, proxy)))
}

/// The variable's name as it is set, in lower case or else in upper, and its value. Empty is unset.
fn variable(name: &str) -> Option<(String, String)> {
    [name.to_owned(), name.to_ascii_uppercase()].into_iter().find_map(|name| {
        let value = env::var_os(&name)?.to_string_lossy().into_owned();
        (!value.trim().is_empty()).then_some((name, value))
    })
}

/// Whether an entry of `NO_PROXY` is for `url`.
fn covers(entry: &str, url: &Url) -> bool {
    let entry = match entry.rsplit_once(':') {
        Some((host, port)) if host.ends_with(']') || !host.contains(':') => {
            if port.parse().ok() != url.port_or_known_default() {
                return false;
            }
            host
        }
        _ => entry,
    };
    let entry = entry.replace(['[', ']'], "");
    let host = url.host_str().unwrap_or_default().trim_matches(['[', ']', '.']);
    if let Some(start) = entry.strip_suffix('*') {
        return host.starts_with(start);
    }
    match host.parse::<IpAddr>() {
        Ok(address) => {
            entry.parse() == Ok(address)
                || entry.parse::<IpNet>().is_ok_and(|range| range.contains(&address))
                || (entry.ends_with('.') && host.starts_with(&entry))
        }
        Err(_) => {
            let domain = entry.trim_start_matches('*').trim_matches('.');
            !domain.is_empty() && host.strip_suffix(domain).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
        }
    }
}

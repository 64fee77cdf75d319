//! The user and password that a URL may hold.

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use url::Url;

/// `url` without its user and password, as it may be shown or saved.
pub fn without_login(url: &Url) -> Url {
    let mut url = url.clone();
    // Only a URL that can have no login refuses.
    let _ = url.set_password(None).and_then(|()| url.set_username(""));
    url
}

/// The `Authorization` that `url` asks for.
pub fn of(url: &Url) -> Option<String> {
    let decode = |text: &str| percent_decode_str(text).collect::<Vec<u8>>();
    let (user, password) = (decode(url.username()), decode(url.password().unwrap_or_default()));
    (!user.is_empty() || !password.is_empty()).then(|| basic(&user, &password))
}

pub fn basic(user: &[u8], password: &[u8]) -> String {
    format!("Basic {}", BASE64_STANDARD.encode([user, password].join(&b':')))
}

//! The certificate authorities that HTTPS trusts.

use std::env;
use std::path::Path;

use rustls_native_certs::{load_certs_from_paths, load_native_certs};
use ureq::tls::{Certificate, RootCerts, TlsConfig};

/// As with OpenSSL, `SSL_CERT_FILE` leaves this folder in force, and `SSL_CERT_DIR` replaces it.
const SYSTEM_FOLDER: &str = "/etc/ssl/certs";

/// The system's authorities and the environment's; Mozilla's where there are none.
pub fn config() -> Result<TlsConfig, String> {
    let mut found = load_native_certs().certs;
    let file = env::var_os("SSL_CERT_FILE");
    if let Some(path) = file.as_ref().filter(|file| !file.is_empty()).map(Path::new) {
        let named = load_certs_from_paths(Some(path), None);
        if named.certs.is_empty() {
            let cause = named.errors.first().map_or("it holds no PEM certificate".to_owned(), ToString::to_string);
            return Err(format!("SSL_CERT_FILE names {}, but {cause}", path.display()));
        }
    }
    if file.is_some() && env::var_os("SSL_CERT_DIR").is_none() {
        found.extend(load_certs_from_paths(None, Some(Path::new(SYSTEM_FOLDER))).certs);
    }
    let certificates: Vec<_> = found.iter().map(|der| Certificate::from_der(der).to_owned()).collect();
    let roots = if certificates.is_empty() { RootCerts::WebPki } else { RootCerts::new_with_certs(&certificates) };
    Ok(TlsConfig::builder().root_certs(roots).build())
}

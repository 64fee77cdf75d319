//! Plain HTTP through a proxy, as `GET http://host/path`. ureq would ask for a tunnel, which most
//! proxies allow only to port 443.

use std::mem;

use ureq::config::Config;
use ureq::http::header;
use ureq::typestate::WithoutBody;
use ureq::unversioned::resolver::DefaultResolver;
use ureq::unversioned::transport::{Buffers, ConnectionDetails, Connector, DefaultConnector, NextTimeout, Transport};
use ureq::{Agent, Error, Proxy, ProxyProtocol, RequestBuilder};
use url::{Position, Url};

use super::login;

const METHOD: &str = "GET ";

pub fn suits(url: &Url, proxy: &Proxy) -> bool {
    url.scheme() == "http" && matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https)
}

/// A request to `proxy` itself, for `url`. `config` must name no proxy.
pub fn request(config: Config, url: &Url, proxy: &Proxy) -> RequestBuilder<WithoutBody> {
    let connector = DefaultConnector::new().chain(Forwarder { origin: url[..Position::BeforePath].to_owned() });
    let scheme = if proxy.protocol() == ProxyProtocol::Https { "https" } else { "http" };
    let target = &url[Position::BeforePath..Position::AfterQuery];
    let request = Agent::with_parts(config, connector, DefaultResolver::default())
        .get(format!("{scheme}://{}:{}{target}", proxy.host(), proxy.port()))
        .header(header::HOST, &url[Position::BeforeHost..Position::AfterPort]);
    let Some(user) = proxy.username() else { return request };
    let password = proxy.password().unwrap_or_default();
    request.header(header::PROXY_AUTHORIZATION, login::basic(user.as_bytes(), password.as_bytes()))
}

#[derive(Debug)]
struct Forwarder {
    origin: String,
}

impl<T: Transport> Connector<T> for Forwarder {
    type Out = Forwarded<T>;

    fn connect(&self, _: &ConnectionDetails<'_>, chained: Option<T>) -> Result<Option<Self::Out>, Error> {
        Ok(chained.map(|inner| Forwarded { inner, origin: self.origin.clone() }))
    }
}

/// A connection for one request, which gets `origin` in front of its path.
#[derive(Debug)]
struct Forwarded<T> {
    inner: T,
    /// Empty once it is sent.
    origin: String,
}

impl<T: Transport> Transport for Forwarded<T> {
    fn buffers(&mut self) -> &mut dyn Buffers {
        self.inner.buffers()
    }

    fn transmit_output(&mut self, amount: usize, timeout: NextTimeout) -> Result<(), Error> {
        let output = self.inner.buffers().output();
        let (mut bytes, room) = (output[..amount].to_vec(), output.len());
        if bytes.starts_with(METHOD.as_bytes()) {
            bytes.splice(METHOD.len()..METHOD.len(), mem::take(&mut self.origin).into_bytes());
        }
        bytes.chunks(room).try_for_each(|chunk| {
            self.inner.buffers().output()[..chunk.len()].copy_from_slice(chunk);
            self.inner.transmit_output(chunk.len(), timeout)
        })
    }

    fn await_input(&mut self, timeout: NextTimeout) -> Result<bool, Error> {
        self.inner.await_input(timeout)
    }

    fn is_open(&mut self) -> bool {
        self.inner.is_open()
    }

    fn is_tls(&self) -> bool {
        self.inner.is_tls()
    }
}

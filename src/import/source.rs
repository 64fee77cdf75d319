//! What an importer reads: a local file or a page on the web.

use std::fs::File;
use std::io::Read;
use std::path::{self, Path, PathBuf};

use encoding_rs::Encoding;
use url::Url;

use crate::decode::decode_whole;
use crate::error::{Error, Result};
use crate::http::{self, Client};
use crate::{console, files};

/// How much of a file's start is enough to tell its limit.
pub const HEAD: usize = 4096;

/// How much of a file to read.
pub enum Extent {
    /// All, and refuse it if it has more bytes than this.
    UpTo(u64),
    /// Only the start, where the file can be opened again for the rest.
    Head,
}

pub struct Document {
    /// For messages.
    pub name: String,
    pub bytes: Vec<u8>,
    /// Its address on the web, against which relative URLs are resolved.
    pub url: Option<Url>,
    /// As its server declared it.
    pub charset: Option<&'static Encoding>,
    path: Option<PathBuf>,
}

impl Document {
    pub fn open(source: &str, client: &Client) -> Result<Self> {
        match local_path(source) {
            Ok(path) => Self::read(&path),
            Err(url) => Self::fetch(&url, client),
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        Self::read_by_head(path, |_| Extent::UpTo(files::MAX_BYTES))
    }

    /// Reads as much as `extent` says, when it has seen the start.
    pub fn read_by_head(path: &Path, extent: impl Fn(&[u8]) -> Extent) -> Result<Self> {
        let (name, failed) = (path.display().to_string(), |cause| Error::read(path, &cause));
        let file = File::open(path).map_err(failed)?;
        let mut bytes = Vec::new();
        (&file).take(HEAD as u64).read_to_end(&mut bytes).map_err(failed)?;
        let limit = match extent(&bytes) {
            Extent::UpTo(limit) => Some(limit),
            Extent::Head => Some(files::MAX_BYTES).filter(|_| !path.is_file()),
        };
        if let Some(limit) = limit {
            let size = file.metadata().map_err(failed)?.len();
            if size <= limit {
                bytes.reserve(size as usize);
                file.take(limit).read_to_end(&mut bytes).map_err(failed)?;
            }
            if size.max(bytes.len() as u64) > limit {
                return Err(too_large(&name, limit));
            }
        }
        Ok(Self { name, bytes, url: None, charset: None, path: Some(path.to_owned()) })
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// As UTF-8 or UTF-16, with no damage.
    pub fn text(&self) -> Result<String> {
        decode_whole(&self.bytes).map_err(|problem| self.fault(&problem))
    }

    pub fn fetch(url: &Url, client: &Client) -> Result<Self> {
        let name = http::without_login(url).to_string();
        let _progress = console::progress(format!("Fetching {name}"), None);
        let response = client.get(url)?;
        Ok(Self { name, bytes: response.bytes, url: Some(response.url), charset: response.charset, path: None })
    }

    /// The document that `link` leads to. Only a local file may lead to another.
    pub fn follow(&self, link: &str, base: Option<&Url>, client: &Client) -> Result<Self> {
        let as_file = self.path.as_ref().and_then(|path| Url::from_file_path(path::absolute(path).ok()?).ok());
        let target = Url::options().base_url(base.or(as_file.as_ref())).parse(link);
        let target = target.map_err(|cause| self.fault(&format!("its link to {link} is no URL: {cause}")))?;
        match target.to_file_path() {
            Ok(path) if target.scheme() == "file" && as_file.is_some() => Self::read(&path),
            _ => Self::fetch(&target, client),
        }
    }

    pub fn fault(&self, problem: &str) -> Error {
        Error::input(format!("{}: {problem}", self.name))
    }
}

/// The file that `source` names, or else the web address that it is.
pub fn local_path(source: &str) -> std::result::Result<PathBuf, Url> {
    match Url::parse(source) {
        Ok(url) if http::is_web(&url) => Err(url),
        Ok(url) if url.scheme() == "file" => Ok(url.to_file_path().unwrap_or_else(|()| source.into())),
        _ => Ok(source.into()),
    }
}

pub fn too_large(what: &str, limit: u64) -> Error {
    Error::input(format!("{what} is larger than the limit of {} MiB", limit >> 20))
}

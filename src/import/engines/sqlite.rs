//! A browser's database, read into memory.
//!
//! A running browser locks the file, and keeps its latest changes in a write-ahead log beside it.
//! SQLite would have to write to the profile to see those, and a copy on disk would leave history
//! and autofill data behind after a kill. So SQLite gets an image with the log already applied.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::Path;

use rusqlite::config::DbConfig;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, MAIN_DB};

use super::wal::Log;
use crate::error::{Error, Result};
use crate::import::source::{Document, too_large};

pub const MAGIC: &[u8] = b"SQLite format 3\0";

/// For the database, and for its log.
const MAX_BYTES: u64 = 1 << 30;
const MAX_ROWS: usize = 100_000;
/// How often a file is read that the browser writes to meanwhile.
const ATTEMPTS: usize = 5;

pub struct Database<'a> {
    connection: Connection,
    document: &'a Document,
}

pub struct Row<'a>(&'a rusqlite::Row<'a>);

impl<'a> Database<'a> {
    pub fn open(document: &'a Document) -> Result<Self> {
        let connection = Connection::open_in_memory().map_err(|cause| unreadable(document, &cause))?;
        let mut database = Self { connection, document };
        let Some(path) = document.path().filter(|path| path.is_file()) else {
            database.load(&document.bytes[..], document.bytes.len() as u64, &Log::default())?;
            return Ok(database);
        };
        let path = &path.canonicalize().map_err(|cause| Error::read(path, &cause))?;
        let state = || {
            fs::metadata(path)
                .and_then(|file| Ok((file.len(), file.modified()?)))
                .map_err(|cause| Error::read(path, &cause))
        };
        for _ in 0..ATTEMPTS {
            let before = state()?;
            let log = read_log(path)?;
            database.load(File::open(path).map_err(|cause| Error::read(path, &cause))?, before.0, &log)?;
            if state()? == before {
                return Ok(database);
            }
        }
        Err(document.fault("the browser keeps writing to it; try again in a moment"))
    }

    fn load(&mut self, file: impl Read, size: u64, log: &Log) -> Result<()> {
        let size = log.database_size().unwrap_or(size);
        if size > MAX_BYTES {
            return Err(too_large(&self.document.name, MAX_BYTES));
        }
        self.connection
            .deserialize_read_exact(MAIN_DB, log.over(file), size as usize, true)
            // A view in the place of a table could make a query run for ever.
            .and_then(|()| self.connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false))
            .and_then(|_| self.connection.execute_batch("PRAGMA temp_store = MEMORY"))
            .map_err(|cause| unreadable(self.document, &cause))
    }

    pub fn has(&self, table: &str) -> Result<bool> {
        let tables = self.select("SELECT name FROM sqlite_master WHERE type = 'table'", |row| row.text("name"))?;
        Ok(tables.iter().any(|name| name == table))
    }

    pub fn select<T>(&self, query: &str, mut convert: impl FnMut(&Row<'_>) -> T) -> Result<Vec<T>> {
        let rows = self.connection.prepare(query).and_then(|mut statement| {
            statement
                .query_map([], |row| Ok(convert(&Row(row))))?
                .take(MAX_ROWS + 1)
                .collect::<rusqlite::Result<Vec<T>>>()
        });
        let rows = rows.map_err(|cause| unreadable(self.document, &cause))?;
        if rows.len() > MAX_ROWS {
            return Err(self.document.fault(&format!("it has more than the limit of {MAX_ROWS} engines")));
        }
        Ok(rows)
    }
}

fn read_log(database: &Path) -> Result<Log> {
    let mut path = database.to_owned();
    path.as_mut_os_string().push("-wal");
    let failed = |cause: io::Error| Error::read(&path, &cause);
    match File::open(&path) {
        Ok(file) if file.metadata().map_err(failed)?.len() > MAX_BYTES => {
            Err(too_large(&path.display().to_string(), MAX_BYTES))
        }
        Ok(file) => Log::read(BufReader::new(file)).map_err(failed),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(Log::default()),
        Err(cause) => Err(failed(cause)),
    }
}

fn unreadable(document: &Document, cause: &rusqlite::Error) -> Error {
    document.fault(&format!("this SQLite database cannot be read: {cause}"))
}

impl Row<'_> {
    /// Empty if the column is missing or null.
    pub fn text(&self, column: &str) -> String {
        match self.0.get_ref(column) {
            Ok(ValueRef::Text(bytes) | ValueRef::Blob(bytes)) => String::from_utf8_lossy(bytes).into_owned(),
            _ => String::new(),
        }
    }

    /// 0 if the column is missing or null.
    pub fn number(&self, column: &str) -> i64 {
        self.0.get(column).unwrap_or_default()
    }
}

//! SQLite's write-ahead log, as <https://www.sqlite.org/fileformat2.html#walformat> defines it:
//! a header, then frames that each hold a page. Numbers are big-endian words of 4 bytes.

use std::collections::HashMap;
use std::io::{self, Read};

/// With its lowest bit set, checksums take words as big-endian.
const MAGIC: u32 = 0x377f_0682;
/// The bytes of a database that say whether it has a log: 2 if so, else 1.
const VERSIONS: [u64; 2] = [18, 19];

/// The pages that committed transactions have changed.
#[derive(Default)]
pub struct Log {
    page_size: u64,
    /// By their number, from 1.
    pages: HashMap<u32, Vec<u8>>,
    /// In the database, after the last commit.
    page_count: Option<u32>,
}

/// A database as it is after its log.
struct Image<'a, R> {
    file: R,
    log: &'a Log,
    position: u64,
}

impl Log {
    /// Reads up to the first frame that is cut short, torn, or left from before the log was reset.
    pub fn read(mut file: impl Read) -> io::Result<Self> {
        let mut header = [0; 32];
        if !fill(&mut file, &mut header)? {
            return Ok(Self::default());
        }
        let (magic, page_size, salts) = (word(&header, 0), word(&header, 2), &header[16..24]);
        let is_big_endian = magic & 1 == 1;
        let mut sum = checksum([0, 0], &header[..24], is_big_endian);
        let is_page_size = page_size.is_power_of_two() && (512..=65536).contains(&page_size);
        if magic & !1 != MAGIC || !is_page_size || sum != [word(&header, 6), word(&header, 7)] {
            return Ok(Self::default());
        }
        let mut log = Self { page_size: page_size.into(), ..Self::default() };
        let mut uncommitted = HashMap::new();
        let mut frame = vec![0; 24 + page_size as usize];
        while fill(&mut file, &mut frame)? {
            sum = checksum(checksum(sum, &frame[..8], is_big_endian), &frame[24..], is_big_endian);
            if &frame[8..16] != salts || sum != [word(&frame, 4), word(&frame, 5)] {
                break;
            }
            uncommitted.insert(word(&frame, 0), frame[24..].to_vec());
            if let count @ 1.. = word(&frame, 1) {
                log.pages.extend(uncommitted.drain());
                log.page_count = Some(count);
            }
        }
        Ok(log)
    }

    /// In bytes, if the log has a commit.
    pub fn database_size(&self) -> Option<u64> {
        self.page_count.map(|count| u64::from(count) * self.page_size)
    }

    /// The database in `file` with these pages, marked as having no log, and with zeros after its end.
    pub fn over(&self, file: impl Read) -> impl Read {
        Image { file: file.chain(io::repeat(0)), log: self, position: 0 }
    }
}

impl<R: Read> Read for Image<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let page_size = if self.log.page_count.is_some() { self.log.page_size } else { u64::MAX };
        let (index, offset) = (self.position / page_size, self.position % page_size);
        let wanted = (page_size - offset).min(buffer.len() as u64) as usize;
        let length = self.file.read(&mut buffer[..wanted])?;
        let buffer = &mut buffer[..length];
        if let Some(page) = u32::try_from(index + 1).ok().and_then(|number| self.log.pages.get(&number)) {
            buffer.copy_from_slice(&page[offset as usize..][..length]);
        }
        for at in VERSIONS.iter().filter_map(|at| at.checked_sub(self.position)).filter(|at| *at < length as u64) {
            buffer[at as usize] = 1;
        }
        self.position += length as u64;
        Ok(length)
    }
}

/// Whether there was enough to fill `buffer`.
fn fill(file: &mut impl Read, buffer: &mut [u8]) -> io::Result<bool> {
    match file.read_exact(buffer) {
        Err(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => Ok(false),
        result => result.map(|()| true),
    }
}

fn word(bytes: &[u8], index: usize) -> u32 {
    u32::from_be_bytes(bytes.as_chunks().0[index])
}

fn checksum(start: [u32; 2], bytes: &[u8], is_big_endian: bool) -> [u32; 2] {
    let read = if is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
    bytes.as_chunks().0.chunks_exact(2).fold(start, |[first, second], pair| {
        let first = first.wrapping_add(read(pair[0])).wrapping_add(second);
        [first, second.wrapping_add(read(pair[1])).wrapping_add(first)]
    })
}

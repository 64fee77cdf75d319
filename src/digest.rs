//! A short name for some text, to tell whether it has changed.

use std::hash::Hasher;

use fnv::FnvHasher;

/// Unlike the standard library's hash, it is the same in every build.
pub fn of<T: AsRef<[u8]>>(parts: impl IntoIterator<Item = T>) -> String {
    let mut hasher = FnvHasher::default();
    for part in parts {
        hasher.write(part.as_ref());
        hasher.write(&[0]);
    }
    format!("{:016x}", hasher.finish())
}

//! Names are ASCII, and titles need not be.

use icu_normalizer::DecomposingNormalizerBorrowed;

/// `cafe` for `café`.
pub fn without_accents(text: &str) -> String {
    let decomposed = DecomposingNormalizerBorrowed::new_nfd().normalize(text);
    decomposed.chars().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).collect()
}

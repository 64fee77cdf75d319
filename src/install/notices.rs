//! What the user is told, once, when an install takes something in.

use super::select::Selection;
use crate::collection::Origin;
use crate::console;

/// A spec may have come from somebody else.
pub fn code(selection: &Selection) {
    let new = selection.chosen.iter().filter(|chosen| chosen.is_new && chosen.origin != Origin::Catalog);
    for name in new.filter(|chosen| chosen.backend.runs_code()).map(|chosen| &chosen.backend.about.name) {
        console::note(&format!("'{name}' runs code when it is used or completed; `mklookup show {name}` shows it."));
    }
}

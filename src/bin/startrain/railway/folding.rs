//! Puts a typed text in the Unicode form that the library's search expects, which has no tables.

use startrain::railway::{Railway, StationSearch};
use unicode_normalization::UnicodeNormalization;

use super::spelling::as_typed;

/// Searches for a text with its accents composed. If nothing fits, ligatures, half-width letters
/// and the like give way to the ordinary ones.
pub fn search<'a>(railway: &'a Railway<'a>, text: &str) -> StationSearch<'a> {
    match StationSearch::new(railway, &as_typed(text)) {
        search if search.count() > 0 || text.is_ascii() => search,
        _ => StationSearch::new(railway, &String::from_iter(text.nfkc())),
    }
}

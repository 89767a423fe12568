//! Prices a run by its label, and shows a label.

/// The fare of a [label](crate::railway::Railway::label), for a [`Tariff`](crate::railway::Tariff).
///
/// Each of the `fares` is for the labels that begin with exactly its text. The longest that fits
/// counts, and of equals the last.
///
/// ```
/// use startrain::railway::fare_by_label;
///
/// let fares = [("IC", 500), ("", 200), ("IC", 550)];
/// assert_eq!((fare_by_label("IC 21", fares), fare_by_label("R1", fares)), (Some(550), Some(200)));
/// assert_eq!(fare_by_label("R1", [("IC", 550)]), None);
/// ```
pub fn fare_by_label<F>(
    label: &str,
    fares: impl IntoIterator<Item = (impl AsRef<[u8]>, F)>,
) -> Option<F> {
    let fitting = fares.into_iter().filter(|(text, _)| label.as_bytes().starts_with(text.as_ref()));
    fitting.max_by_key(|(text, _)| text.as_ref().len()).map(|(_, fare)| fare)
}

/// A label or a headsign as it is shown: with one space where the feed has several in a row.
///
/// ```
/// assert!(startrain::railway::single_spaced("Os   3401").eq("Os 3401".chars()));
/// ```
pub fn single_spaced(text: &str) -> impl Iterator<Item = char> + Clone {
    let mut last = None;
    text.chars().filter(move |&char| last.replace(char) != Some(' ') || char != ' ')
}

//! How nearly a mistyped text fits a name.

use super::alphabet::{Accents, is_letter};
use super::typed::Typed;

/// A slip shows in the first letters, so only so many are compared.
const MOST_LETTERS: usize = 32;
const MOST_SLIPS: usize = 3;

/// A letter of the text, with the slips up to it in the last column and in the one before.
struct Row {
    letter: char,
    slips: u16,
    slips_before: u16,
}

/// The fewest slips that make the text fit from the start of a word, and then whether it fits the
/// whole name (0), ends with a word (1) or neither (2). Three letters allow a slip, and each four
/// more another.
pub(super) fn rate(typed: &Typed<'_>, name: &str) -> Option<(u16, u8)> {
    let mut rows = heapless::Vec::<Row, MOST_LETTERS>::new();
    for ((letter, _), slips) in letters(typed.words()).zip(1..) {
        let _ = rows.push(Row { letter, slips, slips_before: slips });
    }
    let allowed = ((rows.len() + 1) / 4).min(MOST_SLIPS) as u16;
    if allowed == 0 {
        return None;
    }

    // The edit distance of Damerau and Levenshtein, with a column for each letter of the name.
    // Above the first row are the letters of the word so far, which the text has missed.
    let (mut missed, mut missed_before, mut letter_before) = (0, 0, ' ');
    let (mut best, mut slips, mut length) = ((u16::MAX, 0), u16::MAX, 0usize);
    for (letter, ends_word) in letters(&typed.alphabet.key(name, Accents::Dropped)) {
        let (mut diagonal, mut far_diagonal, mut before_swap) = (missed, missed_before, 0);
        (missed_before, missed) = (missed, if ends_word { 0 } else { missed + 1 });
        let mut letter_above = '-';
        slips = missed;
        for row in &mut rows {
            let mut before_slip = slips.min(row.slips).min(diagonal);
            if row.letter == letter_before && letter_above == letter {
                before_slip = before_slip.min(before_swap);
            }
            slips =
                if row.letter == letter { diagonal.min(before_slip + 1) } else { before_slip + 1 };
            (before_swap, far_diagonal, diagonal) = (far_diagonal, row.slips_before, row.slips);
            (row.slips_before, row.slips, letter_above) = (row.slips, slips, row.letter);
        }
        (letter_before, length) = (letter, length + 1);
        best = best.min((slips, if ends_word { 1 } else { 2 }));
    }
    if length <= rows.len() + usize::from(slips) {
        best = best.min((slips, 0));
    }
    (best.0 <= allowed).then_some(best)
}

/// The letters of a plain text, each with whether it ends a word.
fn letters(plain: &[u8]) -> impl Iterator<Item = (char, bool)> {
    let mut chars = plain.utf8_chunks().next().map_or("", |whole| whole.valid()).chars();
    core::iter::from_fn(move || {
        let letter = chars.find(|&char| u8::try_from(char).map_or(true, is_letter))?;
        Some((letter, !chars.as_str().bytes().next().is_some_and(is_letter)))
    })
}

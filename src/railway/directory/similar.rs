//! How nearly a mistyped text fits a name.

use super::alphabet::is_letter;
use super::typed::Typed;

/// A slip shows in the first letters, so only so many are compared.
const MOST_LETTERS: usize = 32;
const MOST_SLIPS: usize = 3;

/// The fewest slips that make the text fit from the start of a word, and then whether it fits the
/// whole name (0), ends with a word (1) or neither (2). Three letters allow a slip, and each four
/// more another.
pub(super) fn rate(typed: &Typed<'_>, name: &str) -> Option<(u8, u8)> {
    let mut text = heapless::Vec::<Cell, MOST_LETTERS>::new();
    for (&letter, slips) in typed.words().iter().filter(|&&it| is_letter(it)).zip(1..) {
        let _ = text.push(Cell { letter, slips, slips_before: u8::MAX });
    }
    let allowed = ((text.len() + 1) / 4).min(MOST_SLIPS) as u8;

    // The edit distance of Damerau and Levenshtein, a column for each letter of the name.
    let (mut best, mut before, mut letters) = ((u8::MAX, 0), ' ', 0usize);
    let (mut skipped, mut skipped_before) = (0u8, u8::MAX);
    let mut name = typed.alphabet.spell(name).peekable();
    while let Some(char) = name.next() {
        if !is_letter(char) {
            continue;
        }
        let (letter, ends_word) =
            (char.to_ascii_lowercase(), name.peek().is_none_or(|&it| !is_letter(it)));
        let (mut diagonal, mut far_diagonal, mut farther) = (skipped, skipped_before, u8::MAX);
        skipped_before = skipped;
        skipped = if ends_word { 0 } else { skipped.saturating_add(1) };
        let (mut above, mut letter_above) = (skipped, ' ');
        for cell in &mut text {
            let is_swap = cell.letter == before && letter_above == letter;
            let edited =
                above.min(cell.slips).min(diagonal).min(if is_swap { farther } else { u8::MAX });
            above = if cell.letter == letter { diagonal } else { edited.saturating_add(1) };
            (farther, far_diagonal, diagonal) = (far_diagonal, cell.slips_before, cell.slips);
            (cell.slips_before, cell.slips, letter_above) = (cell.slips, above, cell.letter);
        }
        (before, letters) = (letter, letters + 1);
        let is_whole = name.peek().is_none() && letters <= text.len() + usize::from(above);
        best = best.min((above, u8::from(!is_whole) + u8::from(!ends_word)));
    }
    (allowed > 0 && best.0 <= allowed).then_some(best)
}

/// A letter of the text, with the slips up to it in the last column and in the one before.
struct Cell {
    letter: char,
    slips: u8,
    slips_before: u8,
}

//! The usual Latin, Greek and Cyrillic letters, and the usual punctuation, in 550 bytes.
//!
//! Older images need them, and people type accents that a feed leaves out.

use crate::railway::image::partition_point;

/// Stands for all punctuation that ASCII lacks.
pub(crate) const SYMBOL: &str = "~";

/// From `À` to `ſ`. A capital is a letter with an umlaut, and `~` is among the [`SPANS`].
const LATIN: &[u8; 192] = b"aaaaAa~ceeeeiiiidnooooO~ouuuUy~~aaaaAa~ceeeeiiiidnooooO~ouuuUy~y\
                            aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii~~jjkkklllllll\
                            lllnnnnnnnnnoooooo~~rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
/// Each stands for two of `Ạ` to `ỹ`.
const VIETNAMESE: &[u8; 45] = b"aaaaaaaaaaaaeeeeeeeeiioooooooooooouuuuuuuyyyy";

/// A range of characters that have one spelling, which is padded with zeros.
struct Span(u16, u16, [u8; 2]);

const fn span(first: char, last: char, plain: &str) -> Span {
    let plain = match *plain.as_bytes() {
        [] => [0, 0],
        [only] => [only, 0],
        [first, second, ..] => [first, second],
    };
    Span(first as u16, last as u16, plain)
}

const fn one(char: char, plain: &str) -> Span {
    span(char, char, plain)
}

/// In order. Unicode counts the apostrophes from U+2B9 as letters.
#[rustfmt::skip]
const SPANS: &[Span] = &[
    one('\u{A0}', " "), span('¡', '©', SYMBOL), one('ª', "a"), span('«', '±', SYMBOL),
    one('´', SYMBOL), span('¶', '¸', SYMBOL), one('º', "o"), one('»', SYMBOL), one('¿', SYMBOL),
    one('×', SYMBOL), one('ß', "ss"), one('æ', "ae"), one('÷', SYMBOL), one('þ', "th"),
    one('ĳ', "ij"), one('œ', "oe"), one('ơ', "o"), one('ư', "u"), one('ș', "s"), one('ț', "t"),
    span('\u{2B9}', '\u{2BF}', "'"), span('\u{300}', '\u{36F}', ""),
    one('ΐ', "ι"), one('ά', "α"), one('έ', "ε"), one('ή', "η"), one('ί', "ι"), one('ΰ', "υ"),
    one('ϊ', "ι"), one('ϋ', "υ"), one('ό', "ο"), one('ύ', "υ"), one('ώ', "ω"),
    one('й', "и"), span('ѐ', 'ё', "е"), one('ѓ', "г"), one('ї', "і"), one('ќ', "к"),
    one('ѝ', "и"), one('ў', "у"), one('ẞ', "ss"),
    span('\u{2000}', '\u{200A}', " "), span('\u{200B}', '\u{200F}', SYMBOL), span('‐', '―', "-"),
    span('‘', '’', "'"), span('‚', '\u{202E}', SYMBOL), one('\u{202F}', " "),
    span('‰', '\u{206F}', SYMBOL), one('\u{3000}', " "), span('、', '。', SYMBOL),
    span('〈', '】', SYMBOL), one('・', SYMBOL),
];

/// The small letter of a capital beyond ASCII, with the same accent.
pub(crate) fn small(char: char) -> char {
    let code = u32::from(char);
    let small = match char {
        'À'..='Ö' | 'Ø'..='Þ' | 'Α'..='Ρ' | 'Σ'..='Ϋ' | 'А'..='Я' | 'Ａ'..='Ｚ' => {
            code + 32
        }
        'Ĺ'..='ň' | 'Ź'..='ž' | 'Ư' => (code + 1) & !1,
        'Ā'..='ķ' | 'Ŋ'..='ŷ' | 'Ơ' | 'Ș'..='ț' | 'Ạ'..='ỹ' => code | 1,
        'Ά' => code + 38,
        'Έ'..='Ί' => code + 37,
        'Ό' => code + 64,
        'Ύ' | 'Ώ' => code + 63,
        'ς' => code + 1,
        'Ѐ'..='Џ' => code + 80,
        _ => code,
    };
    char::from_u32(small).unwrap_or(char)
}

/// How a [`small`] character beyond ASCII is spelt, padded with zeros, if it is known here and has
/// another spelling.
pub(crate) fn known_spelling(char: char) -> Option<[u8; 2]> {
    let after = |first: char| u32::from(char).wrapping_sub(first.into()) as usize;
    let ascii = match char {
        // ASCII's characters, at the width of an ideograph.
        '！'..='～' => Some(b'!' + after('！') as u8),
        'Ạ'..='ỹ' => VIETNAMESE.get(after('Ạ') / 2).copied(),
        'À'..='ſ' => LATIN.get(after('À')).copied().filter(|&plain| plain != b'~'),
        _ => None,
    };
    ascii.map(|ascii| [ascii, 0]).or_else(|| {
        let is_before =
            |row| SPANS.get(row as usize).is_some_and(|it| u32::from(it.1) < char.into());
        let found = SPANS.get(partition_point(0..SPANS.len() as u32, is_before) as usize)?;
        (u32::from(found.0) <= char.into()).then_some(found.2)
    })
}

#[cfg(test)]
mod tests {
    use super::SPANS;

    #[test]
    fn the_spans_are_in_order() {
        assert!(SPANS.is_sorted_by(|one, next| one.0 <= one.1 && one.1 < next.0));
    }
}

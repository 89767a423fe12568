//! Keeps text from the input as text, when it is printed.

use unicode_normalization::char::is_combining_mark;

/// Whether a terminal would act on a character: a control, a line break or a change of direction.
pub fn is_active(char: char) -> bool {
    let is_layout = matches!(char, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    char.is_control() || is_layout || matches!(char, '\u{61C}' | '\u{200E}' | '\u{200F}')
}

/// A name as it is spelt, but for whatever a terminal would act on.
pub fn inert(name: &str) -> String {
    escape(name, is_active)
}

/// A message on one line. Invisible characters are escaped too, since they may be the fault, but
/// not those with which names are spelt.
pub fn escaped(message: impl ToString) -> String {
    let mut before = ' ';
    escape(&message.to_string(), |char| {
        // Persian and many of Asia's scripts join and part their letters with these.
        let is_joiner = matches!(char, '\u{180E}' | '\u{200B}'..='\u{200D}');
        let is_spelling = is_joiner && !before.is_ascii() || is_combining_mark(char);
        before = char;
        !(is_spelling || is_visible_space(char) || matches!(char, '"' | '\'' | '\\'))
    })
}

/// The spaces that do not break are left out. No name has one, and in a number one is a fault.
fn is_visible_space(char: char) -> bool {
    let is_typographic = matches!(char, '\u{2000}'..='\u{2006}' | '\u{2008}'..='\u{200A}');
    is_typographic || matches!(char, '\u{1680}' | '\u{205F}' | '\u{3000}')
}

fn escape(text: &str, mut is_escaped: impl FnMut(char) -> bool) -> String {
    let mut line = String::new();
    for char in text.chars() {
        if is_escaped(char) { line.extend(char.escape_debug()) } else { line.push(char) }
    }
    line
}

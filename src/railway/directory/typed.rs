//! How a typed text fits one station, and which of many stations it names.

use super::alphabet::{Alphabet, Plain, is_letter};

/// The most characters of a text that is compared loosely, once it is spelt plainly.
pub(super) const MOST_TYPED: usize = 100;

/// The rule by which a text fits a station. The best is the least.
///
/// From [`Whole`](Self::Whole) on, all but [`Id`](Self::Id) ignore case, accents, spaces and
/// punctuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fit {
    /// It is the exact name.
    Exact,
    /// It is a `stop_code`, in any case.
    Code,
    /// It is the whole name.
    Whole,
    /// It is exactly the station's id.
    Id,
    /// It is whole words at the name's start.
    FirstWords,
    /// It is whole words anywhere in the name.
    Words,
    /// It is the start of the name.
    Start,
    /// It begins where a word does.
    StartOfWord,
    /// It is any part of the name.
    Part,
    /// Each of its words begins a word of the name, in order.
    Abbreviation,
}

/// How a text fits a name if spaces and punctuation count. This tells `usj 7` from `usj7`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Literal {
    Whole,
    Part,
    No,
}

/// Where in a name a text begins or ends: at the name's edge, at a word's, or at neither.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Edge {
    Name,
    Word,
    Neither,
}

/// A text, ready to be compared with names.
#[derive(Clone)]
pub(crate) struct Typed<'a> {
    pub(super) alphabet: Alphabet<'a>,
    plain: heapless::Vec<char, MOST_TYPED>,
    is_too_long: bool,
}

impl<'a> Typed<'a> {
    pub(crate) fn new(text: &str, alphabet: Alphabet<'a>) -> Self {
        let mut plain = heapless::Vec::new();
        let is_too_long = alphabet.spell_out(text).any(|char| plain.push(char).is_err());
        if is_too_long {
            plain.clear();
        }
        Self { alphabet, plain, is_too_long }
    }

    /// The plain text from its first letter on.
    pub(super) fn words(&self) -> &[char] {
        from_first_letter(&self.plain)
    }

    /// The first rule that a station fits. A text with no letter is only ever a part of a name.
    pub(crate) fn fit(&self, name: &str, keys: Keys) -> Option<Fit> {
        let loosely = match self.words() {
            _ if keys.is_name => return Some(Fit::Exact),
            _ if keys.is_code => return Some(Fit::Code),
            [] => (self.literal(name) != Literal::No).then_some(Fit::Part),
            words => fit_words(words, self.alphabet.spell(name)),
        };
        if keys.is_id && loosely != Some(Fit::Whole) { Some(Fit::Id) } else { loosely }
    }

    /// Whether a station that fits so may be the one that the text names.
    pub(super) fn may_name(&self, fit: Fit) -> bool {
        fit != Fit::Part || !self.words().is_empty()
    }

    fn literal(&self, name: &str) -> Literal {
        let (mut name, mut is_first) = (self.alphabet.spell_out(name), true);
        while !self.is_too_long {
            let mut rest = name.clone();
            if self.plain.iter().all(|&char| rest.next() == Some(char)) {
                let is_whole = is_first && rest.next().is_none();
                return if is_whole { Literal::Whole } else { Literal::Part };
            }
            if name.next().is_none() {
                break;
            }
            is_first = false;
        }
        Literal::No
    }
}

/// Which of a station's exact keys a text is.
#[derive(Clone, Copy)]
pub(crate) struct Keys {
    pub is_name: bool,
    pub is_code: bool,
    pub is_id: bool,
}

/// Weighs the stations that fit a text, one at a time.
#[derive(Clone, Copy)]
pub(crate) struct Choice<T> {
    best: Option<(Fit, Literal)>,
    /// The station that fits so, unless several do.
    only: Option<T>,
}

impl<T: Copy> Choice<T> {
    pub(crate) const NONE: Self = Self { best: None, only: None };

    pub(crate) fn weigh(&mut self, typed: &Typed<'_>, station: T, name: &str, fit: Fit) {
        if !typed.may_name(fit) || self.best.is_some_and(|(best, _)| best < fit) {
            return;
        }
        let rating = (fit, typed.literal(name));
        match self.best {
            Some(best) if best < rating => {}
            Some(best) if best == rating => self.only = None,
            _ => *self = Self { best: Some(rating), only: Some(station) },
        }
    }

    /// The first rule that any station fits.
    pub(crate) fn rule(&self) -> Option<Fit> {
        self.best.map(|(fit, _)| fit)
    }

    /// The only station that fits that rule, or that spaces and punctuation single out.
    pub(crate) fn only(&self) -> Option<T> {
        self.only
    }
}

fn from_first_letter(mut text: &[char]) -> &[char] {
    while let [first, rest @ ..] = text
        && !is_letter(*first)
    {
        text = rest;
    }
    text
}

/// Each character of the name is read by at most as many attempts as the text has letters.
fn fit_words(words: &[char], name: Plain<'_>) -> Option<Fit> {
    let first = *words.first()?;
    let (mut rest, mut start, mut best) = (name.clone(), Edge::Name, None);
    let mut may_abbreviate = false;
    while let Some(char) = rest.next() {
        if !is_letter(char) {
            start = start.min(Edge::Word);
            continue;
        }
        if char.to_ascii_lowercase() == first {
            may_abbreviate |= start != Edge::Neither;
            let fit = end_of(words, char, rest.clone(), true).map(|end| match (start, end) {
                (Edge::Name, Edge::Name) => Fit::Whole,
                (Edge::Name, Edge::Word) => Fit::FirstWords,
                (Edge::Name, Edge::Neither) => Fit::Start,
                (Edge::Word, Edge::Neither) => Fit::StartOfWord,
                (Edge::Word, _) => Fit::Words,
                (Edge::Neither, _) => Fit::Part,
            });
            best = least(best, fit);
        }
        start = Edge::Neither;
    }
    best.or_else(|| (may_abbreviate && abbreviates(words, name)).then_some(Fit::Abbreviation))
}

/// Each typed word takes the first word of the name that it can, which leaves most for the others.
fn abbreviates(mut words: &[char], mut name: Plain<'_>) -> bool {
    let mut is_in_word = false;
    while !words.is_empty()
        && let Some(char) = name.next()
    {
        if is_letter(char) && !is_in_word {
            let length = words.iter().take_while(|&&char| is_letter(char)).count();
            if let Some((word, rest)) = words.split_at_checked(length)
                && end_of(word, char, name.clone(), false).is_some()
            {
                words = from_first_letter(rest);
            }
        }
        is_in_word = is_letter(char);
    }
    words.is_empty()
}

/// Where the `wanted` letters end, if a name goes on with them from its `letter`.
///
/// An `e` after an umlaut may be the umlaut's or the name's own. The choice is put off until the
/// name has another letter, so a text can end in two places, of which the better counts.
fn end_of(
    mut wanted: &[char],
    mut letter: char,
    mut name: Plain<'_>,
    may_span_words: bool,
) -> Option<Edge> {
    let (mut has_spare_e, mut best) = (false, None);
    loop {
        if has_spare_e
            && letter != 'e'
            && let ['e', rest @ ..] = wanted
        {
            wanted = from_first_letter(rest);
        }
        match wanted {
            [first, rest @ ..] if *first == letter.to_ascii_lowercase() => {
                wanted = from_first_letter(rest);
            }
            _ => return best,
        }
        has_spare_e = letter.is_ascii_uppercase() || (has_spare_e && letter == 'e');

        let mut end = Edge::Neither;
        loop {
            match name.next() {
                None => end = Edge::Name,
                Some(char) if is_letter(char) => letter = char,
                Some(_) => {
                    end = Edge::Word;
                    continue;
                }
            }
            break;
        }
        if wanted.is_empty() || (has_spare_e && is_only_e(wanted)) {
            best = least(best, Some(end));
        }
        if end == Edge::Name || (end == Edge::Word && !may_span_words) {
            return best;
        }
    }
}

fn is_only_e(text: &[char]) -> bool {
    matches!(text, ['e', rest @ ..] if from_first_letter(rest).is_empty())
}

fn least<T: Ord>(one: Option<T>, other: Option<T>) -> Option<T> {
    match (one, other) {
        (Some(one), Some(other)) => Some(one.min(other)),
        (one, other) => one.or(other),
    }
}

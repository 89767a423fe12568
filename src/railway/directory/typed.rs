//! How a typed text fits one station, and which of many stations it names.

use super::alphabet::{Accents, Alphabet, Plain, is_letter};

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
    plain: Plain,
}

impl<'a> Typed<'a> {
    pub(crate) fn new(text: &str, alphabet: Alphabet<'a>) -> Self {
        Self { alphabet, plain: alphabet.key(text, Accents::Dropped) }
    }

    /// The plain text from its first letter on.
    pub(super) fn words(&self) -> &[u8] {
        from_first_letter(&self.plain)
    }

    /// The first rule that a station fits. A text with no letter is only ever a part of a name.
    pub(crate) fn rate(&self, name: &str, keys: Keys) -> Option<(Fit, Literal)> {
        let mut plain = Plain::new();
        self.alphabet.spell(name, Accents::Dropped, &mut plain);
        let (words, name) = (self.words(), plain.as_slice());
        let fit = match fit_words(words, name) {
            _ if keys.is_name => Fit::Exact,
            _ if keys.is_code => Fit::Code,
            Some(Fit::Whole) => Fit::Whole,
            _ if keys.is_id => Fit::Id,
            Some(fit) => fit,
            None if words.is_empty() => Fit::Part,
            None => return None,
        };
        let literal = literal(&self.plain, name);
        (fit != Fit::Part || !words.is_empty() || literal != Literal::No).then_some((fit, literal))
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
    /// How many fit the best one's rule.
    tied: u32,
}

impl<T: Copy> Choice<T> {
    pub(crate) const NONE: Self = Self { best: None, only: None, tied: 0 };

    pub(crate) fn weigh(&mut self, typed: &Typed<'_>, station: T, rating: (Fit, Literal)) {
        if rating.0 == Fit::Part && typed.words().is_empty() {
            return;
        }
        match self.rule() {
            Some(rule) if rule < rating.0 => return,
            Some(rule) if rule == rating.0 => self.tied += 1,
            _ => self.tied = 1,
        }
        match self.best {
            Some(best) if best < rating => {}
            Some(best) if best == rating => self.only = None,
            _ => (self.best, self.only) = (Some(rating), Some(station)),
        }
    }

    /// How many stations the text may mean.
    pub(super) fn count(&self) -> usize {
        if self.only.is_some() { 1 } else { self.tied as usize }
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

fn from_first_letter(mut text: &[u8]) -> &[u8] {
    while let [first, rest @ ..] = text
        && !is_letter(*first)
    {
        text = rest;
    }
    text
}

fn literal(text: &[u8], name: &[u8]) -> Literal {
    let mut rest = name;
    while rest.len() >= text.len() {
        if text.iter().zip(rest).all(|(&typed, letter)| typed == letter.to_ascii_lowercase()) {
            return if name.len() == text.len() { Literal::Whole } else { Literal::Part };
        }
        rest = rest.get(1..).unwrap_or_default();
    }
    Literal::No
}

/// The first of the loose rules by which some words fit a name.
fn fit_words(words: &[u8], mut name: &[u8]) -> Option<Fit> {
    let (&first, mut start, mut best) = (words.first()?, Edge::Name, None);
    // Each typed word takes the first of the name's that it begins, which leaves most for the rest.
    let mut unabbreviated = words;
    while let [byte, rest @ ..] = name {
        let small = byte.to_ascii_lowercase();
        if small == first
            && let Some(end) = end_of(words, name)
        {
            let fit = match (start, end) {
                (Edge::Name, Edge::Name) => Fit::Whole,
                (Edge::Name, Edge::Word) => Fit::FirstWords,
                (Edge::Name, Edge::Neither) => Fit::Start,
                (Edge::Word, Edge::Neither) => Fit::StartOfWord,
                (Edge::Word, _) => Fit::Words,
                (Edge::Neither, _) => Fit::Part,
            };
            best = Some(fit.min(best.unwrap_or(fit)));
        }
        if start != Edge::Neither && unabbreviated.first() == Some(&small) {
            let (word, others) = split_word(unabbreviated);
            if end_of(word, split_word(name).0).is_some() {
                unabbreviated = from_first_letter(others);
            }
        }
        start = if is_letter(*byte) { Edge::Neither } else { start.min(Edge::Word) };
        name = rest;
    }
    best.or(unabbreviated.is_empty().then_some(Fit::Abbreviation))
}

fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let length = text.iter().take_while(|&&byte| is_letter(byte)).count();
    text.split_at_checked(length).unwrap_or_default()
}

/// Where the `wanted` letters end, if the rest of a `name` begins with them.
///
/// An `e` after an umlaut may be the umlaut's or the name's own. The choice is put off until the
/// name has another letter, so a text can end in two places, of which the better counts.
fn end_of(mut wanted: &[u8], mut name: &[u8]) -> Option<Edge> {
    let (mut has_spare_e, mut best) = (false, None);
    // What is wanted if the umlaut takes an `e`.
    let mut other = wanted;
    while let [letter, rest @ ..] = name {
        has_spare_e = has_spare_e && *letter == b'e';
        let [first, later @ ..] = (if has_spare_e { wanted } else { other }) else { break };
        if *first != letter.to_ascii_lowercase() {
            break;
        }
        has_spare_e |= letter.is_ascii_uppercase();
        (wanted, name) = (from_first_letter(later), from_first_letter(rest));
        other = match wanted {
            [b'e', later @ ..] if has_spare_e => from_first_letter(later),
            _ => wanted,
        };
        if other.is_empty() {
            let end = if name.len() < rest.len() { Edge::Word } else { Edge::Neither };
            let end = if name.is_empty() { Edge::Name } else { end };
            best = Some(end.min(best.unwrap_or(end)));
        }
    }
    best
}

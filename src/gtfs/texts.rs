//! The words that a traveller is shown, each kept once however many trips and calls have it.

use std::boxed::Box;

use indexmap::IndexSet;

/// One of the [`Texts`]. They are numbered as they come, so an image must not show their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Text(u32);

impl Text {
    pub(super) const EMPTY: Self = Self(0);

    /// This text, or the other if it is empty.
    pub(super) fn or(self, other: Self) -> Self {
        if self == Self::EMPTY { other } else { self }
    }
}

pub(super) struct Texts(IndexSet<Box<str>>);

impl Texts {
    pub(super) fn new() -> Self {
        Self(IndexSet::from(["".into()]))
    }

    pub(super) fn add(&mut self, text: &str) -> Text {
        let known = if text.is_empty() { Some(0) } else { self.0.get_index_of(text) };
        Text(known.unwrap_or_else(|| self.0.insert_full(text.into()).0) as u32)
    }

    pub(super) fn get(&self, text: Text) -> &str {
        &self.0[text.0 as usize]
    }
}

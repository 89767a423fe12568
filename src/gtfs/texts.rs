//! The words that a traveller is shown, each kept once however many trips and calls have it.

use std::collections::HashMap;
use std::rc::Rc;
use std::vec;
use std::vec::Vec;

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

pub(super) struct Texts {
    all: Vec<Rc<str>>,
    known: HashMap<Rc<str>, Text>,
}

impl Texts {
    pub(super) fn new() -> Self {
        Self { all: vec!["".into()], known: HashMap::new() }
    }

    pub(super) fn add(&mut self, text: &str) -> Text {
        if text.is_empty() {
            return Text::EMPTY;
        }
        self.known.get(text).copied().unwrap_or_else(|| {
            let (text, number) = (Rc::<str>::from(text), Text(self.all.len() as u32));
            self.all.push(text.clone());
            self.known.insert(text, number);
            number
        })
    }

    pub(super) fn get(&self, text: Text) -> &str {
        &self.all[text.0 as usize]
    }
}

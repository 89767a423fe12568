//! Keeps plain structs in an arena, as words.
//!
//! Viewing bytes as a struct takes unsafe code or a derive macro, and every user of the contest's
//! solver would have to build that macro. The compiler makes the same loads and stores of this.

use crate::engine::error::EngineError;
use crate::engine::memory::Table;

/// A value that is stored as a `u32`, or as an array of them.
pub(super) trait Record: Copy {
    type Words: bytemuck::Pod;

    fn load(words: &Self::Words) -> Self;
    fn store(self, words: &mut Self::Words);

    #[inline]
    fn to_words(self) -> Self::Words {
        let mut words = bytemuck::Zeroable::zeroed();
        self.store(&mut words);
        words
    }
}

record!(u32, u32, word => word, it => it);

/// Makes a [`Record`] of a struct around one `u32`, or of one with named fields. Those are listed
/// as a pattern for its words, in which `field @ ..` is a record of several. Any other type gives
/// its words, and a way from them and to them.
macro_rules! record {
    ($name:ident) => {
        record!($name, u32, word => Self(word), it => it.0);
    };
    ($name:ident: [$($field:ident $(@ $rest:tt)?),*; $words:literal]) => {
        impl $crate::railway::record::Record for $name {
            type Words = [u32; $words];

            #[inline]
            fn load([$($field $(@ $rest)?),*]: &Self::Words) -> Self {
                Self { $($field: $crate::railway::record::Record::load($field)),* }
            }

            #[inline]
            fn store(self, [$($field $(@ $rest)?),*]: &mut Self::Words) {
                $($crate::railway::record::Record::store(self.$field, $field);)*
            }
        }
    };
    ($name:ident, $words:ty, $loaded:pat => $load:expr, $stored:pat => $store:expr) => {
        impl $crate::railway::record::Record for $name {
            type Words = $words;

            #[inline]
            fn load(&$loaded: &$words) -> Self {
                $load
            }

            #[inline]
            fn store(self, words: &mut $words) {
                let $stored = self;
                *words = $store;
            }
        }
    };
}
pub(super) use record;

/// A table of records.
pub(super) struct Records<'a, T: Record>(&'a mut [T::Words]);

impl<'a, T: Record<Words = [u32; N]>, const N: usize> Records<'a, T> {
    pub(super) const BYTES: u32 = 4 * N as u32;

    /// As many as fit in these words.
    #[inline]
    pub(super) fn new(words: &'a mut [u32]) -> Self {
        Self(words.as_chunks_mut().0)
    }

    #[inline]
    pub(super) fn count(&self) -> u32 {
        self.0.count()
    }

    #[inline]
    pub(super) fn find(&self, index: u32) -> Option<T> {
        self.0.find(index).map(T::load)
    }

    #[inline]
    pub(super) fn get(&self, index: u32) -> Result<T, EngineError> {
        self.get_as(index)
    }

    /// A record that is known to have been stored as one of another type.
    #[inline]
    pub(super) fn get_as<U: Record<Words = [u32; N]>>(&self, index: u32) -> Result<U, EngineError> {
        Ok(U::load(self.0.at(index)?))
    }

    #[inline]
    pub(super) fn set(&mut self, index: u32, record: T) -> Result<(), EngineError> {
        record.store(self.0.at_mut(index)?);
        Ok(())
    }

    pub(super) fn fill(&mut self, record: T) {
        self.0.fill(record.to_words());
    }
}

//! The memory that a caller lends: the arena, and room for results.

use super::error::{Error, Item};
use crate::engine::memory::addressable;

/// Memory that a [`Query`](crate::Query) can work in or write to. The trait is sealed.
///
/// | Buffer | Feature | What is used | When it is too small |
/// | --- | --- | --- | --- |
/// | `[T]`, `[T; N]` | | its front | [`Error::ArenaTooSmall`] or [`Error::NoRoom`] |
/// | `Box<[T]>`, `Box<[T; N]>` | `alloc` | its front | the same |
/// | `heapless::Vec`, `VecView` | | all, after a resize | the same |
/// | `Vec<T>` | `alloc` | all, after a resize | it grows, or [`Error::OutOfMemory`] |
/// | `Bump`, `&Bump` | `bumpalo` | a new allocation | it grows, or [`Error::OutOfMemory`] |
///
/// What a buffer held before does not matter, and neither does the alignment of an arena.
///
/// # A bounded `Bump`
///
/// Each query takes a new arena from a `Bump`, so `reset` it in between. To cap it, reserve the
/// arena first, and make the limit what it then holds. Other limits mislead: one below that, such
/// as 0, is ignored, and an empty `Bump` cannot make an arena as large as its limit.
///
/// ```
/// # #[cfg(feature = "bumpalo")] {
/// use bumpalo::Bump;
/// use startrain::{Meal, Query, Timetable, arena_bytes};
///
/// let mut bump = Bump::try_with_capacity(arena_bytes(100_000, 100_000, 100_000).unwrap()).unwrap();
/// bump.set_allocation_limit(Some(bump.allocated_bytes()));
///
/// let query = Query::new(Timetable::new(&[7], &[], &[Meal { opens: 1, closes: 2 }]));
/// for _ in 0..4 {
///     assert_eq!(query.cost(&mut bump), Ok(Some(7)));
///     bump.reset();
/// }
/// # }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a buffer of `{T}`",
    label = "not a `Buffer<{T}>`",
    note = "pass a slice of `{T}`, such as `&mut buffer[..]`"
)]
pub trait Buffer<T>: Claim<T> {}

#[diagnostic::do_not_recommend]
impl<T, B: Claim<T> + ?Sized> Buffer<T> for B {}

/// The private side of [`Buffer`].
pub trait Claim<T> {
    /// Exactly `len` elements, holding anything.
    #[doc(hidden)]
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage>;
}

/// The size of an arena, if this platform can have one so large.
pub(crate) fn needed(bytes: u32) -> Result<usize, Error> {
    addressable(bytes).ok_or(Error::OutOfMemory { bytes: bytes.into() })
}

/// Why a buffer cannot give what was claimed.
pub enum Shortage {
    Capacity { needed: usize, given: usize },
    Memory { bytes: u64 },
}

impl Shortage {
    #[cfg(feature = "alloc")]
    fn of_memory<T>(len: usize) -> Self {
        Self::Memory { bytes: len as u64 * size_of::<T>() as u64 }
    }

    pub(crate) fn in_arena(self) -> Error {
        match self {
            Self::Capacity { needed, given } => Error::ArenaTooSmall { needed, given },
            Self::Memory { bytes } => Error::OutOfMemory { bytes },
        }
    }

    pub(crate) fn in_list_of(self, item: Item) -> Error {
        match self {
            Self::Capacity { needed, given } => Error::NoRoom { item, needed, given },
            Self::Memory { bytes } => Error::OutOfMemory { bytes },
        }
    }
}

impl<T> Claim<T> for [T] {
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage> {
        let given = self.len();
        self.get_mut(..len).ok_or(Shortage::Capacity { needed: len, given })
    }
}

impl<T, const N: usize> Claim<T> for [T; N] {
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage> {
        self.as_mut_slice().claim(len)
    }
}

impl<T, L, S> Claim<T> for heapless::vec::VecInner<T, L, S>
where
    T: Copy + Default,
    L: heapless::LenType,
    S: heapless::vec::VecStorage<T> + ?Sized,
{
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage> {
        match self.resize_default(len) {
            Ok(()) => Ok(self),
            Err(_) => Err(Shortage::Capacity { needed: len, given: self.capacity() }),
        }
    }
}

#[cfg(feature = "alloc")]
impl<T: Copy + Default> Claim<T> for alloc::vec::Vec<T> {
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage> {
        let more = len.saturating_sub(self.len());
        self.try_reserve_exact(more).map_err(|_| Shortage::of_memory::<T>(len))?;
        // Unlike `resize`, this shows the compiler that nothing can fail.
        self.truncate(len);
        while self.len() < len.min(self.capacity()) {
            self.push(T::default());
        }
        Ok(self)
    }
}

#[cfg(feature = "alloc")]
impl<T> Claim<T> for alloc::boxed::Box<[T]> {
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage> {
        (**self).claim(len)
    }
}

#[cfg(feature = "alloc")]
impl<T, const N: usize> Claim<T> for alloc::boxed::Box<[T; N]> {
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage> {
        (**self).claim(len)
    }
}

#[cfg(feature = "bumpalo")]
fn allocate<T: Copy + Default>(bump: &bumpalo::Bump, len: usize) -> Result<&mut [T], Shortage> {
    bump.try_alloc_slice_fill_copy(len, T::default()).map_err(|_| Shortage::of_memory::<T>(len))
}

#[cfg(feature = "bumpalo")]
impl<T: Copy + Default> Claim<T> for bumpalo::Bump {
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage> {
        allocate(self, len)
    }
}

#[cfg(feature = "bumpalo")]
impl<T: Copy + Default> Claim<T> for &bumpalo::Bump {
    fn claim(&mut self, len: usize) -> Result<&mut [T], Shortage> {
        allocate(self, len)
    }
}

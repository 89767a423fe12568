//! The progress hook, and the step counter that calls it.

use core::ops::ControlFlow;

use super::error::{EngineError, Invariant};

/// Steps between two calls of the hook. `Query::progress` documents this number.
const STEPS_PER_CALL: u32 = 256;

/// A progress hook: [`Unwatched`], or any `FnMut() -> ControlFlow<()>`.
///
/// See [`Query::progress`](crate::Query::progress). The trait is sealed.
pub trait Progress: sealed::Hook {}

impl<H: sealed::Hook> Progress for H {}

/// The absence of a progress hook. It compiles to nothing.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Unwatched;

mod sealed {
    use super::{ControlFlow, Unwatched};

    pub trait Hook {
        const PRESENT: bool;
        fn call(&mut self) -> ControlFlow<()>;
    }

    impl Hook for Unwatched {
        const PRESENT: bool = false;
        fn call(&mut self) -> ControlFlow<()> {
            ControlFlow::Continue(())
        }
    }

    impl<F: FnMut() -> ControlFlow<()>> Hook for F {
        const PRESENT: bool = true;
        fn call(&mut self) -> ControlFlow<()> {
            self()
        }
    }
}

/// Counts work. Every loop whose length depends on the input takes a step in each round.
pub(crate) struct Steps<P> {
    hook: P,
    taken: u32,
}

impl<P: Progress> Steps<P> {
    pub(crate) const fn new(hook: P) -> Self {
        Self { hook, taken: 0 }
    }

    #[inline]
    pub(crate) fn take(&mut self) -> Result<(), EngineError> {
        if P::PRESENT {
            let due = self.taken == 0;
            self.taken = (self.taken + 1) % STEPS_PER_CALL;
            if due && self.hook.call().is_break() {
                return Err(EngineError::Cancelled);
            }
        }
        Ok(())
    }

    /// `slots.fill(value)`, a step at a time.
    #[inline(never)] // One shared loop takes up to 370 bytes less flash than copies and a memset.
    pub(crate) fn fill(&mut self, slots: &mut [u32], value: u32) -> Result<(), EngineError> {
        for slot in slots {
            self.take()?;
            *slot = value;
        }
        Ok(())
    }

    /// `items.partition_point(is_before)`, with a step for each halving.
    #[inline]
    pub(crate) fn search<T>(
        &mut self,
        items: &[T],
        is_before: impl FnMut(&T) -> bool,
    ) -> Result<usize, EngineError> {
        for _ in 0..usize::BITS - items.len().leading_zeros() {
            self.take()?;
        }
        Ok(items.partition_point(is_before))
    }

    /// Writes `convert` of each of `items` to the front of `slots`, and returns that part.
    #[inline]
    pub(crate) fn map<'s, T, U>(
        &mut self,
        items: &[T],
        slots: &'s mut [U],
        mut convert: impl FnMut(&T) -> Result<U, EngineError>,
    ) -> Result<&'s mut [U], EngineError> {
        let slots = slots.get_mut(..items.len()).or_broken()?;
        for (slot, item) in slots.iter_mut().zip(items) {
            self.take()?;
            *slot = convert(item)?;
        }
        Ok(slots)
    }
}

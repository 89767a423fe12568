//! Why the engine stops. Each product turns this into an error of its own.

/// The two ways in which work on valid input can stop. One word, so that `?` is cheap in
/// the inner loops, and a result that holds it is moved in whole words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum EngineError {
    Cancelled,
    Broken,
}

/// A value that is there unless the library has a bug.
pub(crate) trait Invariant<T> {
    /// The value. If it is missing, a debug build panics at the caller's line, and a release build
    /// gives up with [`EngineError::Broken`].
    #[cfg_attr(debug_assertions, track_caller)]
    fn or_broken(self) -> Result<T, EngineError>;
}

impl<T> Invariant<T> for Option<T> {
    #[inline]
    fn or_broken(self) -> Result<T, EngineError> {
        debug_assert!(self.is_some(), "an invariant broke: this is a bug in startrain");
        self.ok_or(EngineError::Broken)
    }
}

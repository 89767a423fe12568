//! Tells whether a scan's struct and its arena still belong together.
//!
//! C can save the struct and assign it back, while the arena moves on. So both hold a digest of
//! all that has shaped the arena. A count of pushes would not do: a new start would repeat it.

use crate::code::Code;
use crate::error::CallError;
use crate::memory::check;

/// A digest as it lies in the arena, at any alignment.
type Stored = [u8; 4];

/// What every arena allows for alignment. A scan skips some of these bytes at the front, and leaves
/// the rest unused at the back. One of the two parts holds a digest, so no arena has to grow.
const PADDING: usize = 7;

pub struct Digest {
    /// Null if the arena is too small for any scan.
    place: *mut Stored,
    value: u32,
}

impl Digest {
    /// Takes the place of any earlier digest. The arena must outlive it.
    pub unsafe fn new(arena: *mut u8, bytes: usize) -> Result<Self, CallError> {
        check(arena, bytes)?;
        let skipped = arena.addr().wrapping_neg() % (PADDING + 1);
        let place = match bytes {
            ..PADDING => core::ptr::null_mut(),
            _ if skipped >= size_of::<Stored>() => arena,
            _ => arena.wrapping_add(bytes - size_of::<Stored>()),
        };
        let mut digest = Self { place: place.cast(), value: 0 };
        digest.record(&[]);
        Ok(digest)
    }

    /// Notes a change to the arena, and so disowns every earlier copy of the digest.
    pub fn record(&mut self, change: &[u32]) {
        for word in change {
            // Each step is a permutation, by the odd number nearest to 2³² over the golden ratio.
            self.value = (!self.value ^ word).wrapping_mul(0x9E37_79B9).rotate_left(15);
        }
        if !self.place.is_null() {
            // SAFETY: the promise to `new`, and the scan leaves these bytes alone.
            unsafe { self.place.write(self.value.to_ne_bytes()) };
        }
    }

    pub fn verify(&self) -> Result<(), CallError> {
        // SAFETY: as above.
        let found = unsafe { self.place.as_ref() };
        (found == Some(&self.value.to_ne_bytes())).then_some(()).ok_or(Code::NotStarted.into())
    }
}

//! The inside of `startrain_reader` and `startrain_scan`: a value that lives in the caller's
//! struct from one call to the next.

use core::mem::MaybeUninit;
use core::ptr;

use crate::code::Code;
use crate::error::CallError;
use crate::memory::check;

type Lent = MaybeUninit<[usize; 8]>;

/// It is only ever reached through raw pointers, since `value` borrows `lent`.
#[repr(C)]
pub struct Slot<T> {
    /// The slot's own address while it holds a value. A copy or a zeroed slot therefore has none.
    home: *const Self,
    lent: Lent,
    value: T,
}

impl<T> Slot<T> {
    /// Whether C's array of so many `uint64_t` can hold it.
    pub const fn fits(words: usize) -> bool {
        size_of::<Self>() <= 8 * words && align_of::<Self>() <= align_of::<u64>()
    }

    /// Forgets any value. The slot may be uninitialised.
    pub unsafe fn empty(slot: *mut Self) -> Result<(), CallError> {
        check(slot, 1)?;
        // SAFETY: the caller's promise.
        unsafe { (*slot).home = ptr::null() };
        Ok(())
    }

    /// Fills a slot that has just been emptied, with a value that may keep `lent` borrowed.
    pub unsafe fn fill<L: Copy + 'static, E>(
        slot: *mut Self,
        lent: L,
        make: impl FnOnce(&'static mut L) -> Result<T, E>,
    ) -> Result<(), E> {
        const { assert!(size_of::<L>() <= size_of::<Lent>()) };
        const { assert!(align_of::<L>() <= align_of::<Lent>()) };
        // SAFETY: `L` fits, and nothing else touches it until the value has been forgotten.
        unsafe {
            let place = (&raw mut (*slot).lent).cast::<L>();
            place.write(lent);
            (&raw mut (*slot).value).write(make(&mut *place)?);
            (*slot).home = slot;
        }
        Ok(())
    }

    pub unsafe fn get<'a>(slot: *const Self) -> Result<&'a T, CallError> {
        // SAFETY: the caller's promise, and `home` vouches for the value.
        unsafe { Self::value(slot.cast_mut()).map(|value| &*value) }
    }

    pub unsafe fn get_mut<'a>(slot: *mut Self) -> Result<&'a mut T, CallError> {
        // SAFETY: as above.
        unsafe { Self::value(slot).map(|value| &mut *value) }
    }

    pub unsafe fn take(slot: *mut Self) -> Result<T, CallError> {
        // SAFETY: as above, and the slot forgets the value that is moved out.
        unsafe {
            let value = Self::value(slot)?.read();
            Self::empty(slot)?;
            Ok(value)
        }
    }

    unsafe fn value(slot: *mut Self) -> Result<*mut T, CallError> {
        check(slot, 1)?;
        // SAFETY: the caller's promise.
        unsafe {
            let is_filled = ptr::eq((*slot).home, slot);
            is_filled.then_some(&raw mut (*slot).value).ok_or(Code::NotStarted.into())
        }
    }
}

//! From a C pointer and length to a slice.

use core::mem::MaybeUninit;
use core::ptr::NonNull;
use core::slice;

use crate::fault::{Code, Fault};

/// Refuses a pointer that cannot lead to `len` elements.
pub fn check<T>(pointer: *const T, len: usize) -> Result<NonNull<T>, Fault> {
    match NonNull::new(pointer.cast_mut()) {
        _ if len == 0 => Ok(NonNull::dangling()),
        Some(pointer) if pointer.is_aligned() => Ok(pointer),
        Some(_) => Err(Code::Misaligned.into()),
        None => Err(Code::Null.into()),
    }
}

/// # Safety
///
/// If [`check`] accepts it, `pointer` must lead to `len` elements that nothing changes meanwhile.
pub unsafe fn borrow<'a, T>(pointer: *const T, len: usize) -> Result<&'a [T], Fault> {
    // SAFETY: the caller's promise.
    Ok(unsafe { slice::from_raw_parts(check(pointer, len)?.as_ptr(), len) })
}

/// Borrows memory to write to. C may leave it uninitialised, which no Rust slice may be, so it is
/// first filled with `blank`.
///
/// # Safety
///
/// If [`check`] accepts it, `pointer` must lead to room for `len` elements that nothing else uses.
pub unsafe fn claim<'a, T: Copy>(
    pointer: *mut T,
    len: usize,
    blank: T,
) -> Result<&'a mut [T], Fault> {
    let start = check(pointer, len)?.as_ptr();
    // SAFETY: the caller's promise. Every element is written before the second slice is made.
    unsafe {
        slice::from_raw_parts_mut(start.cast(), len).fill(MaybeUninit::new(blank));
        Ok(slice::from_raw_parts_mut(start, len))
    }
}

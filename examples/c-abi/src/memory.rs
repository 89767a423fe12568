//! From a C pointer and length to a slice.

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

/// # Safety
///
/// As for [`borrow`], and nothing else may read them either.
pub unsafe fn borrow_mut<'a, T>(pointer: *mut T, len: usize) -> Result<&'a mut [T], Fault> {
    // SAFETY: the caller's promise. The solver writes each element before it reads it.
    Ok(unsafe { slice::from_raw_parts_mut(check(pointer, len)?.as_ptr(), len) })
}

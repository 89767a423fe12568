//! From a C pointer and length to a slice.

use core::mem::MaybeUninit;
use core::ptr::NonNull;
use core::slice;

use crate::code::Code;
use crate::error::CallError;
use crate::hook::Hook;

/// The most that is written between two calls of the progress hook.
const BYTES_PER_CALL: usize = 4096;

/// Refuses a pointer that cannot lead to `len` elements.
pub fn check<T>(pointer: *const T, len: usize) -> Result<NonNull<T>, CallError> {
    match NonNull::new(pointer.cast_mut()) {
        _ if len == 0 => Ok(NonNull::dangling()),
        Some(pointer) if pointer.is_aligned() => Ok(pointer),
        Some(_) => Err(Code::Misaligned.into()),
        None => Err(Code::Null.into()),
    }
}

/// Borrows memory to read, which nothing may change meanwhile.
pub unsafe fn borrow<'a, T>(pointer: *const T, len: usize) -> Result<&'a [T], CallError> {
    // SAFETY: the caller's promise.
    Ok(unsafe { slice::from_raw_parts(check(pointer, len)?.as_ptr(), len) })
}

/// Borrows memory to write to, as C may have left it.
pub unsafe fn room<'a, T>(
    pointer: *mut T,
    len: usize,
) -> Result<&'a mut [MaybeUninit<T>], CallError> {
    // SAFETY: the caller's promise.
    Ok(unsafe { slice::from_raw_parts_mut(check(pointer, len)?.as_ptr().cast(), len) })
}

/// Borrows memory for the solver. No slice of `T` may be uninitialised, so it is filled first.
pub unsafe fn claim<'a, T: Copy + Default>(
    pointer: *mut T,
    len: usize,
    hook: Hook,
) -> Result<&'a mut [T], CallError> {
    // SAFETY: the caller's promise.
    unsafe { claim_with(pointer, len, T::default(), hook) }
}

/// The same, for a type that has a `blank` but no default.
pub unsafe fn claim_with<'a, T: Copy>(
    pointer: *mut T,
    len: usize,
    blank: T,
    hook: Hook,
) -> Result<&'a mut [T], CallError> {
    // SAFETY: the caller's promise.
    let room = unsafe { room(pointer, len)? };
    for part in room.chunks_mut(per_call::<T>()) {
        hook.call()?;
        part.fill(MaybeUninit::new(blank));
    }
    // SAFETY: every element has been written.
    Ok(unsafe { slice::from_raw_parts_mut(room.as_mut_ptr().cast(), len) })
}

/// Turns each `T` that the library has written to the front of a list into C's `Raw`, in place and
/// from the last back.
pub unsafe fn widen<T, Raw>(list: *mut Raw, count: usize, mut raw: impl FnMut(T) -> Raw) {
    const { assert!(size_of::<T>() <= size_of::<Raw>() && align_of::<T>() <= align_of::<Raw>()) };
    for index in (0..count).rev() {
        // SAFETY: the caller's promise. Going backwards, nothing is overwritten before it is read.
        unsafe { list.add(index).write(raw(list.cast::<T>().add(index).read())) };
    }
}

pub const fn per_call<T>() -> usize {
    BYTES_PER_CALL / size_of::<T>()
}

//! The faults that the checks must be able to find.

use core::hint::black_box;

#[inline(always)]
pub fn plant(arena: &mut [u8]) {
    if cfg!(feature = "panics") {
        arena[black_box(0)] = 1;
    }
    if cfg!(feature = "recurses") {
        black_box(ping(black_box(1)));
    }
    if cfg!(feature = "dispatches") {
        black_box(through_a_pointer(black_box(1)));
    }
    if cfg!(feature = "floats") {
        black_box(black_box(1.0f64) * black_box(3.0));
    }
    if cfg!(feature = "bloats") {
        black_box(&[1u8; 9216]);
    }
    if cfg!(feature = "hoards") {
        black_box([0u8; 1024]);
    }
    #[cfg(feature = "allocates")]
    crate::heap::allocate();
}

#[inline(never)]
fn through_a_pointer(n: u32) -> u32 {
    if n == 0 { 0 } else { black_box(black_box::<fn(u32) -> u32>(through_a_pointer)(n - 1)) }
}

#[inline(never)]
fn ping(n: u32) -> u32 {
    if n == 0 { 0 } else { black_box(pong(n - 1)) }
}

#[inline(never)]
fn pong(n: u32) -> u32 {
    black_box(ping(n / 2))
}

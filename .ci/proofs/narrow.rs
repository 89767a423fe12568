//! Compiles only where `usize` has 16 bits, and sizes that do not fit are refused there.

#![no_std]

use startrain::{arena_bytes, itinerary_arena_bytes, scan_arena_bytes};

const _: () = {
    assert!(arena_bytes(100, 1000, 100).unwrap() > 20_000);
    // Past `isize::MAX`, and so far past `usize::MAX` that a wrapped size would look small.
    assert!(arena_bytes(100, 2000, 100).is_none());
    assert!(arena_bytes(100, 3300, 100).is_none());
    assert!(itinerary_arena_bytes(100, 1400, 100).is_none());
    assert!(arena_bytes(65_535, 65_535, 65_535).is_none());
    assert!(scan_arena_bytes(29, 3, 14, 1).unwrap() > 2000);
    assert!(scan_arena_bytes(1200, 3, 14, 1).is_none());
};

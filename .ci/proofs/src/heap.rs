//! An allocator that the optimiser cannot see through, and the calls that need one.

extern crate alloc;

use core::alloc::{GlobalAlloc, Layout};
use core::hint::black_box;

struct Empty;

// SAFETY: it hands out nothing.
unsafe impl GlobalAlloc for Empty {
    #[inline(never)]
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        black_box(core::ptr::null_mut())
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static HEAP: Empty = Empty;

#[cfg(feature = "allocates")]
pub fn allocate() {
    // SAFETY: the layout is not empty.
    black_box(unsafe { alloc::alloc::alloc(Layout::new::<u32>()) });
}

#[cfg(feature = "heap")]
pub fn call() {
    use alloc::boxed::Box;
    use alloc::vec::Vec;

    use startrain::text::Reader;
    use startrain::{OwnedTimetable, contest};

    use crate::{query, unknown};

    let (mut arena, mut trains, mut meals) = black_box((Vec::new(), Vec::new(), Vec::new()));
    let _ = black_box(query().itinerary(&mut arena, &mut trains, &mut meals));
    let _ = black_box(
        query().costs(&mut black_box(Box::<[u8]>::default()), &mut black_box(Vec::new())),
    );

    let mut owned = black_box(OwnedTimetable::new());
    let _ = black_box(black_box(Reader::new(&mut owned)).feed(unknown()));
    let _ = black_box(startrain::solve(owned.as_timetable()));
    let ([n, m, w], [t, x, y, a, b, c, l, r]) = black_box(([0; 3], [&[][..]; 8]));
    let _ = black_box(contest::solve(n, m, w, t, x, y, a, b, c, l, r));
}

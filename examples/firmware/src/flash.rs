//! The timetable, as the build script wrote it.

use core::hint::black_box;

use startrain::Timetable;

#[repr(C, align(4))]
struct Aligned<Bytes: ?Sized>(Bytes);

macro_rules! list {
    ($name:literal) => {{
        static LIST: &Aligned<[u8]> =
            &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/", $name)));
        // SAFETY: each list is of `u32`, or of a `repr(C)` struct of nothing else.
        unsafe { LIST.0.align_to().1 }
    }};
}

/// For a scan, the trains are in order of departure.
pub fn timetable() -> Timetable<'static> {
    // Hidden from the optimiser, so that the figures are those of the general solver.
    black_box(Timetable::new(list!("prices"), list!("trains"), list!("meals")))
}

/// For a scan, each train's number in the file.
pub fn file_numbers() -> &'static [u32] {
    list!("numbers")
}

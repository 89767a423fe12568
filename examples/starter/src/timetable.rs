// Written by `startrain embed`. Run it again rather than editing this file.

/// The number of planets, N.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub const PLANETS: usize = 4;

/// The number of trains, M.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub const TRAINS: usize = 6;

/// The number of meals, W.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub const MEALS: usize = 4;

/// The most trains under way at once, U.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub const UNDER_WAY: usize = 2;

/// The most meals open at once, K.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub const OPEN_MEALS: usize = 1;

/// The arena for a query's costs.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub const ARENA_BYTES: usize = 343;

/// The arena for its itinerary.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub const ITINERARY_ARENA_BYTES: usize = 367;

/// The arena for a scan.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub const SCAN_ARENA_BYTES: usize = 553;

/// The timetable, with its trains in order of departure.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub static TIMETABLE: startrain::Timetable<'static> = startrain::Timetable::new(&[
    12, 30, 9, 25,
], &[
    startrain::Train { from: 0, to: 1, departs: 480, arrives: 540, fare: 15 },
    startrain::Train { from: 0, to: 2, departs: 500, arrives: 620, fare: 24 },
    startrain::Train { from: 1, to: 2, departs: 560, arrives: 600, fare: 4 },
    startrain::Train { from: 2, to: 3, departs: 760, arrives: 900, fare: 20 },
    startrain::Train { from: 1, to: 3, departs: 780, arrives: 840, fare: 10 },
    startrain::Train { from: 0, to: 3, departs: 1000, arrives: 1100, fare: 38 },
], &[
    startrain::Meal { opens: 420, closes: 470 },
    startrain::Meal { opens: 610, closes: 660 },
    startrain::Meal { opens: 720, closes: 750 },
    startrain::Meal { opens: 1140, closes: 1260 },
]);

/// For each of these trains, its number in the file.
#[allow(dead_code, clippy::unreadable_literal)]
#[rustfmt::skip]
pub static FILE_NUMBERS: [u32; TRAINS] = [
    0, 1, 4, 3, 2, 5,
];

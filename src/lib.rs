//! Solves APIO 2024, "Train": the cheapest journey when meals cost money at stations and are free
//! on board. It works in an *arena*, a byte buffer that you provide, with no heap, recursion,
//! floating point or unsafe code. The full task, with 100,000 each of planets, trains and meals,
//! takes an arena of 3.15 MB. The same engine also [plans real journeys](#railways).
//!
//! The solver borrows a read-only [`Timetable`], and [`arena_bytes`] gives the size of its arena at
//! compile time. Bad input gives an [`Error`], not a panic. A [`Query`] takes all the trains at
//! once, and a [`Scan`] one at a time; `docs/embedding.md` says which to choose.
//!
//! ```
//! use startrain::{Meal, Query, Timetable, Train, arena_bytes};
//!
//! const TIMETABLE: Timetable = Timetable::new(
//!     &[20, 30, 40],
//!     &[
//!         Train { from: 0, to: 1, departs: 1, arrives: 15, fare: 10 },
//!         Train { from: 1, to: 2, departs: 20, arrives: 30, fare: 5 },
//!         Train { from: 0, to: 2, departs: 18, arrives: 40, fare: 40 },
//!     ],
//!     &[Meal { opens: 16, closes: 19 }],
//! );
//! let mut arena = [0; arena_bytes(3, 3, 1).unwrap()];
//! assert_eq!(Query::new(TIMETABLE).cost(&mut arena), Ok(Some(40)));
//! ```
//!
//! # The problem
//!
//! The travellers are on the origin at the start, and must end on the destination. They may change
//! from one train to another on the same planet if the first arrives no later than the second
//! departs. Each meal must be eaten at some instant of its window. On a train that is free, from
//! departure to arrival inclusive. On a planet it costs that planet's price, also before the first
//! train and after the last. The cost of a journey is the total of its fares and meals.
//!
//! # Railways
//!
//! [`railway`] plans journeys and lists departures on a real railway, also in an arena. It reads
//! the timetable in place, from an image that `gtfs::pack` makes of a GTFS feed.
//!
//! # The source
//!
//! | Folder | What it holds | Start at |
//! | --- | --- | --- |
//! | `src/contest` | The solver, with its scan, checker and text format | [`Query`], [`Scan`], [`text`] |
//! | `src/railway` | The planner of real journeys | [`railway`] |
//! | `src/gtfs` | The packer of its images, for a host | `gtfs::pack` |
//! | `src/engine` | What both products use: the queues that price meals, sorting, and the arena's tables | It is private. |
//!
//! The engine knows neither product, and neither product knows the other.
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | none | everything above, [`FixedTimetable`], [`text::Reader`] and [`railway`], with no allocator |
//! | `alloc` (default) | `solve`, `contest::solve`, `OwnedTimetable`, and `Vec` and `Box` as a [`Buffer`] |
//! | `std` | `text::read`, over any `io::Read` |
//! | `gtfs` | `gtfs::pack`, which makes a railway's image of its GTFS feed |
//! | `bumpalo` | `Bump` as a [`Buffer`] |
//! | `defmt` | `defmt::Format` on the data and error types |
//! | `cli` | the `startrain` command |

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic, clippy::missing_errors_doc)]
#![cfg_attr(not(test), deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

mod engine;

pub mod contest;
#[path = "contest/text/mod.rs"]
pub mod text;

#[cfg(feature = "gtfs")]
pub mod gtfs;
pub mod railway;

pub use contest::adapters::fixed::FixedTimetable;
#[cfg(feature = "alloc")]
pub use contest::adapters::{owned::OwnedTimetable, solve::solve};
pub use contest::buffer::Buffer;
pub use contest::error::{Error, Item};
pub use contest::journey::{Itinerary, Place, Serving};
pub use contest::query::Query;
pub use contest::scan::{Scan, layout::scan_arena_bytes, peaks::Peaks};
pub use contest::solver::layout::{arena_bytes, itinerary_arena_bytes};
pub use contest::timetable::{Timetable, Train};
pub use engine::index::MAX_COUNT;
pub use engine::meal::Meal;
pub use engine::progress::{Progress, Unwatched};
/// The version of the crate whose vectors serve as a [`Buffer`].
pub use heapless;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/railways.md")]
struct RailwaysPage;

#[cfg(all(doctest, feature = "gtfs"))]
#[doc = include_str!("../docs/live.md")]
struct LivePage;

//! Plans real journeys through a railway's published timetable, with no allocator.
//!
//! A [`Railway`] borrows an *image*, the file that `startrain rail pack` or `gtfs::pack` makes of
//! a GTFS feed. A [`Question`] is answered in an arena, whose size a [`Budget`] gives at compile
//! time. It can [arrive by a time](Question::arriving), and list the [next](Question::journeys)
//! journeys. A [`DepartureBoard`] lists departures, with no arena. All of them also work on a
//! railway [with live delays](Railway::with_update), or [with needs](Railway::with_needs).
//! `docs/railways.md` has the rules.
//!
//! ```
//! use startrain::railway::{Budget, Leg, Question, Railway};
//!
//! const IMAGE: &[u8] = include_bytes!("../../examples/data/coast.rail");
//! let mut arena = [0; Budget::new().arena_bytes(IMAGE).unwrap()];
//! let mut legs = [Leg::BLANK; 16];
//!
//! let railway = Railway::open(IMAGE)?;
//! let (from, to) = (railway.find("Seaholm")?, railway.find("High Tarn")?);
//! let at = railway.clock(from).parse_time("2027-03-02T07:30")?;
//! let journey = Question::new(&railway, from, to, at).plan(&mut arena, &mut legs)?;
//! let journey = journey.expect("there is one within a day");
//!
//! let arrives = railway.clock(to).local_time(journey.arrives());
//! assert_eq!(arrives.to_string(), "2027-03-02T09:58:00");
//! let labels = journey.legs().iter().map(|leg| leg.run().map(|run| railway.label(run)));
//! assert!(labels.eq([Some("IC 21"), None, Some("Fell line")]));
//! # Ok::<(), startrain::railway::RailwayError>(())
//! ```
//!
//! Every time is a Unix time, and every duration is in seconds. Money is in any unit that you
//! like, such as cents.

pub(crate) mod civil;
mod error;
mod record;
mod slices;

mod score;
mod units;

pub(crate) mod image;

mod clock;
mod line;

mod cursor;

mod roster;
mod signs;

mod board;
mod journey;
mod live;

mod needs;

mod question;

mod planner;

mod advice;
pub(crate) mod directory;

pub use advice::{NoJourney, Repeat, fare_by_label, parse_time_of_day, single_spaced};
pub use board::{Departure, DepartureBoard};
pub use civil::{Date, LocalTime};
pub use clock::Clock;
pub use directory::{Candidate, Fit, Nearby, Position, StationSearch};
pub use error::RailwayError;
pub use image::{Call, Railway, Run, Station};
pub use journey::{Journey, Leg, PaidMeal};
pub use line::{Line, Mode};
pub use live::{CallStatus, Unused, UpdateError, UpdateReader, UpdateSummary, UpdateWriter};
pub use needs::Needs;
pub use planner::{Budget, GoodJourneys, Search};
pub use question::{Free, Question, Tariff};
pub use signs::Stopping;

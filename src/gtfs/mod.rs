//! Packs a railway's GTFS feed into an image for [`railway`](crate::railway).
//!
//! `docs/gtfs.md` says how a feed is read, and what its limits are. A build script can do it:
//!
//! ```
//! # let out = std::env::temp_dir().join(format!("startrain-{}.rail", std::process::id()));
//! println!("cargo::rerun-if-changed=examples/data/coast");
//! let packed = startrain::gtfs::pack("examples/data/coast")?;
//! for note in packed.notes() {
//!     println!("cargo::warning={note}");
//! }
//! std::fs::write(&out, packed.image())?;
//! # std::fs::remove_file(out)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![allow(clippy::indexing_slicing, reason = "this runs on a host, and is outside the proofs")]

mod alphabet;
mod columns;
mod report;
mod spelling;
mod values;

mod search;
mod source;

mod rows;

mod header;

mod table;

mod places;
mod texts;
mod unused;

mod calls;
mod routes;
mod services;
mod stops;
mod validity;
mod zone;

mod stations;
mod trips;

mod survey;

mod part;

mod listing;
mod transfers;

mod links;
mod walks;

mod timetable;

mod strings;

mod network;

mod directory;
mod ids;
mod peaks;
mod write;

use std::path::Path;
use std::string::String;
use std::vec::Vec;

use crate::railway::{Date, Mode};
pub use report::FeedError;

/// A feed's image, and what its reader should know.
#[derive(Clone, Debug)]
pub struct PackedFeed {
    image: Vec<u8>,
    notes: Vec<String>,
}

impl PackedFeed {
    /// The bytes to store, and to give to [`Railway::open`](crate::railway::Railway::open).
    pub fn image(&self) -> &[u8] {
        &self.image
    }

    /// One line for each kind of thing that was left out or is not used. Control characters from
    /// the feed are escaped.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }
}

/// Reads a feed, which is a folder or a zip, and makes its image.
///
/// With the same versions of this crate and its dependencies, the same feed always gives the same
/// bytes: the time zones are bundled, and not the machine's.
///
/// # Errors
///
/// If a file or a column is missing, a value cannot be read, no trip can be run, or the feed is
/// past a limit.
pub fn pack(feed: impl AsRef<Path>) -> Result<PackedFeed, FeedError> {
    Packer::new().pack(feed)
}

/// Packs a feed with settings other than those of [`pack`].
///
/// ```
/// let packed = startrain::gtfs::Packer::new().walk_metres(250).pack("examples/data/coast")?;
/// assert_eq!(packed.notes().count(), 0);
/// # Ok::<(), startrain::gtfs::FeedError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Packer {
    walk_metres: u32,
    is_live: bool,
    part: part::Part,
}

impl Default for Packer {
    fn default() -> Self {
        Self::new()
    }
}

impl Packer {
    /// The settings of [`pack`].
    pub const fn new() -> Self {
        Self { walk_metres: 400, is_live: false, part: part::Part::WHOLE }
    }

    /// Stations up to so many metres apart get a walk, unless `transfers.txt` speaks of them. The
    /// default is 400, and 0 infers no walk.
    #[must_use]
    pub const fn walk_metres(mut self, metres: u32) -> Self {
        self.walk_metres = metres;
        self
    }

    /// Whether the image keeps what live updates need: hashes of the ids of trips and stops, and
    /// each call's `stop_sequence`. Trips that are alike then stay apart. By default it does not.
    #[must_use]
    pub const fn live(mut self, is_live: bool) -> Self {
        self.is_live = is_live;
        self
    }

    /// Keeps only the trips of these [lines](crate::railway::Line::name), or with none, of all.
    ///
    /// A trip must fit the lines, the [modes](Self::modes) and the [stations](Self::stations). The
    /// image is as if the feed had no others, and the limits apply to what is kept.
    ///
    /// ```
    /// use startrain::gtfs::Packer;
    /// use startrain::railway::Railway;
    ///
    /// let packed = Packer::new().lines(["R1"]).stations(["seaholm"]).pack("examples/data/coast")?;
    /// assert!(Railway::open(packed.image())?.find("High Tarn").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn lines(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.part.lines = names.into_iter().map(|it| spelling::as_typed(it.as_ref())).collect();
        self
    }

    /// Keeps only the trips of these modes, or with none, of all.
    #[must_use]
    pub fn modes(mut self, modes: &[Mode]) -> Self {
        self.part.modes = modes.into();
        self
    }

    /// Keeps only the trips that call at one of these stations, with all their calls, or with
    /// none, every trip. Each is found as by a [`StationSearch`](crate::railway::StationSearch).
    #[must_use]
    pub fn stations(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.part.stations = names.into_iter().map(|it| spelling::as_typed(it.as_ref())).collect();
        self
    }

    /// Keeps only the service days from this date on, and the trips of earlier ones that are still
    /// under way when it begins.
    #[must_use]
    pub const fn from(mut self, date: Date) -> Self {
        self.part.from = Some(date);
        self
    }

    /// Keeps only the service days up to and including this date.
    #[must_use]
    pub const fn until(mut self, date: Date) -> Self {
        self.part.until = Some(date);
        self
    }

    /// Reads a feed, which is a folder or a zip, and makes its image.
    ///
    /// # Errors
    ///
    /// As for [`pack`], or if a line or a station is unknown, a name fits several stations, or no
    /// trip is of the part that is asked for.
    pub fn pack(&self, feed: impl AsRef<Path>) -> Result<PackedFeed, FeedError> {
        let mut feed = table::Feed::open(feed.as_ref(), self.part.is_whole())?;
        let timetable = timetable::Timetable::read(&mut feed, &self.part, self.walk_metres)?;
        let network = network::Network::new(&timetable, self.is_live);
        write::foresee_size(&network)?;
        let image = write::image(&network, peaks::measure(&network)?)?;
        Ok(PackedFeed { image, notes: feed.notes.lines() })
    }
}

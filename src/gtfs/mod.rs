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

mod report;
mod source;
mod spelling;
mod values;

mod rows;

mod header;

mod table;

mod services;
mod stops;
mod zone;

mod trips;

mod transfers;

mod network;

mod peaks;

mod write;

use std::path::Path;
use std::string::String;
use std::vec::Vec;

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
    let mut feed = table::Feed::open(feed.as_ref())?;
    let network = network::Network::read(&mut feed)?;
    write::foresee_size(&network)?;
    let image = write::image(&network, peaks::measure(&network)?)?;
    Ok(PackedFeed { image, notes: feed.into_notes() })
}

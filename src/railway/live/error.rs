//! What can go wrong with an update.

use core::fmt;

/// The limits of a message: its bytes, those of one trip update, the trip updates that are used,
/// and the depth of the groups in a field that is skipped.
pub(super) const MOST_BYTES: u32 = 16 << 20;
pub(super) const MOST_BYTES_OF_A_TRIP: u32 = 256 << 10;
pub(super) const MOST_TRIPS: u32 = 20_000;
pub(super) const MOST_DEPTH: u8 = 16;

/// Why there is no update. The buffer then holds none, not even a part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's sentence explains its fields")]
pub enum UpdateError {
    /// The image was packed without the ids by which a message names trips and stops.
    ImageNotLive,
    /// The update does not fit in `given` bytes of buffer. It does in `needed`.
    #[non_exhaustive]
    BufferTooSmall { needed: usize, given: usize },
    /// A trip update takes `needed` bytes of scratch, but there are `given`. Another may take more.
    #[non_exhaustive]
    ScratchTooSmall { needed: usize, given: usize },

    /// The message stops after so many `bytes`, within a field or before any header.
    #[non_exhaustive]
    CutShort { bytes: u32 },
    /// The message stops being GTFS-Realtime in the field that ends after so many `bytes`.
    #[non_exhaustive]
    Damaged { bytes: u32 },
    /// It is a web page, XML or a whole HTTP response.
    WebPage,
    /// It is JSON.
    Json,
    /// It is compressed with gzip.
    Gzip,
    /// It holds only the differences from an earlier message.
    Differential,

    /// The message has more than 16 MiB.
    MessageTooLarge,
    /// The header or a trip update has more than 256 KiB, or a field nests groups more than 16 deep.
    EntityTooLarge,
    /// More than 20,000 trip updates are about this railway's runs.
    TooManyTrips,

    /// A delay that was set by hand is more than 24 hours either way.
    DelayTooLong,
    /// A platform that was set by hand has more than six bytes, and is no text of the image.
    PlatformTooLong,

    /// The buffer holds no finished update.
    NoUpdate,
    /// The update, or a run or call that was given for it, belongs to another image.
    OtherRailway,
}

impl fmt::Display for UpdateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::ImageNotLive => "the image has no ids for updates: pack it again with --live",
            Self::BufferTooSmall { needed, given } => {
                return write!(f, "the update needs {needed} bytes of buffer, but has {given}");
            }
            Self::ScratchTooSmall { needed, given } => {
                return write!(f, "a trip update needs {needed} bytes of scratch, but has {given}");
            }
            Self::CutShort { bytes: 0 } => "the message is empty",
            Self::CutShort { bytes } => {
                return write!(f, "the message is cut short after {bytes} bytes");
            }
            Self::Damaged { bytes } => {
                return write!(f, "the message is damaged or not GTFS-Realtime, by byte {bytes}");
            }
            Self::WebPage => "this is a web page, not a GTFS-Realtime message",
            Self::Json => "this is JSON, not a GTFS-Realtime message in its binary form",
            Self::Gzip => "the message is compressed with gzip: unpack it first",
            Self::Differential => "the message is DIFFERENTIAL, and only FULL_DATASET is read",
            Self::MessageTooLarge => "the message is damaged, or over the limit of 16 MiB",
            Self::EntityTooLarge => {
                "an entity is damaged, or over the limits of 256 KiB and 16 nested groups"
            }
            Self::TooManyTrips => "the update is over the limit of 20,000 trips",
            Self::DelayTooLong => "a delay is more than 24 hours",
            Self::PlatformTooLong => "a platform has more than six bytes, and is not in the image",
            Self::NoUpdate => "the buffer holds no finished update",
            Self::OtherRailway => "the update belongs to another image",
        })
    }
}

impl core::error::Error for UpdateError {}

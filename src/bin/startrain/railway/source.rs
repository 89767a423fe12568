//! A railway as it is named on the command line: an image, or else a feed.

use std::fmt::Display;
use std::fs::File;
use std::path::Path;

use startrain::gtfs::{PackedFeed, Packer};
use startrain::railway::Railway;

use crate::error::{CommandError, note};
use crate::image::{self, Sniffed};

/// Blames a file.
pub fn fault(path: &Path, cause: impl Display) -> CommandError {
    CommandError::Input(format!("{}: {cause}", path.display()))
}

/// Packs a feed, and passes on what there is to say about it.
pub fn pack(packer: &Packer, feed: &Path) -> Result<PackedFeed, CommandError> {
    let packed = packer.pack(feed).map_err(|error| fault(feed, error))?;
    packed.notes().for_each(|line| note(format!("{}: {line}", feed.display())));
    Ok(packed)
}

/// Opens the railway at `path` for a `task`.
pub fn with_railway<T>(
    path: &Path,
    task: impl FnOnce(&Railway<'_>, &[u8]) -> Result<T, CommandError>,
) -> Result<T, CommandError> {
    with_railway_for(path, false, task)
}

/// The same. If the task `is_live`, a feed is packed with what updates need.
pub fn with_railway_for<T>(
    path: &Path,
    is_live: bool,
    task: impl FnOnce(&Railway<'_>, &[u8]) -> Result<T, CommandError>,
) -> Result<T, CommandError> {
    let packed = || pack(&Packer::new().live(is_live), path).map(|packed| packed.image().into());
    let image = if path.is_dir() {
        packed()?
    } else {
        match File::open(path).and_then(image::sniff).map_err(|error| fault(path, error))? {
            Sniffed::Image(image) => image,
            Sniffed::Other { is_zip: true, .. } => packed()?,
            Sniffed::Other { .. } => {
                return Err(fault(path, "this is no railway image, and no feed's folder or zip"));
            }
        }
    };
    task(&Railway::open(&image).map_err(|error| fault(path, error))?, &image)
}

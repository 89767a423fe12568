//! Reads a GTFS-Realtime message, and says what came of it.

use std::io::{self, BufRead, BufReader};
use std::path::Path;

use startrain::railway::{Clock, Railway, Unused, UpdateReader, UpdateSummary};

use super::clock::{self, round_down};
use super::source::fault;
use crate::error::{CommandError, note};
use crate::input::Input;

/// Enough for any message, as a buffer or as a scratch. Only the pages that it fills take memory.
const ROOM: usize = 2 * UpdateReader::MOST_BYTES as usize;

/// The update in a message for the railway from `path`. With no time of its own, it is from `now`.
pub fn read(
    input: &Input,
    (railway, path): (&Railway<'_>, &Path),
    now: u32,
) -> Result<(Vec<u8>, UpdateSummary), CommandError> {
    let (mut buffer, mut scratch) = (vec![0; ROOM], vec![0; ROOM]);
    let reader = UpdateReader::new(railway, &mut buffer, &mut scratch, now);
    let mut reader = reader.map_err(|error| fault(path, error))?;
    let summary = input.read("a GTFS-Realtime message", |stream| {
        let mut stream = BufReader::new(stream);
        while let chunk @ [_, ..] = stream.fill_buf()? {
            let length = chunk.len();
            reader.feed(chunk).map_err(io::Error::other)?;
            stream.consume(length);
        }
        reader.finish().map_err(io::Error::other)
    })?;
    if summary.used() == 0 && summary.unused() > 0 {
        note(format!(
            "warning: {input}: no trip update is used, so the message may belong to another \
             edition of the feed"
        ));
    }
    buffer.truncate(summary.bytes());
    Ok((buffer, summary))
}

/// When an update was made, on these clocks, and what of it is unused.
pub fn in_words(summary: &UpdateSummary, clock: Clock<'_>) -> String {
    let mut text = match summary.made() {
        Some(time) => {
            format!("The update was made at {}.", clock::in_words(clock, round_down(time)))
        }
        None => "The update does not say when it was made.".into(),
    };
    if let unused @ 1.. = summary.unused() {
        let counted = |&cause| match summary.unused_for(cause) {
            0 => None,
            count => Some(format!("\n  {count} because {cause}")),
        };
        text +=
            &format!("\nTrip updates that are not used: {unused} of {}", summary.used() + unused);
        text.extend(Unused::ALL.iter().filter_map(counted));
    }
    text
}

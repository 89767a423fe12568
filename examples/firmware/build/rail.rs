//! Readies a railway's image, a question about it and any message with live delays, for
//! `src/rail.rs` or `src/departures.rs`.

use std::error::Error;
use std::fs;
use std::path::Path;

use startrain::railway::{Budget, Leg, Railway, Station, UpdateError, UpdateReader};

use crate::board::Board;

const MOST_LEGS: usize = 32;
/// How deep the stack is painted. That is on top of what the board sets aside.
const PAINTED_BYTES: usize = 3072;

/// Writes the image and the message to `out`, and gives the settings of `src/departures.rs`, or
/// with a destination those of `src/rail.rs`.
pub fn prepare(
    board: &Board,
    out: &Path,
    (image, message): (&[u8], Option<&[u8]>),
    (from, to, at): (&str, Option<&str>, &str),
) -> Result<String, Box<dyn Error>> {
    let railway = Railway::open(image)?;
    let clock = railway.clock(find(&railway, from)?);
    let at = clock.parse_time(at).map_err(|error| format!("--at {at:?}: {error}"))?;
    board.check_flash("image", image.len())?;
    fs::write(out.join("image"), image)?;

    let (mut update, mut included) = (Update::default(), "None");
    if let Some(message) = message {
        update = Update::of(&railway, message, at).map_err(|error| format!("--live: {error}"))?;
        board.check_flash("image with the message", image.len() + message.len())?;
        fs::write(out.join("message"), message)?;
        included = r#"Some(include_bytes!("message"))"#;
    }
    let Update { bytes, scratch, runs } = update;
    let ram = bytes + scratch + PAINTED_BYTES;
    board.check_ram("update, with the stack,", ram)?;
    let settings = format!(
        "const FROM: &str = {from:?};\n\
         const AT: u32 = {at};\n\
         const PAINTED_BYTES: usize = {PAINTED_BYTES};\n\
         const MESSAGE: Option<&[u8]> = {included};\n\
         const UPDATE_BYTES: usize = {bytes};\n\
         const SCRATCH_BYTES: usize = {scratch};\n"
    );
    let Some(to) = to else { return Ok(settings) };

    find(&railway, to)?;
    let budget = runs.into_iter().fold(Budget::new(), Budget::updated_runs);
    let arena = budget.arena_bytes(image).ok_or("no arena is enough for the image")?;
    let ram = ram + arena + MOST_LEGS * size_of::<Leg>();
    board.check_ram("arena, with the legs, any update and the stack,", ram)?;
    Ok(format!(
        "{settings}const TO: &str = {to:?};\n\
         const MOST_LEGS: usize = {MOST_LEGS};\n\
         const UPDATED_RUNS: Option<usize> = {runs:?};\n"
    ))
}

/// The least buffer and scratch in which a message can be read, and the runs that it updates.
#[derive(Default)]
struct Update {
    bytes: usize,
    scratch: usize,
    runs: Option<usize>,
}

impl Update {
    fn of(railway: &Railway<'_>, message: &[u8], now: u32) -> Result<Self, UpdateError> {
        let (mut buffer, mut scratch) = (vec![0; 2 * UpdateReader::MOST_BYTES as usize], vec![]);
        loop {
            let mut reader = UpdateReader::new(railway, &mut buffer, &mut scratch, now)?;
            match reader.feed(message).and_then(|()| reader.finish()) {
                Err(UpdateError::ScratchTooSmall { needed, .. }) => scratch.resize(needed, 0),
                Err(error) => return Err(error),
                Ok(it) => {
                    let runs = Some(it.runs());
                    return Ok(Self { bytes: it.bytes(), scratch: scratch.len(), runs });
                }
            }
        }
    }
}

fn find(railway: &Railway<'_>, name: &str) -> Result<Station, String> {
    railway.find(name).map_err(|_| format!("no station is named exactly {name:?}"))
}

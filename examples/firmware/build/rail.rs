//! Readies a railway's image and a question about it, for `src/rail.rs` or `src/departures.rs`.

use std::error::Error;
use std::fs;
use std::path::Path;

use startrain::railway::{Budget, Leg, Railway, Station};

use crate::board::Board;

const MOST_LEGS: usize = 32;
/// How deep the stack is painted. That is on top of what the board sets aside.
const PAINTED_BYTES: usize = 3072;

/// Writes the image to `out`, and gives the settings of `src/departures.rs`.
pub fn departures(
    board: &Board,
    out: &Path,
    image: &[u8],
    [from, at]: [&str; 2],
) -> Result<String, Box<dyn Error>> {
    let railway = Railway::open(image)?;
    let clock = railway.clock(find(&railway, from)?);
    let at = clock.parse_time(at).map_err(|error| format!("--at {at:?}: {error}"))?;
    board.check_flash("image", image.len())?;
    fs::write(out.join("image"), image)?;
    Ok(format!(
        "const FROM: &str = {from:?};\n\
         const AT: u32 = {at};\n\
         const PAINTED_BYTES: usize = {PAINTED_BYTES};\n"
    ))
}

/// The same for `src/rail.rs`, which also needs a destination and an arena.
pub fn journey(
    board: &Board,
    out: &Path,
    image: &[u8],
    [from, to, at]: [&str; 3],
) -> Result<String, Box<dyn Error>> {
    let settings = departures(board, out, image, [from, at])?;
    find(&Railway::open(image)?, to)?;
    let arena = Budget::new().arena_bytes(image).ok_or("no arena is enough for the image")?;
    let rest = MOST_LEGS * size_of::<Leg>() + PAINTED_BYTES;
    board.check_ram("arena, with the legs and the stack,", arena + rest)?;
    Ok(format!("{settings}const TO: &str = {to:?};\nconst MOST_LEGS: usize = {MOST_LEGS};\n"))
}

fn find(railway: &Railway<'_>, name: &str) -> Result<Station, String> {
    railway.find(name).map_err(|_| format!("no station is named exactly {name:?}"))
}

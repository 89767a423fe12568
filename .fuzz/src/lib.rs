//! Compares the library's own reading of Protocol Buffers with prost's.

mod proto;
#[cfg(test)]
mod tests;

use prost::Message;
use startrain::railway::{Railway, UpdateError, UpdateReader, UpdateSummary};

use crate::proto::FeedMessage;

const IMAGE: &[u8] = include_bytes!("../../tests/data/railway-v2-live.rail");
/// 08:00 on 2027-03-02 in central Europe.
const NOW: u32 = 1_803_970_800;

/// How the two came to agree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    /// The library makes an update of so many runs.
    Read(usize),
    Refused,
    /// It is one of the ways in which they differ by design.
    Excused,
}

/// The update that the library makes of a message.
fn read(message: &[u8]) -> Result<(UpdateSummary, Vec<u8>), UpdateError> {
    let railway = &Railway::open(IMAGE).unwrap();
    let (mut buffer, mut scratch) = (vec![0; 4 * message.len() + 20], vec![0; 2 * message.len()]);

    let mut reader = UpdateReader::new(railway, &mut buffer, &mut scratch, NOW)?;
    message.chunks(1 + message.len() % 7).try_for_each(|chunk| reader.feed(chunk))?;
    let summary = reader.finish()?;
    railway.with_update(&buffer).unwrap();
    Ok((summary, buffer[..summary.bytes()].into()))
}

/// Panics unless the library refuses what prost refuses, and makes of anything else the same update
/// as of the plain encoding that prost gives it.
pub fn compare(bytes: &[u8]) -> Verdict {
    let ours = read(bytes);
    let message = match FeedMessage::decode(bytes) {
        Ok(message) => message,
        Err(_) if ours.is_err() => return Verdict::Refused,
        Err(error) => {
            // Like Google's parsers, the library skips a known field of another wire type. It
            // does not check that a group ends with the number with which it began.
            let (error, excuses) = (error.to_string(), ["invalid wire type: ", "end group tag"]);
            assert!(excuses.iter().any(|it| error.contains(it)), "{error}");
            return Verdict::Excused;
        }
    };
    // The library has a lower limit for nested groups, and does not merge two headers.
    if message.header.len() > 1 || ours == Err(UpdateError::EntityTooLarge) {
        return Verdict::Excused;
    }
    let Some(header) = message.header.first().filter(|it| it.incrementality() == 0) else {
        assert!(ours.is_err());
        return Verdict::Refused;
    };
    assert_eq!(ours, read(&message.encode_to_vec()), "{message:?}");
    let (summary, _) = ours.unwrap();
    let trips: usize = message.entity.iter().map(|it| it.trip_update.len()).sum();
    assert_eq!((summary.used() + summary.unused()) as usize, trips);
    assert_eq!(summary.made(), header.timestamp().try_into().ok().filter(|&it| it > 0));
    Verdict::Read(summary.runs())
}

//! The reader over `std::io`.

use std::io::{self, ErrorKind, Read};

use super::error::ReadError;
use super::reader::Reader;
use super::sink::Sink;
use crate::contest::adapters::owned::OwnedTimetable;

const BUFFER_BYTES: usize = 32 * 1024;

/// Reads a whole timetable from a file, standard input or any other source.
///
/// ```
/// let owned = startrain::text::read("2 1 0\n20 30\n0 1 1 15 10\n".as_bytes())?;
/// assert_eq!(startrain::solve(owned.as_timetable()), Ok(Some(10)));
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Reader::read_from`].
pub fn read(source: impl Read) -> io::Result<OwnedTimetable> {
    let mut owned = OwnedTimetable::new();
    Reader::new(&mut owned).read_from(source)?;
    Ok(owned)
}

impl<S: Sink> Reader<'_, S> {
    /// Feeds all of `source` through a 32 KiB buffer on the stack, and finishes.
    ///
    /// # Errors
    ///
    /// Any error of `source`. A mistake in the text, or the sink's refusal, is an [`io::Error`] of
    /// kind `InvalidData` that wraps a [`ReadError`].
    pub fn read_from(mut self, mut source: impl Read) -> io::Result<()> {
        let invalid = |error: ReadError| io::Error::new(ErrorKind::InvalidData, error);
        let mut buffer = [0; BUFFER_BYTES];
        loop {
            match source.read(&mut buffer) {
                Ok(0) => return self.finish().map_err(invalid),
                Ok(len) => {
                    self.feed(buffer.get(..len).ok_or(ErrorKind::Other)?).map_err(invalid)?
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}

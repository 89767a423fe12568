//! A file or standard input.

use std::ffi::OsString;
use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::PathBuf;

use startrain::OwnedTimetable;
use startrain::railway::Railway;

use crate::error::{CommandError, note};
use crate::image::{self, Sniffed};

pub enum Contents {
    Timetable(OwnedTimetable),
    /// A railway's image, which has been opened once.
    Image(Vec<u8>),
}

#[derive(Clone, PartialEq)]
pub enum Input {
    Standard,
    File(PathBuf),
}

impl From<OsString> for Input {
    fn from(argument: OsString) -> Self {
        if argument == "-" { Self::Standard } else { Self::File(argument.into()) }
    }
}

impl Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standard => f.write_str("standard input"),
            Self::File(path) => path.display().fmt(f),
        }
    }
}

impl Input {
    /// Hands the stream to `parse`. A person at a terminal is told that `what` is awaited.
    pub fn read<T>(
        &self,
        what: &str,
        parse: impl FnOnce(&mut dyn Read) -> io::Result<T>,
    ) -> Result<T, CommandError> {
        let parsed = match self {
            Self::File(path) => File::open(path).and_then(|mut file| parse(&mut file)),
            Self::Standard => {
                if io::stdin().is_terminal() {
                    let end = if cfg!(windows) { "Ctrl-Z, Enter" } else { "Ctrl-D" };
                    note(format!("waiting for {what} on standard input; end it with {end}"));
                }
                parse(&mut io::stdin().lock())
            }
        };
        parsed.map_err(|error| self.error(error))
    }

    pub fn timetable(&self) -> Result<OwnedTimetable, CommandError> {
        match self.contents()? {
            Contents::Timetable(timetable) => Ok(timetable),
            Contents::Image(_) => Err(self.error("this is a railway image, for `startrain rail`")),
        }
    }

    pub fn contents(&self) -> Result<Contents, CommandError> {
        self.read("a timetable", |stream| match image::sniff(stream)? {
            Sniffed::Image(image) => match Railway::open(&image) {
                Ok(_) => Ok(Contents::Image(image)),
                Err(error) => Err(io::Error::other(error)),
            },
            Sniffed::Other { stream, .. } => startrain::text::read(stream).map(Contents::Timetable),
        })
    }

    /// Blames this input.
    pub fn error(&self, cause: impl Display) -> CommandError {
        CommandError::Input(format!("{self}: {cause}"))
    }
}

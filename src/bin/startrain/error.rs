//! What goes to standard error.

use std::fmt::{self, Display};
use std::io::{self, Write};

use crate::terminal::escaped;

pub enum CommandError {
    Usage(String),
    Input(String),
    Output(io::Error),
    Interrupted(String),
    /// Standard output has said it all.
    Reported,
}

impl CommandError {
    pub fn code(&self) -> u8 {
        match self {
            Self::Input(_) | Self::Output(_) | Self::Reported => 1,
            Self::Usage(_) => 2,
            // As a shell reports Ctrl-C.
            Self::Interrupted(_) => 130,
        }
    }
}

impl From<io::Error> for CommandError {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Display for CommandError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usage(message) | Self::Input(message) | Self::Interrupted(message) => {
                f.write_str(message)
            }
            Self::Reported => Ok(()),
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

/// Prints one line on standard error.
pub fn note(message: impl Display) {
    // If standard error is closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "startrain: {}", escaped(message));
}

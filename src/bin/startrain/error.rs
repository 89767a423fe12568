//! What goes to standard error.

use std::fmt::{self, Display};
use std::io::{self, Write};

use crate::terminal::escaped;

pub enum CommandError {
    Usage(String),
    Input(String),
    /// Input that may mean several things, which are listed below the message.
    Ambiguous(String, Vec<String>),
    Output(io::Error),
    Interrupted(String),
    /// Standard output has said it all.
    Reported,
}

impl CommandError {
    pub fn code(&self) -> u8 {
        match self {
            Self::Input(_) | Self::Ambiguous(..) | Self::Output(_) | Self::Reported => 1,
            Self::Usage(_) => 2,
            // As a shell reports Ctrl-C.
            Self::Interrupted(_) => 130,
        }
    }

    /// Prints whatever is still to be said on standard error.
    pub fn report(&self) {
        if !matches!(self, Self::Reported) {
            note(self);
        }
        if let Self::Ambiguous(_, meanings) = self {
            let _ = meanings.iter().try_for_each(|it| writeln!(io::stderr(), "  {}", escaped(it)));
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
            Self::Usage(message)
            | Self::Input(message)
            | Self::Ambiguous(message, _)
            | Self::Interrupted(message) => f.write_str(message),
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

//! What goes to standard error.

use std::fmt::{self, Display};
use std::io::{self, Write};

pub enum Failure {
    Usage(String),
    Input(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usage(message) | Self::Input(message) => f.write_str(message),
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

/// Prints one line on standard error, with whatever a terminal would act on escaped.
pub fn note(message: impl Display) {
    let mut line = String::from("startrain: ");
    for char in message.to_string().chars() {
        match char {
            '"' | '\'' | '\\' => line.push(char),
            _ => line.extend(char.escape_debug()),
        }
    }
    // If standard error is closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "{line}");
}

//! One line of progress, which only a terminal is shown.

use std::fmt::Arguments;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(100);

/// The line is cleared when this is dropped.
#[derive(Default)]
pub struct Status {
    width: usize,
    shown: Option<Instant>,
}

impl Status {
    pub fn show(&mut self, line: Arguments<'_>) {
        if self.shown.is_none_or(|shown| shown.elapsed() > PAUSE) && io::stderr().is_terminal() {
            let line = line.to_string();
            // Spaces erase on every terminal, which escape sequences do not.
            let _ = write!(io::stderr(), "\r{line:0$}", self.width);
            self.width = self.width.max(line.len());
            self.shown = Some(Instant::now());
        }
    }
}

impl Drop for Status {
    fn drop(&mut self) {
        if self.shown.is_some() {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", self.width);
        }
    }
}

//! `startrain validate`

use std::io::Write;

use startrain::OwnedTimetable;
use startrain::text::Reader;

use super::cases::{Instance, Subtask};
use crate::error::CommandError;
use crate::input::Input;

#[derive(clap::Args)]
pub struct Options {
    /// The timetable, or - for standard input
    #[arg(default_value = "-")]
    file: Input,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let mut owned = OwnedTimetable::new();
    let reader = Reader::new(&mut owned).contest_limits();
    options.file.read("a timetable", |text| reader.read_from(text))?;

    let instance = Instance::from(owned.as_timetable());
    let subtasks = Subtask::ALL.into_iter().filter(|subtask| subtask.admits(&instance));
    let numbers = Vec::from_iter(subtasks.map(|subtask| (subtask as u8).to_string()));
    Ok(writeln!(out, "valid; subtasks: {}", numbers.join(" "))?)
}

//! `startrain validate`

use std::io::Write;

use startrain::text::Reader;
use startrain::{OwnedTimetable, Timetable};

use crate::failure::Failure;
use crate::input::Input;

#[derive(clap::Args)]
pub struct Options {
    /// The timetable, or - for standard input
    #[arg(default_value = "-")]
    file: Input,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), Failure> {
    let mut owned = OwnedTimetable::new();
    let reader = Reader::new(&mut owned).contest_limits();
    options.file.read("a timetable", |text| reader.read_from(text))?;

    let timetable = owned.as_timetable();
    let fits =
        [is_small(timetable), timetable.meals().is_empty(), meals_are_apart(timetable), true];
    let subtasks = (1..).zip(fits).filter(|&(_, fits)| fits).map(|(n, _): (u8, _)| n.to_string());
    Ok(writeln!(out, "valid; subtasks: {}", Vec::from_iter(subtasks).join(" "))?)
}

fn is_small(timetable: Timetable<'_>) -> bool {
    let (trains, meals) = (timetable.trains(), timetable.meals());
    timetable.prices().len() <= 1000
        && trains.len() <= 1000
        && meals.len() <= 10
        && trains.iter().all(|train| train.arrives <= 1000)
        && meals.iter().all(|meal| meal.closes <= 1000)
}

fn meals_are_apart(timetable: Timetable<'_>) -> bool {
    let mut meals = timetable.meals().to_vec();
    meals.sort_unstable_by_key(|meal| meal.opens);
    meals.is_sorted_by(|earlier, later| earlier.closes < later.opens)
}

//! A journey on a railway as a table for a traveller.

use std::io::{self, Write};

use startrain::railway::{Leg, PaidMeal, Railway};
use unicode_width::UnicodeWidthStr;

use super::amount::Amount;
use super::answer::Answer;
use super::clock::{self, day_number, duration};
use crate::terminal::inert;

const HEADINGS: [&str; 7] = ["departs", "from", "arrives", "to", "train", "change", "cost"];
const COST: usize = 6;

struct Row {
    begins: u32,
    cells: [String; HEADINGS.len()],
}

/// The journey must have a leg. Its costs are shown if it `is_priced`.
pub fn write(
    out: &mut impl Write,
    railway: &Railway<'_>,
    answer: &Answer,
    is_priced: bool,
) -> io::Result<()> {
    let nexts = answer.legs.iter().skip(1).map(Some).chain([None]);
    let legs = answer.legs.iter().zip(nexts).map(|(leg, next)| leg_row(railway, leg, next));
    let mut rows = Vec::from_iter(legs.chain(answer.meals.iter().map(|it| meal_row(railway, it))));
    rows.sort_by_key(|row| row.begins);

    let headings = HEADINGS.map(String::from);
    let lines = || rows.iter().map(|row| &row.cells).chain([&headings]);
    let is_shown = |&column: &usize| match column {
        COST => is_priced,
        _ => rows.iter().any(|row| !row.cells[column].is_empty()),
    };
    let width = |column: usize| lines().map(|cells| cells[column].width()).max().unwrap_or(0);
    let columns = Vec::from_iter((0..HEADINGS.len()).filter(is_shown).map(|it| (it, width(it))));

    let mut day = None;
    for row in &rows {
        let before = day.replace(day_number(railway, row.begins));
        if before != day {
            writeln!(out, "{}", clock::day(railway, row.begins))?;
        }
        if before.is_none() {
            writeln!(out, "{}", line(&headings, &columns))?;
        }
        writeln!(out, "{}", line(&row.cells, &columns))?;
    }
    writeln!(out, "{}", summary(railway, answer, is_priced))
}

fn leg_row(railway: &Railway<'_>, leg: &Leg, next: Option<&Leg>) -> Row {
    let next_ride = next.filter(|next| next.run().is_some());
    let cells = [
        clock::time(railway, leg.departs()),
        inert(railway.name(leg.from())),
        end_time(railway, leg.departs(), leg.arrives()),
        inert(railway.name(leg.to())),
        leg.run().map_or("(walk)".into(), |run| inert(railway.label(run))),
        next_ride.map(|next| duration(next.departs() - leg.arrives())).unwrap_or_default(),
        leg.run().map(|_| Amount(leg.fare()).to_string()).unwrap_or_default(),
    ];
    Row { begins: leg.departs(), cells }
}

fn meal_row(railway: &Railway<'_>, meal: &PaidMeal) -> Row {
    let window = meal.window();
    let cells = [
        clock::time(railway, window.opens),
        inert(railway.name(meal.station())),
        end_time(railway, window.opens, window.closes),
        String::new(),
        "(meal)".into(),
        String::new(),
        Amount(meal.price().into()).to_string(),
    ];
    Row { begins: window.opens, cells }
}

/// Such as `00:50 +1`, if that is on the day after the beginning.
fn end_time(railway: &Railway<'_>, begins: u32, ends: u32) -> String {
    match day_number(railway, ends) - day_number(railway, begins) {
        0 => clock::time(railway, ends),
        days => format!("{} {days:+}", clock::time(railway, ends)),
    }
}

/// The cells of these columns, each padded to its width on a terminal.
fn line(cells: &[String], columns: &[(usize, usize)]) -> String {
    let padded = columns.iter().map(|&(column, width)| {
        let (cell, padding) = (&cells[column], " ".repeat(width - cells[column].width()));
        if column == COST { format!("  {padding}{cell}") } else { format!("  {cell}{padding}") }
    });
    String::from_iter(padded).trim_end().into()
}

fn summary(railway: &Railway<'_>, answer: &Answer, is_priced: bool) -> String {
    let departs = answer.legs.first().map_or(answer.arrives, Leg::departs);
    let mut text = format!("The journey takes {}", duration(answer.arrives - departs));
    text += &match answer.legs.iter().filter_map(Leg::run).count() {
        0 => " on foot".into(),
        1 => " with no change".into(),
        2 => " with 1 change".into(),
        rides => format!(" with {} changes", rides - 1),
    };
    if is_priced {
        text += &format!(", and costs {}", Amount(answer.cost));
    }
    let shift = railway.utc_offset(answer.arrives) - railway.utc_offset(departs);
    if shift != 0 {
        let way = if shift > 0 { "forward" } else { "back" };
        text += &format!(". The clocks go {way} by {} on the way", duration(shift.unsigned_abs()));
    }
    text + "."
}

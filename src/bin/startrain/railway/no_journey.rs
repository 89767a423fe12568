//! Says why a question has no journey, and what to ask instead.

use startrain::railway::{LocalTime, RailwayError};

use super::answer::{self, Asked};
use super::clock::{WEEK, as_option, in_words, round_down, round_up};
use super::dates;

/// The sentences that stand in place of a table.
pub fn explain(asked: &Asked<'_>, arena: &mut [u8]) -> Result<Vec<String>, RailwayError> {
    let Asked { railway, at, by, is_arriving, .. } = *asked;
    let (origin, destination) = (railway.clock(asked.from), railway.clock(asked.to));
    let (clock, time) = if is_arriving { (destination, by) } else { (origin, at) };
    let (start, deadline) = (in_words(origin, round_up(at)), in_words(destination, round_down(by)));
    let mut sentences = vec![match is_arriving {
        true => format!("No journey from {start} arrives by {deadline}."),
        false => format!("No journey arrives by the deadline, {deadline}."),
    }];
    sentences.extend(dates::nothing_runs(railway, clock, time));
    sentences.push(match (is_arriving, asked.is_open_ended) {
        (false, false) => "A later one, given with --by, may allow a journey.".into(),
        (true, false) => "An earlier start, given with --at, may allow a journey.".into(),
        (false, true) => look_ahead(asked, arena)?,
        (true, true) => look_back(asked, arena)?,
    });
    Ok(sentences)
}

/// Fares and meals never decide whether there is a journey, and without them the best is the first.
fn look_ahead(asked: &Asked<'_>, arena: &mut [u8]) -> Result<String, RailwayError> {
    let by = asked.at.saturating_add(WEEK);
    let Some(first) = answer::next(asked.question().by(by), 1, arena)?.pop() else {
        return Ok(dates::none(asked.railway, "There is none within a week", by));
    };
    let (clock, arrives) = (asked.railway.clock(asked.to), round_up(first.arrives));
    let (words, option) = (in_words(clock, arrives), as_option(clock, arrives));
    Ok(format!("The first arrives at {words}; --by {option} shows it."))
}

fn look_back(asked: &Asked<'_>, arena: &mut [u8]) -> Result<String, RailwayError> {
    let (railway, at) = (asked.railway, asked.by.saturating_sub(WEEK));
    let midnight = LocalTime { date: railway.dates().0, hour: 0, minute: 0, second: 0 };
    let first_instant = railway.unix_time(midnight).unwrap_or(0);
    let Some(last) = answer::next(asked.question().at(at.max(first_instant)), 1, arena)?.pop()
    else {
        return Ok(dates::none(railway, "There is none in the week before", at));
    };
    let (clock, departs) = (railway.clock(asked.from), round_down(last.departs));
    let (words, option) = (in_words(clock, departs), as_option(clock, departs));
    Ok(format!("The last that does leaves at {words}; --at {option} shows it."))
}

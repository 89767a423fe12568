//! Says why a question has no journey, and what to ask instead.

use startrain::railway::{Clock, NoJourney, Railway, RailwayError, Station};

use super::answer::{self, Asked};
use super::clock::{self, DAY, WEEK, as_option, in_words, round_down, round_up};
use super::dates;
use crate::terminal::inert;

/// The sentences that stand in place of a table.
pub fn explain(asked: &Asked<'_>, arena: &mut [u8]) -> Result<Vec<String>, RailwayError> {
    let Asked { railway, at, by, is_arriving, .. } = *asked;
    let (origin, destination) = (railway.clock(asked.from), railway.clock(asked.to));
    let (station, time) = if is_arriving { (asked.to, by) } else { (asked.from, at) };
    let (start, deadline) = (in_words(origin, round_up(at)), in_words(destination, round_down(by)));
    let mut sentences = vec![match is_arriving {
        true => format!("No journey from {start} arrives by {deadline}."),
        false => format!("No journey arrives by the deadline, {deadline}."),
    }];
    sentences.extend(nothing_runs(railway, station, time));
    if !asked.is_open_ended {
        sentences.push(match is_arriving {
            false => "A later one, given with --by, may allow a journey.".into(),
            true => "An earlier start, given with --at, may allow a journey.".into(),
        });
        return Ok(sentences);
    }
    // Fares never decide whether there is a journey, and without them the best is the nearest.
    match answer::with_legs(|legs| asked.question().explain(arena, legs))? {
        NoJourney::FirstArrives(time) => {
            sentences.push(offer("The first arrives", destination, round_up(time), "--by"));
        }
        NoJourney::LastLeaves(time) => {
            sentences.push(offer("The last that does leaves", origin, round_down(time), "--at"));
        }
        NoJourney::NextTrain(next) => {
            sentences.push(match is_arriving {
                true => dates::none(
                    railway,
                    "There is none in the week before",
                    by.saturating_sub(WEEK),
                ),
                false => {
                    dates::none(railway, "There is none within a week", at.saturating_add(WEEK))
                }
            });
            sentences.push(next_train(railway, asked.from, "train", at, next));
        }
        _ => {}
    }
    Ok(sentences)
}

fn offer(journey: &str, clock: Clock<'_>, time: u32, option: &str) -> String {
    format!("{journey} at {}; {option} {} shows it.", in_words(clock, time), as_option(clock, time))
}

/// A sentence, if nothing runs on the date that a station's clocks show at a time.
pub fn nothing_runs(railway: &Railway<'_>, station: Station, time: u32) -> Option<String> {
    let day = clock::day(railway.clock(station), time);
    railway.is_idle(station, time).then(|| format!("Nothing runs on {day}."))
}

/// Says when the `next` of some kind of `train` leaves a station, or that none does from a time on.
pub fn next_train(
    railway: &Railway<'_>,
    station: Station,
    train: &str,
    at: u32,
    next: Option<u32>,
) -> String {
    let (name, clock) = (inert(railway.name(station)), railway.clock(station));
    let last = railway.dates().1.min(railway.valid_dates().1);
    match next {
        Some(time) => {
            format!("The next {train} leaves {name} at {}.", in_words(clock, round_down(time)))
        }
        None if (clock.local_time(at).date
            ..clock.local_time(at.saturating_add(365 * DAY)).date)
            .contains(&last) =>
        {
            format!("No {train} leaves {name} before the feed ends, on {last}.")
        }
        None => format!("The feed has no {train} that leaves {name} within a year."),
    }
}

//! Says why a question has no journey or a board no row, and what to ask instead.

use startrain::railway::{Clock, NoJourney, Railway, RailwayError, Station};

use super::answer::{Asked, Memory};
use super::clock::{self, DAY, WEEK, as_option, in_words, round_down, round_up};
use super::conditions::View;
use super::{board, dates, signs};

/// The sentences that stand in place of a table.
pub fn explain(
    view: View<'_>,
    asked: &Asked,
    memory: &mut Memory,
) -> Result<Vec<String>, RailwayError> {
    let (railway, Asked { at, by, is_arriving, .. }) = (view.railway, *asked);
    let (origin, destination) = (railway.clock(asked.from), railway.clock(asked.to));
    let (station, time) = if is_arriving { (asked.to, by) } else { (asked.from, at) };
    let (start, deadline) = (in_words(origin, round_up(at)), in_words(destination, round_down(by)));
    let journey = meeting_needs(view, "journey");
    let mut sentences = vec![match is_arriving {
        true => format!("No {journey} from {start} arrives by {deadline}."),
        false => format!("No {journey} arrives by the deadline, {deadline}."),
    }];
    sentences.extend(nothing_runs(view, station, time));
    let widen = String::from(match is_arriving {
        false => "A later deadline, given with --by, may allow a journey.",
        true => "An earlier start, given with --at, may allow a journey.",
    });
    if !asked.is_open_ended {
        sentences.push(widen);
        return Ok(sentences);
    }
    // Fares never decide whether there is a journey, and without them the best is the nearest.
    match memory.lend(|arena, legs| asked.question(railway).explain(arena, legs))? {
        NoJourney::FirstArrives(time) => {
            sentences.push(offer("The first arrives", destination, round_up(time), "--by"));
        }
        NoJourney::LastLeaves(time) => {
            sentences.push(offer("The last that does leaves", origin, round_down(time), "--at"));
        }
        NoJourney::NextTrain(next) => {
            let (finding, furthest) = match is_arriving {
                true => ("There is none in the week before", by.saturating_sub(WEEK)),
                false => ("There is none within a week", at.saturating_add(WEEK)),
            };
            sentences.push(dates::none(railway, finding, furthest));
            let train = meeting_needs(view, "train");
            sentences.push(next_train(railway, asked.from, &train, at, next));
            sentences.extend(next.map(|_| widen));
        }
        _ => sentences.push(widen),
    }
    Ok(sentences)
}

fn offer(journey: &str, clock: Clock<'_>, time: u32, option: &str) -> String {
    format!("{journey} at {}; {option} {} shows it.", in_words(clock, time), as_option(clock, time))
}

/// The sentences that stand in place of a board.
pub fn explain_board(
    view: View<'_>,
    station: Station,
    to: Option<Station>,
    at: u32,
) -> Vec<String> {
    let railway = view.railway;
    let train = meeting_needs(view, to.map_or("train", |_| "direct train"));
    let start = in_words(railway.clock(station), round_down(at));
    let title = board::title(railway, station, to);
    let none = format!("No {train} goes from {title} in the 24 hours from {start}.");
    let next = next_train(railway, station, &train, at, railway.next_departure(station, to, at));
    [Some(none), nothing_runs(view, station, at), Some(next)].into_iter().flatten().collect()
}

/// With needs, what is said of journeys or trains holds only of some.
fn meeting_needs(view: View<'_>, noun: &str) -> String {
    if view.has_needs { format!("suitable {noun}") } else { noun.into() }
}

/// A sentence, if nothing runs on the date that a station's clocks show at a time.
fn nothing_runs(view: View<'_>, station: Station, time: u32) -> Option<String> {
    let nothing = if view.has_needs { "Nothing suitable" } else { "Nothing" };
    let day = clock::day(view.railway.clock(station), time);
    view.railway.is_idle(station, time).then(|| format!("{nothing} runs on {day}."))
}

/// Says when the `next` of some kind of `train` leaves a station, or that none does from a time on.
fn next_train(
    railway: &Railway<'_>,
    station: Station,
    train: &str,
    at: u32,
    next: Option<u32>,
) -> String {
    let (name, clock) = (signs::shown(railway.name(station)), railway.clock(station));
    let last = railway.dates().1.min(railway.valid_dates().1);
    let [today, year_on] = [at, at.saturating_add(365 * DAY)].map(|it| clock.local_time(it).date);
    match next.map(|time| in_words(clock, round_down(time))) {
        Some(time) => format!("The next {train} leaves {name} at {time}."),
        None if (today..year_on).contains(&last) => {
            format!("No {train} leaves {name} before the feed ends, on {last}.")
        }
        None => format!("The feed has no {train} that leaves {name} within a year."),
    }
}

//! A journey on a railway as a table for a traveller.

use std::cmp::Ordering;
use std::io::{self, Write};

use startrain::railway::{Call, Leg, PaidMeal, Railway, Station};

use super::amount::Amount;
use super::answer::{Answer, Asked};
use super::clock::{self, duration, round_down, round_up};
use super::conditions::View;
use super::{columns, signs};

const HEADINGS: [&str; 7] = ["departs", "from", "arrives", "to", "train", "change", "cost"];

type Row = columns::Row<{ HEADINGS.len() }>;

/// What a table shows besides its legs.
#[derive(Clone, Copy)]
pub struct Shows {
    pub costs: bool,
    pub calls: bool,
}

/// A leg's times as they are shown.
#[derive(Clone, Copy)]
struct Times {
    departs: u32,
    arrives: u32,
}

struct Table<'a> {
    railway: &'a Railway<'a>,
    wheelchair: bool,
    shows: Shows,
    /// The day of leaving, which stands above the table. A time on any other day is marked.
    day: i64,
}

pub fn write(
    out: &mut impl Write,
    View { railway, wheelchair, .. }: View<'_>,
    asked: &Asked,
    answer: &Answer,
    shows: Shows,
) -> io::Result<()> {
    let (legs, times) = (&answer.legs, rounded(&answer.legs));
    let (Some(first), Some(last)) = (legs.first(), legs.last()) else {
        return writeln!(out, "The origin is the destination.");
    };
    let whole = Times { departs: times[0].departs, arrives: times[times.len() - 1].arrives };
    let (origin, destination) = (railway.clock(first.from()), railway.clock(last.to()));
    let table = Table { railway, wheelchair, shows, day: clock::day_number(origin, whole.departs) };

    let mut meals = answer.meals.clone();
    meals.sort_by_key(|meal| meal.window().opens);
    let (mut meals, mut rows) = (meals.iter().peekable(), vec![]);
    for (index, leg) in legs.iter().enumerate() {
        while let Some(meal) = meals.next_if(|meal| meal.window().opens < leg.departs()) {
            rows.push(table.meal(meal));
        }
        let change = match legs.get(index + 1) {
            Some(next) if next.is_seated() => "stay on board".into(),
            // A first walk ends as the train leaves, which is no change.
            Some(next) if next.run().is_some() && (index > 0 || leg.run().is_some()) => {
                let wait = duration(times[index + 1].departs - times[index].arrives);
                // Only what the feed promises can be shorter than the change time.
                let is_short = next.departs() - leg.arrives() < asked.change;
                if is_short && leg.run().is_some() { wait + " (promised)" } else { wait }
            }
            _ => String::new(),
        };
        rows.push(table.leg(leg, legs.get(index + 1), times[index], change));
        if shows.calls {
            let mut calls = signs::calls(railway, leg);
            calls.pop();
            rows.extend(calls.into_iter().skip(1).map(|call| table.call(call)));
        }
    }

    writeln!(out, "{}", clock::day(origin, whole.departs))?;
    columns::write(out, HEADINGS, &rows)?;
    let shift = destination.utc_offset(whole.arrives) - origin.utc_offset(whole.departs);
    writeln!(out, "{}", summary(answer, whole, shift, shows))?;
    nights(railway, asked, legs).try_for_each(|sentence| writeln!(out, "{sentence}"))?;
    let ends = legs.iter().flat_map(|leg| [(leg.from(), leg.departs()), (leg.to(), leg.arrives())]);
    let marks = clock::explain_marks(ends.map(|(station, time)| (railway.clock(station), time)));
    marks.map_or(Ok(()), |sentence| writeln!(out, "{sentence}"))
}

/// A sentence for each wait overnight: for a train, or for the time to arrive by.
fn nights(railway: &Railway<'_>, asked: &Asked, legs: &[Leg]) -> impl Iterator<Item = String> {
    legs.iter().enumerate().filter_map(move |(index, leg)| {
        let (until, words) = match legs.get(index + 1) {
            Some(next) if next.is_seated() => (next.departs(), "It waits overnight, on board, at"),
            Some(next) => (next.departs(), "It waits overnight at"),
            None if asked.is_arriving => (asked.by, "It ends with a wait overnight at"),
            None => return None,
        };
        let is_overnight = railway.clock(leg.to()).is_overnight(leg.arrives(), until);
        is_overnight.then(|| format!("{words} {}.", signs::shown(railway.name(leg.to()))))
    })
}

/// The legs' times in whole minutes, such that no leg seems to begin before the last has ended.
fn rounded(legs: &[Leg]) -> Vec<Times> {
    let widened =
        |leg: &Leg| Times { departs: round_down(leg.departs()), arrives: round_up(leg.arrives()) };
    let mut times = Vec::from_iter(legs.iter().map(widened));
    for (index, (leg, next)) in legs.iter().zip(legs.iter().skip(1)).enumerate() {
        let (arrives, departs) = (times[index].arrives, times[index + 1].departs);
        (times[index].arrives, times[index + 1].departs) = if arrives <= departs {
            (arrives, departs)
        } else if next.run().is_none() {
            (arrives, arrives)
        } else if leg.run().is_none() || next.is_seated() {
            (departs, departs)
        } else {
            // In a change of less than a minute, the seconds do help.
            (leg.arrives(), next.departs())
        };
    }
    times
}

impl Table<'_> {
    fn leg(&self, leg: &Leg, next: Option<&Leg>, times: Times, change: String) -> Row {
        let railway = self.railway;
        let cells = [
            self.time(leg.from(), times.departs),
            signs::shown(railway.name(leg.from())),
            self.time(leg.to(), times.arrives),
            signs::shown(railway.name(leg.to())),
            leg.run().map_or("(walk)".into(), |run| signs::train(railway, run)),
            change,
            leg.run().map(|_| self.cost(leg.fare())).unwrap_or_default(),
        ];
        let mut remarks = vec![];
        if let Some(ends) = railway.calls(leg).next().zip(railway.calls(leg).last()) {
            remarks.push(self.signs(leg, next, ends));
            remarks.extend(self.delays(ends));
        }
        if self.wheelchair
            && let parts @ [_, ..] = &signs::unknown_access(railway, leg, next)[..]
        {
            remarks.push(format!("wheelchair access unknown: {}", parts.join(", ")));
        }
        Row { remarks, ..cells.into() }
    }

    /// Such as `towards Seaholm, platform 2, line R1, ask the driver to get off`.
    fn signs(&self, leg: &Leg, next: Option<&Leg>, (first, last): (Call, Call)) -> String {
        let (railway, run) = (self.railway, first.run());
        let (boards, leaves) = (!leg.is_seated(), !next.is_some_and(Leg::is_seated));
        let label = Some(railway.label(run)).filter(|&it| it != railway.heading(run));
        let is_moved = leaves
            && railway
                .status(last)
                .planned_platform()
                .is_some_and(|it| Some(it) != railway.platform(last));
        signs::listed([
            Some(format!("towards {}", signs::shown(railway.towards(first)))),
            signs::platform(railway, first).filter(|_| boards).map(|it| format!("platform {it}")),
            signs::line(railway, run).map(|line| format!("line {}", signs::shown(line))),
            label.filter(|it| !it.is_empty()).map(|it| format!("trip {}", signs::cut(it))),
            signs::request(railway.pickup(first), "board").filter(|_| boards),
            signs::request(railway.drop_off(last), "get off").filter(|_| leaves),
            signs::platform(railway, last)
                .filter(|_| is_moved)
                .map(|it| format!("arrives at platform {it}")),
        ])
    }

    /// Such as `planned 08:05 to 09:00, leaves 5 min late, arrives on time`, if an update tells.
    fn delays(&self, (first, last): (Call, Call)) -> Option<String> {
        let (start, end) = (self.railway.status(first), self.railway.status(last));
        // Both times are rounded as they are shown, so that the difference is the one to be seen.
        let departs = [start.planned_departs(), first.departs()].map(round_down);
        let arrives = [end.planned_arrives(), last.arrives()].map(round_up);
        let told = |verb, [planned, time]: [u32; 2]| match time.cmp(&planned) {
            Ordering::Less => format!("{verb} {} early", duration(planned - time)),
            Ordering::Equal => format!("{verb} on time"),
            Ordering::Greater => format!("{verb} {} late", duration(time - planned)),
        };
        let is_moved = departs[0] != departs[1] || arrives[0] != arrives[1];
        let planned = [(first, departs), (last, arrives)]
            .map(|(call, [time, _])| self.time(call.station(), time));
        let parts = signs::listed([
            is_moved.then(|| format!("planned {}", planned.join(" to "))),
            start.delay().map(|_| told("leaves", departs)),
            end.arrival_delay().map(|_| told("arrives", arrives)),
        ]);
        Some(parts).filter(|parts| !parts.is_empty())
    }

    fn call(&self, call: Call) -> Row {
        let status = self.railway.status(call);
        let times = [call.departs(), status.planned_departs()];
        let [time, planned] = times.map(|time| self.time(call.station(), round_down(time)));
        let [boarding, leaving] = signs::stopping(self.railway, call);
        let notes = match status.is_cancelled() {
            true => "cancelled".into(),
            false => signs::listed([
                (planned != time).then(|| format!("planned {planned}")),
                boarding,
                leaving,
            ]),
        };
        let mut cells: [String; HEADINGS.len()] = Default::default();
        cells[0] = if status.is_cancelled() { planned } else { time };
        cells[1] = format!("| {}", signs::shown(self.railway.name(call.station())));
        Row { tail: if notes.is_empty() { notes } else { format!(" ({notes})") }, ..cells.into() }
    }

    fn meal(&self, meal: &PaidMeal) -> Row {
        let (station, window) = (meal.station(), meal.window());
        Row::from([
            self.time(station, window.opens),
            signs::shown(self.railway.name(station)),
            self.time(station, window.closes),
            String::new(),
            "(meal)".into(),
            String::new(),
            self.cost(meal.price().into()),
        ])
    }

    fn time(&self, station: Station, time: u32) -> String {
        clock::marked(self.railway.clock(station), time, self.day)
    }

    fn cost(&self, amount: u64) -> String {
        if self.shows.costs { Amount(amount).to_string() } else { String::new() }
    }
}

/// The clocks at the end are `shift` seconds further ahead of UTC than those at the start.
fn summary(answer: &Answer, whole: Times, shift: i32, shows: Shows) -> String {
    let mut text = format!("The journey takes {}", duration(whole.arrives - whole.departs));
    text += &match answer.rides {
        0 => " on foot".into(),
        1 => " with no change".into(),
        2 => " with 1 change".into(),
        rides => format!(" with {} changes", rides - 1),
    };
    if shows.costs {
        text += &format!(", and costs {}", Amount(answer.cost));
    }
    if shift != 0 {
        let way = if shift > 0 { "forward" } else { "back" };
        text += &format!(". The clocks go {way} by {} on the way", duration(shift.unsigned_abs()));
    }
    text + "."
}

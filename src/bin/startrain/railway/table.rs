//! A journey on a railway as a table for a traveller.

use std::io::{self, Write};

use startrain::railway::{Call, Leg, PaidMeal, Railway, Station};

use super::amount::Amount;
use super::answer::Answer;
use super::clock::{self, duration, round_down, round_up};
use super::{columns, signs};
use crate::terminal::inert;

const HEADINGS: [&str; 7] = ["departs", "from", "arrives", "to", "train", "change", "cost"];

type Row = columns::Row<{ HEADINGS.len() }>;

/// What a table shows besides its legs.
#[derive(Clone, Copy)]
pub struct Shows {
    pub costs: bool,
    pub calls: bool,
    /// The travellers' change time. A shorter change is marked, since the feed must promise it.
    pub promises_below: u32,
}

/// A leg's times as they are shown.
#[derive(Clone, Copy)]
struct Times {
    departs: u32,
    arrives: u32,
}

struct Table<'a> {
    railway: &'a Railway<'a>,
    shows: Shows,
    /// The day of leaving, which stands above the table. A time on any other day is marked.
    day: i64,
}

pub fn write(
    out: &mut impl Write,
    railway: &Railway<'_>,
    answer: &Answer,
    shows: Shows,
) -> io::Result<()> {
    let (legs, times) = (&answer.legs, rounded(&answer.legs));
    let (Some(first), Some(last)) = (legs.first(), legs.last()) else {
        return writeln!(out, "The origin is the destination.");
    };
    let whole = Times { departs: times[0].departs, arrives: times[times.len() - 1].arrives };
    let (origin, destination) = (railway.clock(first.from()), railway.clock(last.to()));
    let table = Table { railway, shows, day: clock::day_number(origin, whole.departs) };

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
                let is_short = next.departs() - leg.arrives() < shows.promises_below;
                if is_short && leg.run().is_some() { wait + " (promised)" } else { wait }
            }
            _ => String::new(),
        };
        rows.push(table.leg(leg, times[index], change));
        if shows.calls {
            let mut calls = Vec::from_iter(railway.calls(leg).skip(1));
            calls.pop();
            rows.extend(calls.into_iter().map(|call| table.call(call)));
        }
    }

    writeln!(out, "{}", clock::day(origin, whole.departs))?;
    columns::write(out, HEADINGS, &rows)?;
    let shift = destination.utc_offset(whole.arrives) - origin.utc_offset(whole.departs);
    writeln!(out, "{}", summary(answer, whole, shift, shows))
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
    fn leg(&self, leg: &Leg, times: Times, change: String) -> Row {
        let railway = self.railway;
        let cells = [
            self.time(leg.from(), times.departs),
            inert(railway.name(leg.from())),
            self.time(leg.to(), times.arrives),
            inert(railway.name(leg.to())),
            leg.run().map_or("(walk)".into(), |run| signs::train(railway, run)),
            change,
            leg.run().map(|_| self.cost(leg.fare())).unwrap_or_default(),
        ];
        let remark = railway.calls(leg).next().map(|boarding| self.remark(leg, boarding));
        Row { cells, remark: remark.unwrap_or_default() }
    }

    /// Such as `towards Seaholm, platform 2, line R1`.
    fn remark(&self, leg: &Leg, boarding: Call) -> String {
        let railway = self.railway;
        let platform = railway.platform(boarding).filter(|_| !leg.is_seated());
        let parts = [
            Some(format!("towards {}", inert(railway.headsign(boarding)))),
            platform.map(|platform| format!("platform {}", inert(platform))),
            signs::line(railway, boarding.run()).map(|line| format!("line {line}")),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(", ")
    }

    fn call(&self, call: Call) -> Row {
        let mut cells: [String; HEADINGS.len()] = Default::default();
        cells[0] = self.time(call.station(), round_down(call.departs()));
        cells[1] = format!("| {}", inert(self.railway.name(call.station())));
        cells.into()
    }

    fn meal(&self, meal: &PaidMeal) -> Row {
        let (station, window) = (meal.station(), meal.window());
        Row::from([
            self.time(station, window.opens),
            inert(self.railway.name(station)),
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

//! A departure board as a table for a traveller.

use std::io::{self, Write};

use startrain::railway::{Call, Departure, Railway, Station, Stopping};

use super::clock::{self, round_down, round_up};
use super::columns::{self, Row};
use super::conditions::View;
use super::signs;

/// Such as `Ash` or `Ash to Elm`.
pub fn title(railway: &Railway<'_>, station: Station, to: Option<Station>) -> String {
    let name = |station| signs::shown(railway.name(station));
    name(station) + &to.map(|to| format!(" to {}", name(to))).unwrap_or_default()
}

/// Writes the rows under the station and the day of the `first`.
pub fn write(
    out: &mut impl Write,
    view: View<'_>,
    first: Call,
    rows: &[Departure],
    to: Option<Station>,
) -> io::Result<()> {
    let (railway, clock) = (view.railway, view.railway.clock(first.station()));
    let begins = round_down(railway.status(first).planned_departs());
    let day = clock::day_number(clock, begins);
    let departure = |time| clock::marked(clock, round_down(time), day);
    let arrival = |row: &Departure| Some((railway.clock(to?), round_up(row.arrives()?)));
    let row = |row: &Departure| {
        let (call, status) = (row.call(), railway.status(row.call()));
        let planned = departure(status.planned_departs());
        let expected = match status.delay().map(|_| departure(call.departs())) {
            _ if status.is_cancelled() => "cancelled".into(),
            Some(time) if time == planned => "on time".into(),
            time => time.unwrap_or_default(),
        };
        let arrives = arrival(row).filter(|_| !status.is_cancelled());
        Row::from([
            planned,
            expected,
            signs::train(railway, call.run()),
            signs::shown(railway.towards(call)),
            signs::platform(railway, call).unwrap_or_default(),
            arrives.map(|(clock, time)| clock::marked(clock, time, day)).unwrap_or_default(),
            signs::line(railway, call.run()).map(signs::cut).unwrap_or_default(),
            if status.is_cancelled() { String::new() } else { note(view, row, to) },
        ])
    };
    let time = view.live.map_or("departs", |_| "planned");
    let headings = [time, "expected", "train", "towards", "platform", "arrives", "line", "note"];
    writeln!(out, "{}, {}", title(railway, first.station(), to), clock::day(clock, begins))?;
    columns::write(out, headings, &Vec::from_iter(rows.iter().map(row)))?;

    let times = rows
        .iter()
        .flat_map(|row| [railway.status(row.call()).planned_departs(), row.call().departs()]);
    let times = times.map(|time| (clock, time)).chain(rows.iter().filter_map(arrival));
    clock::explain_marks(times).map_or(Ok(()), |sentence| writeln!(out, "{sentence}"))
}

fn note(view: View<'_>, row: &Departure, to: Option<Station>) -> String {
    let (railway, call) = (view.railway, row.call());
    let [boarding, leaving] = signs::stopping(railway, call);
    // That nobody gets off where a run begins is no news.
    let is_news = railway.drop_off(call) == Stopping::None
        && railway.calls_of(call.run()).next() != Some(call);
    let is_doubtful = view.wheelchair
        && railway.departure_takes_wheelchair(call, to.zip(row.arrives())).is_none();
    let doubt = is_doubtful.then(|| "wheelchair access unknown".into());
    signs::listed([boarding, leaving.filter(|_| is_news), doubt])
}

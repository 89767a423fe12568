//! Lays a network out as an image.

use std::collections::{BTreeSet, HashMap};
use std::vec;
use std::vec::Vec;

use super::network::{Network, distinct, row_of};
use super::report::FeedError;
use super::{directory, ids};
use crate::railway::civil::DAY;
use crate::railway::image::format::Column::{self, *};
use crate::railway::image::format::{
    CHECKSUM_BYTES, COLUMNS, HEADER_BYTES, Header, LINKED, MAGIC, MOST_BYTES, NAMES, OFFSET_BIAS,
    VERSION, checksum, is_first_of_its_table, width_for,
};

const TOO_LARGE: &str = "the image would be larger than the limit of 256 MiB";

/// Refuses an image that its text and its listed days alone make too large. Laying those out, or
/// measuring the peaks, would take far longer.
pub(super) fn foresee_size(network: &Network<'_>) -> Result<(), FeedError> {
    let text: u64 = network.strings.all.iter().map(|string| string.len() as u64).sum();
    let fits = text + listed_count(network) / 8 <= MOST_BYTES.into();
    fits.then_some(()).ok_or_else(|| FeedError::new(TOO_LARGE).for_size())
}

/// The size must have been [foreseen](foresee_size).
pub(super) fn image(network: &Network<'_>, header: Header) -> Result<Vec<u8>, FeedError> {
    let mut columns = Columns { numbers: [const { Vec::new() }; COLUMNS] };
    columns.add_zones(network);
    columns.add_stations(network);
    columns.add_patterns(network);
    columns.add_calendars(network);
    columns.add_runs(network);
    let ids = if network.is_live { ids::columns(network)? } else { vec![] };
    for (column, numbers) in directory::columns(network).into_iter().chain(ids) {
        columns.numbers[column as usize] = numbers;
    }

    let mut body = Vec::new();
    for (index, column) in columns.numbers.iter().enumerate() {
        let most = if index == Text as usize { 255 } else { *column.iter().max().unwrap_or(&0) };
        let rows =
            if index == Listed as usize { listed_count(network) } else { column.len() as u64 };
        if rows == 0 || (most == 0 && !is_first_of_its_table(index)) {
            continue;
        }
        body.extend(NAMES[index]);
        if index == Listed as usize {
            write_column(&mut body, rows as u32, 1, listed_days(network));
        } else {
            write_column(&mut body, rows as u32, width_for(most), column.iter().copied());
        }
    }
    let length = body.len() + (HEADER_BYTES + CHECKSUM_BYTES) as usize;
    if length > MOST_BYTES as usize {
        return Err(FeedError::new(TOO_LARGE).for_size());
    }
    let Header { first_day, last_day, stations, under_way, arrivals, more_arrivals } = header;
    let words =
        [VERSION, length as u32, first_day, last_day, stations, under_way, arrivals, more_arrivals];
    let mut image = [&MAGIC, words.map(u32::to_le_bytes).as_flattened(), &body].concat();
    image.extend(checksum(&image).to_le_bytes());
    Ok(image)
}

fn write_column(body: &mut Vec<u8>, rows: u32, width: u32, numbers: impl Iterator<Item = u32>) {
    body.extend(rows.to_le_bytes());
    body.push(width as u8);
    let (mut pending, mut bits) = (0u64, 0);
    for number in numbers {
        pending |= u64::from(number) << bits;
        bits += width;
        while bits >= 8 {
            body.push(pending as u8);
            pending >>= 8;
            bits -= 8;
        }
    }
    body.extend((bits > 0).then_some(pending as u8));
}

fn listed_count(network: &Network<'_>) -> u64 {
    network.calendars.iter().map(|calendar| calendar.irregular().len() as u64).sum()
}

/// The days that calendars list one by one. At a bit each, they are too many to hold as numbers.
fn listed_days(network: &Network<'_>) -> impl Iterator<Item = u32> {
    let calendars = network.calendars.iter();
    calendars.flat_map(|calendar| calendar.irregular().map(|day| calendar.has(day).into()))
}

struct Columns {
    numbers: [Vec<u32>; COLUMNS],
}

impl Columns {
    /// Adds a number to each of the `columns`.
    fn add<const N: usize>(&mut self, columns: [Column; N], row: [u32; N]) {
        columns
            .into_iter()
            .zip(row)
            .for_each(|(it, number)| self.numbers[it as usize].push(number));
    }

    fn len(&self, column: Column) -> u32 {
        self.numbers[column as usize].len() as u32
    }

    /// Zones whose clocks agree for as long as the feed runs are one.
    fn add_zones(&mut self, network: &Network<'_>) {
        let timetable = network.timetable;
        let from = (timetable.calendars.days.start() - 2) * DAY;
        let until = (timetable.calendars.days.end() + 3) * DAY + timetable.latest_arrival();
        let (mut zones, mut rows) = (vec![timetable.zone.offsets(from, until)], HashMap::new());
        for zone in timetable.own_zones.iter().map(|own| own.as_ref().unwrap_or(&timetable.zone)) {
            let row = *rows.entry(zone.name()).or_insert_with(|| {
                let offsets = zone.offsets(from, until);
                zones.iter().position(|known| *known == offsets).unwrap_or_else(|| {
                    zones.push(offsets);
                    zones.len() - 1
                })
            });
            self.add([StationZone], [row as u32]);
        }
        for offsets in &zones {
            for &(since, offset) in offsets {
                let offset = OFFSET_BIAS.wrapping_add_signed(offset);
                self.add([OffsetSince, OffsetSeconds], [since, offset]);
            }
            if zones.len() > 1 {
                self.add([ZoneEnd], [self.len(OffsetSince)]);
            }
        }
    }

    fn add_stations(&mut self, network: &Network<'_>) {
        let timetable = network.timetable;
        for (walks, change) in timetable.walks.iter().zip(&timetable.changes) {
            walks.iter().for_each(|&(to, seconds)| self.add([WalkTo, WalkSeconds], [to, seconds]));
            self.add([StationChange, StationWalksEnd], [change.unwrap_or(0), self.len(WalkTo)]);
            self.add([StationNoChange], [change.is_none().into()]);
        }
        let codes = timetable.stations.codes().map(|(code, at)| [network.strings.row(code), at]);
        BTreeSet::from_iter(codes).into_iter().for_each(|it| self.add([CodeText, CodeStation], it));
    }

    fn add_patterns(&mut self, network: &Network<'_>) {
        let calls = distinct(network.patterns.iter().flatten());
        for call in &calls {
            self.add([CallStation, CallRules, CallTurn], [call.station, call.rules, call.turn]);
            self.add([CallTravel, CallDwell], [call.travel, call.dwell]);
            self.add([CallHeadsign, CallPlatform], [call.headsign, call.platform]);
            self.add([CallPickup, CallDropOff], [call.pickup, call.drop_off]);
            self.add([CallWheelchair, CallSequence], [call.wheelchair, call.sequence]);
        }
        for pattern in &network.patterns {
            pattern.iter().for_each(|call| self.add([PlaceCall], [row_of(&calls, call)]));
            let seconds = pattern.iter().map(|call| call.travel + call.dwell).sum();
            self.add([PatternEnd, PatternSeconds], [self.len(PlaceCall), seconds]);
        }
        for (run, call) in network.links.iter().map(|link| link.from) {
            let pattern = &network.patterns[network.runs[run as usize].pattern as usize];
            let row = row_of(&calls, &pattern[call as usize]);
            self.numbers[CallRules as usize][row as usize] |= LINKED;
        }
    }

    fn add_runs(&mut self, network: &Network<'_>) {
        for run in &network.runs {
            self.add([RunStart, RunPattern, RunCalendar], [run.start, run.pattern, run.calendar]);
            self.add([RunLabel, RunHeadsign, RunLine], [run.label, run.headsign, run.line]);
            self.add([RunWheelchair], [run.wheelchair]);
        }
        self.add([WheelchairsKnown], [1]);
        for line in &network.lines {
            self.add([LineName, LineColour, LineMode], [line.name, line.colour, line.mode]);
        }
        for link in &network.links {
            let days = 2 * link.offset.unsigned_abs() - u32::from(link.offset < 0);
            self.add([LinkFromRun, LinkFromCall], link.from.into());
            self.add([LinkToRun, LinkToCall, LinkDays], [link.to.0, link.to.1, days]);
            self.add([LinkCalendar, LinkSeated], [link.calendar, link.is_seated.into()]);
        }
    }

    fn add_calendars(&mut self, network: &Network<'_>) {
        let mut end = 0;
        for calendar in &network.calendars {
            let (weeks, listed) = (calendar.weeks, calendar.irregular());
            end += listed.len() as u32;
            self.add([CalendarFirst, CalendarLast], [weeks.first, weeks.last]);
            self.add([CalendarWeekdays], [weeks.weekdays]);
            self.add([CalendarListedFrom, CalendarListedEnd], [listed.start, end]);
        }
        let valid = &network.timetable.valid_days;
        if *valid != network.timetable.calendars.days {
            self.numbers[ValidDay as usize] = vec![*valid.start(), *valid.end()];
        }
    }
}

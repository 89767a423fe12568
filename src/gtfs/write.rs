//! Lays a network out as an image.

use std::vec::Vec;

use super::network::{Network, distinct, place};
use super::report::FeedError;
use super::trips::duration;
use crate::railway::civil::DAY;
use crate::railway::image::format::Column::{self, *};
use crate::railway::image::format::{
    CHECKSUM_BYTES, COLUMNS, HEADER_BYTES, Header, MAGIC, MOST_BYTES, NAMES, OFFSET_BIAS, VERSION,
    checksum, is_first_of_its_table, width_for,
};

const TOO_LARGE: &str = "the image would be larger than the limit of 256 MiB";

/// Refuses an image that its text and its listed days alone make too large. Laying those out, or
/// measuring the peaks, would take far longer.
pub(super) fn foresee_size(network: &Network) -> Result<(), FeedError> {
    let text: u64 = strings(network).map(|string| string.len() as u64).sum();
    let fits = text + listed_count(network) / 8 <= MOST_BYTES.into();
    fits.then_some(()).ok_or_else(|| FeedError::new(TOO_LARGE))
}

/// The size must have been [foreseen](foresee_size).
pub(super) fn image(network: &Network, header: Header) -> Result<Vec<u8>, FeedError> {
    let mut columns = Columns { numbers: [const { Vec::new() }; COLUMNS] };
    columns.add_zone(network);
    columns.add_stations(network);
    columns.add_patterns(network);
    columns.add_calendars(network);
    for run in &network.runs {
        columns.add(RunStart, [run.start, run.pattern, run.calendar, header.stations + run.label]);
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
            write_column(&mut body, listed_count(network) as usize, 1, listed_days(network));
        } else {
            write_column(&mut body, column.len(), width_for(most), column.iter().copied());
        }
    }
    let length = body.len() + (HEADER_BYTES + CHECKSUM_BYTES) as usize;
    if length > MOST_BYTES as usize {
        return Err(FeedError::new(TOO_LARGE));
    }
    let Header { first_day, last_day, stations, under_way, arrivals, more_arrivals } = header;
    let words =
        [VERSION, length as u32, first_day, last_day, stations, under_way, arrivals, more_arrivals];
    let mut image = [&MAGIC, words.map(u32::to_le_bytes).as_flattened(), &body].concat();
    image.extend(checksum(&image).to_le_bytes());
    Ok(image)
}

fn write_column(body: &mut Vec<u8>, len: usize, width: u32, numbers: impl Iterator<Item = u32>) {
    body.extend((len as u32).to_le_bytes());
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

fn strings(network: &Network) -> impl Iterator<Item = &str> {
    let names = network.stations.iter().map(|station| &*station.name);
    names.chain(network.labels.iter().map(|label| &**label))
}

fn listed_count(network: &Network) -> u64 {
    network.calendars.iter().map(|calendar| calendar.irregular().len() as u64).sum()
}

/// The days that calendars list one by one. At a bit each, they are too many to hold as numbers.
fn listed_days(network: &Network) -> impl Iterator<Item = u32> {
    let calendars = network.calendars.iter();
    calendars.flat_map(|calendar| calendar.irregular().map(|day| calendar.has(day).into()))
}

struct Columns {
    numbers: [Vec<u32>; COLUMNS],
}

impl Columns {
    /// Adds a row to the table that begins with the column `first`.
    fn add<const N: usize>(&mut self, first: Column, row: [u32; N]) {
        self.numbers[first as usize..].iter_mut().zip(row).for_each(|(column, it)| column.push(it));
    }

    fn len(&self, column: Column) -> u32 {
        self.numbers[column as usize].len() as u32
    }

    fn add_zone(&mut self, network: &Network) {
        let from = (network.days.start() - 2) * DAY;
        let until = (network.days.end() + 3) * DAY + network.latest();
        for (since, offset) in network.zone.offsets(from, until) {
            self.add(OffsetSince, [since, OFFSET_BIAS.wrapping_add_signed(offset)]);
        }
    }

    fn add_stations(&mut self, network: &Network) {
        for string in strings(network) {
            string.bytes().for_each(|byte| self.add(Text, [byte.into()]));
            self.add(StringEnd, [self.len(Text)]);
        }
        for station in &network.stations {
            station.walks.iter().for_each(|&(to, seconds)| self.add(WalkTo, [to, seconds]));
            self.add(StationChange, [station.change, self.len(WalkTo)]);
        }
    }

    fn add_patterns(&mut self, network: &Network) {
        let calls = distinct(network.patterns.iter().flatten());
        for call in &calls {
            self.add(CallStation, [call.station, call.rules, call.travel, call.dwell]);
        }
        for pattern in &network.patterns {
            pattern.iter().for_each(|call| self.add(Stopping, [place(&calls, call)]));
            self.add(PatternEnd, [self.len(Stopping), duration(pattern)]);
        }
    }

    fn add_calendars(&mut self, network: &Network) {
        let mut end = 0;
        for calendar in &network.calendars {
            let (weeks, listed) = (calendar.weeks, calendar.irregular());
            end += listed.len() as u32;
            self.add(CalendarFirst, [weeks.first, weeks.last, weeks.weekdays, listed.start, end]);
        }
    }
}

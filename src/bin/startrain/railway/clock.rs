//! Reads and writes times on a station's clocks.

use std::time::SystemTime;

use startrain::railway::{Clock, LocalTime, Repeat, parse_time_of_day};

pub const DAY: u32 = 86_400;
/// How far the library looks for a journey, when there is none within a day.
pub const WEEK: u32 = 7 * DAY;

pub fn now() -> u32 {
    let seconds = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs());
    seconds.try_into().unwrap_or(u32::MAX)
}

/// The times of day at which a meal opens and closes. Only `00:00-24:00` lasts a whole day.
pub fn window(text: &str) -> Result<(u32, u32), &'static str> {
    let times = text.split_once('-').and_then(|(opens, closes)| {
        match (parse_time_of_day(opens.trim())?, parse_time_of_day(closes.trim())?) {
            (DAY, closes) => Some((0, closes % DAY)),
            times => Some(times),
        }
    });
    times.ok_or("give two times of day, such as 12:00-13:30")
}

/// A departure in whole minutes: whoever is there by then catches the train.
pub fn round_down(time: u32) -> u32 {
    time - time % 60
}

/// An arrival in whole minutes: the train is there by then.
pub fn round_up(time: u32) -> u32 {
    time.checked_next_multiple_of(60).unwrap_or(time)
}

/// The days from 1970-01-01 to the date that these clocks show at a time.
pub fn day_number(clock: Clock<'_>, time: u32) -> i64 {
    (i64::from(time) + i64::from(clock.utc_offset(time))).div_euclid(DAY.into())
}

/// Such as `Tuesday 2027-03-02`.
pub fn day(clock: Clock<'_>, time: u32) -> String {
    const FROM_1970: [&str; 7] =
        ["Thursday", "Friday", "Saturday", "Sunday", "Monday", "Tuesday", "Wednesday"];
    let date = clock.local_time(time).date;
    format!("{} {date}", FROM_1970[day_number(clock, time).rem_euclid(7) as usize])
}

/// Such as `07:30`, or `07:30:15` if the seconds are not 0.
fn reading(clock: Clock<'_>, time: u32) -> String {
    match clock.local_time(time) {
        LocalTime { hour, minute, second: 0, .. } => format!("{hour:02}:{minute:02}"),
        LocalTime { hour, minute, second, .. } => format!("{hour:02}:{minute:02}:{second:02}"),
    }
}

/// A [`reading`], with `(1st)` or `(2nd)` if the clocks show it twice.
fn distinct(clock: Clock<'_>, time: u32) -> String {
    reading(clock, time)
        + match clock.repeat(time) {
            None => "",
            Some(Repeat::First) => " (1st)",
            Some(Repeat::Second) => " (2nd)",
        }
}

/// Explains the marks of the hour that comes twice, if a table has any of these times in it.
pub fn explain_marks<'a>(
    mut times: impl Iterator<Item = (Clock<'a>, u32)>,
) -> Option<&'static str> {
    let is_marked = times.any(|(clock, time)| clock.repeat(time).is_some());
    is_marked.then_some("The clocks go back: (1st) is before they do, and (2nd) is after.")
}

/// Such as `00:50`, or `00:50 +1` on the day after that of a table's [`day_number`].
pub fn marked(clock: Clock<'_>, time: u32, table_day: i64) -> String {
    match day_number(clock, time) - table_day {
        0 => distinct(clock, time),
        days => format!("{} {days:+}", distinct(clock, time)),
    }
}

/// Such as `07:30 on Tuesday 2027-03-02`.
pub fn in_words(clock: Clock<'_>, time: u32) -> String {
    format!("{} on {}", distinct(clock, time), day(clock, time))
}

/// Such as `2027-03-02T07:30`, to give to an option. An hour that repeats needs its offset.
pub fn as_option(clock: Clock<'_>, time: u32) -> String {
    let short = format!("{}T{}", clock.local_time(time).date, reading(clock, time));
    if clock.parse_time(&short) == Ok(time) { short } else { iso(clock, time) }
}

/// Such as `2027-03-02T07:30:00+01:00`.
pub fn iso(clock: Clock<'_>, time: u32) -> String {
    let offset = clock.utc_offset(time);
    let (sign, size) = (if offset < 0 { '-' } else { '+' }, offset.unsigned_abs());
    // Liberia was 44 minutes and 30 seconds behind until 1972.
    let seconds = if size % 60 == 0 { String::new() } else { format!(":{:02}", size % 60) };
    format!("{}{sign}{:02}:{:02}{seconds}", clock.local_time(time), size / 3600, size / 60 % 60)
}

/// Such as `1 h 53 min` or `4 d 2 h`.
pub fn duration(seconds: u32) -> String {
    let (days, hours, minutes) = (seconds / DAY, seconds / 3600 % 24, seconds / 60 % 60);
    let parts = [(days, "d"), (hours, "h"), (minutes, "min"), (seconds % 60, "s")];
    let parts = parts.iter().filter(|&&(count, unit)| count > 0 || (seconds, unit) == (0, "min"));
    Vec::from_iter(parts.map(|(count, unit)| format!("{count} {unit}"))).join(" ")
}

/// Reads a change time in minutes.
pub fn change_seconds(minutes: &str) -> Result<u32, &'static str> {
    let minutes = minutes.parse::<u32>().ok().filter(|minutes| (1..=100_000).contains(minutes));
    minutes.map(|minutes| 60 * minutes).ok_or("give a whole number of minutes, from 1 to 100000")
}

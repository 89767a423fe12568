//! Reads and writes times on a railway's clocks.

use std::time::SystemTime;

use startrain::railway::{LocalTime, Railway};

const DAY: u32 = 86_400;

pub fn now() -> u32 {
    let seconds = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs());
    seconds.try_into().unwrap_or(u32::MAX)
}

/// The seconds after midnight of a text such as `7:30`, `07:30` or `07:30:15`, up to `24:00`.
fn time_of_day(text: &str) -> Option<u32> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let number = |digits: &str, fewest: usize| {
        let fits = (fewest..=2).contains(&digits.len()) && !digits.starts_with('+');
        digits.parse::<u32>().ok().filter(|&number| fits && number < 60)
    };
    let seconds = 3600 * number(hours, 1)? + 60 * number(minutes, 2)? + number(seconds, 2)?;
    (seconds <= DAY).then_some(seconds)
}

/// The times of day at which a meal opens and closes.
pub fn window(text: &str) -> Result<(u32, u32), &'static str> {
    let times = text.split_once('-').and_then(|(opens, closes)| {
        Some((time_of_day(opens.trim())? % DAY, time_of_day(closes.trim())?))
    });
    times.ok_or("give two times of day, such as 12:00-13:30")
}

/// The start time. A time of day alone is today's, on the railway's calendar.
pub fn start(railway: &Railway<'_>, text: &str) -> Option<u32> {
    let today = |seconds| on_later_day(railway, now(), 0, seconds);
    time_of_day(text).map_or_else(|| railway.parse_time(text).ok(), today)
}

/// The deadline. A time of day alone is the first such time from the start on.
pub fn deadline(railway: &Railway<'_>, text: &str, start: u32) -> Option<u32> {
    let next = |seconds| {
        let mut times = (0..3).filter_map(|days| on_later_day(railway, start, days, seconds));
        times.find(|&time| time >= start)
    };
    time_of_day(text).map_or_else(|| railway.parse_time(text).ok(), next)
}

/// When the clocks show so many `seconds` after midnight, so many `days` after the date of `time`.
fn on_later_day(railway: &Railway<'_>, time: u32, days: u32, seconds: u32) -> Option<u32> {
    let day = day_number(railway, time) + i64::from(days);
    let wall = jiff::Timestamp::from_second(day * i64::from(DAY) + i64::from(seconds)).ok()?;
    railway.parse_time(&jiff::tz::Offset::UTC.to_datetime(wall).to_string()).ok()
}

/// The days from 1970-01-01 to the railway's date at a time.
pub fn day_number(railway: &Railway<'_>, time: u32) -> i64 {
    (i64::from(time) + i64::from(railway.utc_offset(time))).div_euclid(DAY.into())
}

/// Such as `Tuesday 2027-03-02`.
pub fn day(railway: &Railway<'_>, time: u32) -> String {
    const FROM_1970: [&str; 7] =
        ["Thursday", "Friday", "Saturday", "Sunday", "Monday", "Tuesday", "Wednesday"];
    let date = railway.local_time(time).date;
    format!("{} {date}", FROM_1970[day_number(railway, time).rem_euclid(7) as usize])
}

/// Such as `07:30`, or `07:30:15` if the seconds are not 0.
pub fn time(railway: &Railway<'_>, time: u32) -> String {
    match railway.local_time(time) {
        LocalTime { hour, minute, second: 0, .. } => format!("{hour:02}:{minute:02}"),
        LocalTime { hour, minute, second, .. } => format!("{hour:02}:{minute:02}:{second:02}"),
    }
}

/// Such as `2027-03-02T07:30:00+01:00`.
pub fn iso(railway: &Railway<'_>, time: u32) -> String {
    let offset = railway.utc_offset(time);
    let (sign, size) = (if offset < 0 { '-' } else { '+' }, offset.unsigned_abs());
    // Liberia was 44 minutes and 30 seconds behind until 1972.
    let seconds = if size % 60 == 0 { String::new() } else { format!(":{:02}", size % 60) };
    format!("{}{sign}{:02}:{:02}{seconds}", railway.local_time(time), size / 3600, size / 60 % 60)
}

/// Such as `1 h 53 min`.
pub fn duration(seconds: u32) -> String {
    let parts = [(seconds / 3600, "h"), (seconds / 60 % 60, "min"), (seconds % 60, "s")];
    let parts = parts.iter().filter(|&&(count, unit)| count > 0 || (seconds, unit) == (0, "min"));
    Vec::from_iter(parts.map(|(count, unit)| format!("{count} {unit}"))).join(" ")
}

/// Reads a change time in minutes.
pub fn change_seconds(minutes: &str) -> Result<u32, &'static str> {
    let minutes = minutes.parse::<u32>().ok().filter(|minutes| (1..=100_000).contains(minutes));
    minutes.map(|minutes| 60 * minutes).ok_or("give a whole number of minutes, from 1 to 100000")
}

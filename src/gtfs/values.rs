//! The kinds of value that a feed's tables hold. Each reader says what it expected, if it fails.

use std::string::ToString;

use crate::railway::Date;
use crate::railway::image::format::LATEST_CALL;

pub(super) type Reading<T> = Result<T, &'static str>;

fn digits(text: &str) -> Option<u32> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

/// Exporters write `2.0`, `2,0` or `2.00` for 2.
fn without_zero_fraction(text: &str) -> &str {
    let number = text.trim_end_matches('0').strip_suffix(['.', ',']);
    number.filter(|_| text.ends_with('0')).unwrap_or(text)
}

/// An id or a code without the `.0` that pandas adds to the numbers of a column with gaps.
pub(super) fn without_point_zero(text: &str) -> &str {
    let is_number = |text: &&str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    text.strip_suffix(".0").filter(is_number).unwrap_or(text)
}

/// Spreadsheets and R write `3.6E+03` and `1e+05`.
fn scientific(text: &str) -> Option<u32> {
    let number: f64 = text.replace(',', ".").parse().ok()?;
    Some(number as u32).filter(|&whole| f64::from(whole) == number)
}

pub(super) fn whole(text: &str) -> Reading<u32> {
    if let Some(number) = digits(text) {
        return Ok(number);
    }
    if text.contains(['e', 'E']) {
        return scientific(text).ok_or("a whole number");
    }
    let number = without_zero_fraction(text);
    let has_three_zeros = text.len() - number.len() == ".000".len();
    match digits(number) {
        Some(1..1000) if has_three_zeros => {
            Err("clear, as its mark may part off thousands or a fraction")
        }
        number => number.ok_or("a whole number"),
    }
}

/// A reader of an enumeration: a number up to `most`, where nothing means 0.
pub(super) fn choice(most: u32) -> impl Fn(&str) -> Reading<u32> {
    move |text| match whole(text) {
        Ok(number) if number <= most => Ok(number),
        _ if text.is_empty() => Ok(0),
        _ => Err("one of the numbers that GTFS allows there"),
    }
}

/// A reader that also takes nothing.
pub(super) fn optional<T>(
    read: impl Fn(&str) -> Reading<T>,
) -> impl Fn(&str) -> Reading<Option<T>> {
    move |text| if text.is_empty() { Ok(None) } else { read(text).map(Some) }
}

/// Seconds from the start of a service day.
pub(super) fn time(text: &str) -> Reading<u32> {
    let read = || {
        let (hours, rest) = text.split_once(':')?;
        let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
        let seconds = if seconds.len() > 2 { without_zero_fraction(seconds) } else { seconds };
        let sixtieths = |part: &str| digits(part).filter(|&count| part.len() == 2 && count < 60);
        let hours = digits(hours).filter(|&hours| hours < LATEST_CALL / 3600)?;
        Some(3600 * hours + 60 * sixtieths(minutes)? + sixtieths(seconds)?)
    };
    read().ok_or("a time such as 08:15:00, of less than 1000 hours")
}

/// A number of seconds.
pub(super) fn duration(text: &str) -> Reading<u32> {
    let seconds = Some(whole(text)?).filter(|&seconds| seconds < LATEST_CALL);
    seconds.ok_or("a whole number of seconds, less than 1000 hours")
}

/// Days after 1970-01-01. The year must come first, as the order is otherwise in doubt.
pub(super) fn date(text: &str) -> Reading<i32> {
    let midnight = text.strip_suffix("00:00:00").and_then(|day| day.strip_suffix([' ', 'T']));
    let text = midnight.unwrap_or_else(|| without_zero_fraction(text));
    let read = || {
        let (year, month, day) = match text.as_bytes() {
            [_, _, _, _, b'-', _, _, b'-', _, _] | [_, _, _, _, b'/', _, _, b'/', _, _] => {
                (0..4, 5..7, 8..10)
            }
            [_, _, _, _, _, _, _, _] => (0..4, 4..6, 6..8),
            // With fewer than eight digits before an exponent, the day may have been rounded.
            _ if text.find(['e', 'E']) >= Some("2.0271231".len()) => {
                return date(&scientific(text)?.to_string()).ok();
            }
            _ => return None,
        };
        let [year, month, day] = [year, month, day].map(|part| digits(text.get(part)?));
        Date { year: year? as u16, month: month? as u8, day: day? as u8 }.to_days()
    };
    read().ok_or("a date such as 20271231")
}

/// No place has a thousand degrees, so a comma is a decimal one.
pub(super) fn degrees(text: &str) -> Reading<f64> {
    let degrees = text.parse().or_else(|_| text.replace(',', ".").parse());
    let degrees = degrees.ok().filter(|degrees: &f64| degrees.is_finite());
    degrees.ok_or("a number of degrees such as 48.1486")
}

//! Dates and clock times, with no zone.

use core::fmt;

/// The seconds of a day on which the clocks do not change.
pub(crate) const DAY: u32 = 86_400;

/// The calendar repeats every 400 years. Counted from March, a year ends with its leap day.
const DAYS_IN_400_YEARS: u32 = 146_097;
const DAYS_FROM_MARCH_0000_TO_1970: i32 = 719_468;

/// A day of the Gregorian calendar. It is displayed as `2027-03-02`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Date {
    /// The year, such as 2027.
    pub year: u16,
    /// From 1 to 12.
    pub month: u8,
    /// From 1 to 31.
    pub day: u8,
}

impl Date {
    /// The date so many days after 1970-01-01.
    pub(crate) fn from_days(days: i32) -> Self {
        let days = (days + DAYS_FROM_MARCH_0000_TO_1970) as u32;
        let centuries = (4 * days + 3) / DAYS_IN_400_YEARS;
        let of_century = days - centuries * DAYS_IN_400_YEARS / 4;
        let years = (4 * of_century + 3) / 1461;
        let of_year = of_century - years * 1461 / 4;
        // From March on, every five months have 153 days.
        let months = (5 * of_year + 2) / 153;
        Self {
            year: (100 * centuries + years + u32::from(months >= 10)) as u16,
            month: ((months + 2) % 12 + 1) as u8,
            day: (of_year - (153 * months + 2) / 5 + 1) as u8,
        }
    }

    /// The days after 1970-01-01, if there is such a date.
    pub(crate) fn to_days(self) -> Option<i32> {
        let years = u32::from(self.year).checked_sub(u32::from(self.month < 3))?;
        let months = (u32::from(self.month) + 9) % 12;
        let of_year = (153 * months + 2) / 5 + u32::from(self.day).checked_sub(1)?;
        let days = 365 * years + years / 4 - years / 100 + years / 400 + of_year;
        let days = days as i32 - DAYS_FROM_MARCH_0000_TO_1970;
        (Self::from_days(days) == self).then_some(days)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

/// What a station's clock and calendar show. It is displayed as `2027-03-02T07:30:00`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LocalTime {
    /// The day.
    pub date: Date,
    /// From 0 to 23.
    pub hour: u8,
    /// From 0 to 59.
    pub minute: u8,
    /// From 0 to 59.
    pub second: u8,
}

impl LocalTime {
    /// The time in a zone that is `offset` seconds ahead of UTC.
    pub(super) fn from_unix(time: u32, offset: i32) -> Self {
        let seconds = (time % DAY) as i32 + offset;
        let date = Date::from_days((time / DAY) as i32 + seconds.div_euclid(DAY as i32));
        let seconds = seconds.rem_euclid(DAY as i32);
        let [hour, minute, second] = [seconds / 3600, seconds / 60 % 60, seconds % 60];
        Self { date, hour: hour as u8, minute: minute as u8, second: second as u8 }
    }

    /// The *wall time*, which is what the Unix time would be in UTC, if there is such a time.
    pub(super) fn to_wall(self) -> Option<i64> {
        let seconds = clock_seconds(self.hour, self.minute, self.second)?;
        Some(wall_time(self.date.to_days()?, seconds))
    }
}

impl fmt::Display for LocalTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{:02}:{:02}:{:02}", self.date, self.hour, self.minute, self.second)
    }
}

pub(super) fn wall_time(days: i32, seconds: u32) -> i64 {
    i64::from(days) * i64::from(DAY) + i64::from(seconds)
}

fn clock_seconds(hour: u8, minute: u8, second: u8) -> Option<u32> {
    let seconds = 3600 * u32::from(hour) + 60 * u32::from(minute) + u32::from(second);
    (hour < 24 && minute < 60 && second < 60).then_some(seconds)
}

/// Reads `2027-03-02T07:30`, perhaps with seconds, and then perhaps an offset from UTC.
pub(super) fn parse(text: &str) -> Option<(LocalTime, Option<i32>)> {
    let mut text = Unread(text.as_bytes());
    let year = 100 * u16::from(text.digits()?) + u16::from(text.digits()?);
    let date = Date { year, month: text.after(b"-")?, day: text.after(b"-")? };
    text.skip(b"Tt ")?;
    let (hour, minute) = (text.digits().or_else(|| text.digit())?, text.after(b":")?);
    let mut second = 0;
    if text.skip(b":").is_some() {
        second = text.digits()?;
        if text.skip(b".").is_some() {
            text.digit()?;
            while text.digit().is_some() {}
        }
    }
    let offset = match text.skip(b"Zz+-") {
        None => None,
        Some(b'Z' | b'z') => Some(0),
        Some(sign) => {
            let hours = text.digits()?;
            let has_minutes = text.skip(b":").is_some() || !text.0.is_empty();
            let seconds = clock_seconds(hours, if has_minutes { text.digits()? } else { 0 }, 0)?;
            Some(if sign == b'-' { -(seconds as i32) } else { seconds as i32 })
        }
    };
    text.0.is_empty().then_some((LocalTime { date, hour, minute, second }, offset))
}

struct Unread<'a>(&'a [u8]);

impl Unread<'_> {
    /// Takes the next byte, if it is one of `marks`.
    fn skip(&mut self, marks: &[u8]) -> Option<u8> {
        let (&next, rest) = self.0.split_first()?;
        marks.iter().find(|&&mark| mark == next)?;
        self.0 = rest;
        Some(next)
    }

    fn digit(&mut self) -> Option<u8> {
        self.skip(b"0123456789").map(|digit| digit - b'0')
    }

    /// Takes a number of two digits.
    fn digits(&mut self) -> Option<u8> {
        let [tens @ b'0'..=b'9', ones @ b'0'..=b'9', rest @ ..] = self.0 else { return None };
        self.0 = rest;
        Some(10 * (tens - b'0') + (ones - b'0'))
    }

    fn after(&mut self, marks: &[u8]) -> Option<u8> {
        self.skip(marks)?;
        self.digits()
    }
}

#[cfg(test)]
mod tests {
    use super::Date;

    #[test]
    fn days_are_counted_as_by_a_calendar() {
        let mut days = -365;
        for (year, month) in (1969..2107).flat_map(|year| (1..=12).map(move |month| (year, month)))
        {
            let leap = year % 4 == 0 && year != 2100;
            let lengths = [31, 28 + u8::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
            let length = lengths[usize::from(month) - 1];
            for date in (1..=length).map(|day| Date { year, month, day }) {
                assert_eq!((date.to_days(), Date::from_days(days)), (Some(days), date));
                days += 1;
            }
            for (month, day) in [(month, 0), (month, length + 1), (0, 1), (month + 12, 1)] {
                assert_eq!(Date { year, month, day }.to_days(), None);
            }
        }
    }
}

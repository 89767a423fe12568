//! Times as people type them, and the hour that comes twice.

use crate::railway::civil::{DAY, Date, LocalTime};
use crate::railway::clock::Clock;
use crate::railway::error::RailwayError;

/// Which of the two times it is that the clocks show the same, because they go back in between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Repeat {
    /// Before the clocks go back.
    First,
    /// After they have.
    Second,
}

/// The seconds after midnight of a text such as `7:30`, `07:30` or `07:30:15`, up to `24:00`.
///
/// ```
/// use startrain::railway::parse_time_of_day;
///
/// assert_eq!(["0:01:05", "24:01", "7:3"].map(parse_time_of_day), [Some(65), None, None]);
/// ```
pub fn parse_time_of_day(text: &str) -> Option<u32> {
    let number = |tens: u8, ones: u8| {
        Some(10 * char::from(tens).to_digit(6)? + char::from(ones).to_digit(10)?)
    };
    let (hours, rest) = match *text.as_bytes() {
        [ones, b':', ref rest @ ..] => (number(b'0', ones)?, rest),
        [tens, ones, b':', ref rest @ ..] => (number(tens, ones)?, rest),
        _ => return None,
    };
    let of_hour = match *rest {
        [tens, ones] => 60 * number(tens, ones)?,
        [tens, ones, b':', next, last] => 60 * number(tens, ones)? + number(next, last)?,
        _ => return None,
    };
    Some(3600 * hours + of_hour).filter(|&seconds| seconds <= DAY)
}

impl Clock<'_> {
    /// Like [`parse_time`](Self::parse_time), but a [time of day](parse_time_of_day) alone is on
    /// the date that these clocks show `now`.
    ///
    /// # Errors
    ///
    /// [`RailwayError::InvalidTime`].
    pub fn parse_start(self, text: &str, now: u32) -> Result<u32, RailwayError> {
        let Some(seconds) = parse_time_of_day(text) else { return self.parse_time(text) };
        self.after_midnight(now, seconds).ok_or(RailwayError::InvalidTime)
    }

    /// Like [`parse_time`](Self::parse_time), but a [time of day](parse_time_of_day) alone is the
    /// first such time after the `start`.
    ///
    /// # Errors
    ///
    /// [`RailwayError::InvalidTime`].
    pub fn parse_deadline(self, text: &str, start: u32) -> Result<u32, RailwayError> {
        let Some(seconds) = parse_time_of_day(text) else { return self.parse_time(text) };
        let on_day = |days| {
            let first = self.after_midnight(start, days * DAY + seconds)?;
            if first > start { Some(first) } else { self.twin(first).filter(|&it| it > start) }
        };
        (0..3).find_map(on_day).ok_or(RailwayError::InvalidTime)
    }

    /// Whether these clocks show at another time just what they show at this one, and if so which
    /// of the two this is. A list of times needs that mark, or 02:20 may seem to follow 02:30.
    ///
    /// ```
    /// use startrain::railway::{Railway, Repeat};
    ///
    /// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
    /// let clock = railway.clock(railway.find("Seaholm")?);
    /// let two = clock.parse_time("2027-10-31T02:00")?;
    /// let (first, second) = (Some(Repeat::First), Some(Repeat::Second));
    /// let times = [two - 1, two, two + 3599, two + 3600, two + 7199, two + 7200];
    /// assert_eq!(times.map(|it| clock.repeat(it)), [None, first, first, second, second, None]);
    /// # Ok::<(), startrain::railway::RailwayError>(())
    /// ```
    pub fn repeat(self, time: u32) -> Option<Repeat> {
        self.twin(time).map(|twin| if time < twin { Repeat::First } else { Repeat::Second })
    }

    /// Whether a wait is *overnight*: two hours or more of it lie between a midnight and 06:00.
    ///
    /// ```
    /// use startrain::railway::Railway;
    ///
    /// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
    /// let clock = railway.clock(railway.find("Seaholm")?);
    /// let hour = |hours: u32| clock.parse_time("2027-03-02T00:00").unwrap() + 3600 * hours;
    /// for (since, until, is) in [(4, 6, true), (5, 25, false), (5, 26, true), (1, 2, false)] {
    ///     assert_eq!(clock.is_overnight(hour(since), hour(until)), is);
    /// }
    /// # Ok::<(), startrain::railway::RailwayError>(())
    /// ```
    pub fn is_overnight(self, since: u32, until: u32) -> bool {
        let of_night = |midnight| {
            let begins = self.after_midnight(since, midnight)?.max(since);
            self.after_midnight(since, midnight + 6 * 3600)?.min(until).checked_sub(begins)
        };
        [0, DAY].into_iter().any(|midnight| of_night(midnight) >= Some(2 * 3600))
    }

    /// The other time at which these clocks show the same. They change at most once in a day.
    fn twin(self, time: u32) -> Option<u32> {
        [time.saturating_sub(DAY), time.saturating_add(DAY)].into_iter().find_map(|near| {
            let other = self.utc_offset(near);
            let twin = time.checked_add_signed(self.utc_offset(time).wrapping_sub(other))?;
            (twin != time && self.utc_offset(twin) == other).then_some(twin)
        })
    }

    /// When these clocks first show so many `seconds` after the midnight before a `time`.
    pub(super) fn after_midnight(self, time: u32, seconds: u32) -> Option<u32> {
        let date = Date::from_days(self.local_time(time).date.to_days()? + (seconds / DAY) as i32);
        let [hour, minute, second] = [seconds / 3600 % 24, seconds / 60 % 60, seconds % 60];
        let (hour, minute, second) = (hour as u8, minute as u8, second as u8);
        self.unix_time(LocalTime { date, hour, minute, second }).ok()
    }
}

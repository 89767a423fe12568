//! Converts between Unix time and what a station's clocks show.

use core::ops::Range;

use super::civil::{self, DAY, LocalTime, wall_time};
use super::error::RailwayError;
use super::image::format::Column;
use super::image::{Railway, Run, Station, partition_point};
use super::units::{Day, RunRow};

/// The clocks of one time zone of a railway.
///
/// The image knows when they change during its feed's dates, and until the last run has ended. At
/// any other time, the conversions use the nearest offset that it has.
#[derive(Clone, Copy, Debug)]
pub struct Clock<'a> {
    railway: &'a Railway<'a>,
    zone: u32,
}

impl Clock<'_> {
    /// The seconds by which these clocks are ahead of UTC at a Unix time.
    pub fn utc_offset(self, time: u32) -> i32 {
        self.offset_after(|since, _| since <= time)
    }

    /// What these clocks show at a Unix time.
    pub fn local_time(self, time: u32) -> LocalTime {
        LocalTime::from_unix(time, self.utc_offset(time))
    }

    /// The Unix time at which these clocks show `time`.
    ///
    /// If they show it twice, this is the first time. If they skip it, it is read as if they had
    /// not yet changed, so that a skipped 02:30 is 03:30.
    ///
    /// # Errors
    ///
    /// [`RailwayError::InvalidTime`].
    pub fn unix_time(self, time: LocalTime) -> Result<u32, RailwayError> {
        self.resolve(time, None).ok_or(RailwayError::InvalidTime)
    }

    /// The [Unix time](Self::unix_time) of a text such as `2027-03-02T07:30` or `2027-03-02 7:30`.
    ///
    /// Seconds may follow, and any fraction of one is dropped. The time is on these clocks, unless
    /// it ends with `Z` or an offset such as `+01:00`.
    ///
    /// # Errors
    ///
    /// [`RailwayError::InvalidTime`].
    pub fn parse_time(self, text: &str) -> Result<u32, RailwayError> {
        let time = civil::parse(text).and_then(|(time, offset)| self.resolve(time, offset));
        time.ok_or(RailwayError::InvalidTime)
    }

    fn resolve(self, time: LocalTime, offset: Option<i32>) -> Option<u32> {
        let wall = time.to_wall()?;
        u32::try_from(wall - i64::from(offset.unwrap_or_else(|| self.offset_on_wall(wall)))).ok()
    }

    /// When the clocks go from 02:00 to 03:00, or from 03:00 to 02:00, every reading before 03:00
    /// takes the old offset.
    fn offset_on_wall(self, wall: i64) -> i32 {
        self.offset_after(|since, larger| i64::from(since) + i64::from(larger) <= wall)
    }

    /// The offset after every change that `has_happened`, which is told the Unix time of a change
    /// and the larger of its two offsets.
    fn offset_after(self, has_happened: impl Fn(u32, i32) -> bool) -> i32 {
        let Range { start, end } = self.railway.offsets(self.zone);
        let row = partition_point(start..end.saturating_sub(1), |row| {
            let ((_, old), (since, new)) =
                (self.railway.offset_row(row), self.railway.offset_row(row + 1));
            has_happened(since, old.max(new))
        });
        self.railway.offset_row(row).1
    }
}

impl Railway<'_> {
    /// The clocks of a station. Show each time on those of the station at which it happens.
    pub fn clock(&self, station: Station) -> Clock<'_> {
        let is_known = station.0 < self.header.stations;
        let zone = if is_known { self.get(Column::StationZone, station.0) } else { 0 };
        Clock { railway: self, zone }
    }

    fn agency_clock(&self) -> Clock<'_> {
        Clock { railway: self, zone: 0 }
    }

    /// [`Clock::utc_offset`], on the agency's clocks. On most railways those are every station's.
    pub fn utc_offset(&self, time: u32) -> i32 {
        self.agency_clock().utc_offset(time)
    }

    /// [`Clock::local_time`], on the agency's clocks.
    pub fn local_time(&self, time: u32) -> LocalTime {
        self.agency_clock().local_time(time)
    }

    /// [`Clock::unix_time`], on the agency's clocks.
    ///
    /// # Errors
    ///
    /// [`RailwayError::InvalidTime`].
    pub fn unix_time(&self, time: LocalTime) -> Result<u32, RailwayError> {
        self.agency_clock().unix_time(time)
    }

    /// [`Clock::parse_time`], on the agency's clocks.
    ///
    /// # Errors
    ///
    /// [`RailwayError::InvalidTime`].
    pub fn parse_time(&self, text: &str) -> Result<u32, RailwayError> {
        self.agency_clock().parse_time(text)
    }

    /// When the agency's clocks show so many seconds after the midnight that begins a day.
    pub(super) fn on_day(&self, day: u32, seconds: u32) -> u32 {
        let wall = wall_time(day as i32, seconds);
        let offset = self.agency_clock().offset_on_wall(wall);
        (wall - i64::from(offset)).clamp(0, u32::MAX.into()) as u32
    }

    /// What a service day's times count from: noon, less twelve hours.
    pub(super) fn service_day(&self, day: Day) -> u32 {
        self.on_day(day.0, DAY / 2).saturating_sub(DAY / 2)
    }

    pub(super) fn run_on(&self, row: RunRow, day: Day) -> Run {
        Run::new(row, day, self.service_day(day) + self.start(row))
    }

    /// The run that a row makes on a service day, if it makes one.
    pub(super) fn running(&self, row: RunRow, day: u32) -> Option<Run> {
        let day = self.day(day).filter(|_| row.0 < self.len(Column::RunStart))?;
        self.is_running(row, day).then(|| self.run_on(row, day))
    }

    /// The first service day of which a run may be under way at a time, or start later.
    pub(super) fn first_day_under_way(&self, time: u32) -> u32 {
        // A service day starts less than a day away from UTC's midnight.
        let earliest = (time.saturating_sub(self.latest_arrival.0) / DAY).saturating_sub(1);
        let mut day = earliest.max(self.header.first_day);
        while day <= self.header.last_day && self.service_day(Day(day)) + self.latest_arrival < time
        {
            day += 1;
        }
        day
    }

    pub(super) fn first_instant(&self) -> u32 {
        self.on_day(self.header.first_day, 0)
    }

    /// Whether `time` is on one of the feed's dates, or its last runs may still be under way.
    pub(super) fn covers(&self, time: u32) -> bool {
        let last = self.header.last_day;
        self.first_instant() <= time
            && (time < self.on_day(last, DAY)
                || time <= self.service_day(Day(last)) + self.latest_arrival)
    }

    /// Checks what every question has: two stations, and a time.
    pub(super) fn check(&self, from: Station, to: Station, at: u32) -> Result<(), RailwayError> {
        if from.max(to).0 >= self.header.stations {
            return Err(RailwayError::UnknownStation);
        }
        if !self.covers(at) {
            let (first, last) = self.dates();
            return Err(RailwayError::NotCovered { first, last });
        }
        Ok(())
    }
}

//! The departures that a timed transfer may lead to, searched by time and by day.

use std::ops::Range;
use std::vec::Vec;

use super::draft::End;

/// A feed may list a train anew for each date, so those of one time are sorted by their days.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Departure {
    /// Counted from the start of its service day.
    pub time: i64,
    /// A power of two. All its service days are among so many, from the first on.
    reach: u32,
    first_day: u32,
    pub end: End,
}

impl Departure {
    pub(super) fn new(end: End, time: i64, days: &Range<i64>) -> Self {
        let reach = ((days.end - days.start) as u32).next_power_of_two();
        Self { time, reach, first_day: days.start as u32, end }
    }

    fn key(&self) -> (i64, u32, i64) {
        (self.time, self.reach, self.first_day.into())
    }
}

pub(super) struct Departures(Vec<Departure>);

impl Departures {
    pub(super) fn new(mut all: Vec<Departure>) -> Self {
        all.sort_unstable();
        Self(all)
    }

    /// The earliest time and the latest, if there are any.
    pub(super) fn times(&self) -> Option<(i64, i64)> {
        Some((self.0.first()?.time, self.0.last()?.time))
    }

    /// Those of these `times` that may run on one of these `days`, in order. Each leap over others
    /// gives a `None`, so that it can be counted as work.
    pub(super) fn within(
        &self,
        times: Range<i64>,
        days: Range<i64>,
    ) -> impl Iterator<Item = Option<Departure>> {
        let mut next = self.0.partition_point(move |it| it.time < times.start);
        std::iter::from_fn(move || {
            let departure = *self.0.get(next).filter(|it| it.time < times.end)?;
            let (time, reach, first_day) = departure.key();
            let earliest = days.start + 1 - i64::from(reach);
            if (earliest..days.end).contains(&first_day) {
                next += 1;
                return Some(Some(departure));
            }
            let wanted = if first_day < earliest { earliest } else { i64::MAX };
            next = self.0.partition_point(|it| it.key() < (time, reach, wanted));
            Some(None)
        })
    }
}

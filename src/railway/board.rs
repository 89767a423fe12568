//! A departure board. It reads the image alone, so it needs no arena and links no planner.

use core::num::NonZeroU32;

use super::civil::DAY;
use super::error::RailwayError;
use super::image::{Call, Railway, Rules, Run, Station};
use super::roster::UnderWay;
use super::slices::shift_in;
use super::units::Place;

/// A row of a [`DepartureBoard`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Departure {
    call: Call,
    arrives: Option<NonZeroU32>,
}

impl Departure {
    /// A value to fill an array with, also in a `const` or `static`.
    pub const BLANK: Self = Self { call: Call::BLANK, arrives: None };

    /// The call at the board's station, which has the run and the time that it departs.
    pub const fn call(&self) -> Call {
        self.call
    }

    /// The earliest arrival at the [second station](DepartureBoard::to), if the board has one.
    /// The [call](Self::call) has the arrival at the first.
    pub const fn arrives(&self) -> Option<u32> {
        match self.arrives {
            Some(time) => Some(time.get()),
            None => None,
        }
    }
}

impl Default for Departure {
    fn default() -> Self {
        Self::BLANK
    }
}

/// Asks for the next departures from a station.
///
/// ```
/// use startrain::railway::{DepartureBoard, Departure, Railway};
///
/// let railway = Railway::open(include_bytes!("../../examples/data/coast.rail"))?;
/// let station = railway.find("Seaholm")?;
/// let clock = railway.clock(station);
/// let board = DepartureBoard::new(&railway, station, clock.parse_time("2027-03-02T08:01")?);
///
/// let mut rows = [Departure::BLANK; 10];
/// let next = board.to(railway.find("Kingsmoor")?).list(&mut rows)?[0].call();
/// let shown = clock.local_time(next.departs());
/// assert_eq!((shown.hour, shown.minute, railway.label(next.run())), (8, 5, "IC 21"));
/// # Ok::<(), startrain::railway::RailwayError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "a board does nothing until it is listed"]
pub struct DepartureBoard<'a> {
    railway: &'a Railway<'a>,
    station: Station,
    at: u32,
    to: Option<Station>,
    lists_cancelled: bool,
}

impl<'a> DepartureBoard<'a> {
    /// Asks for the calls at a station where one may board, from a Unix time until 24 hours later.
    pub const fn new(railway: &'a Railway<'a>, station: Station, at: u32) -> Self {
        Self { railway, station, at, to: None, lists_cancelled: true }
    }

    /// Keeps only the calls from which one may ride to a second station and leave there, on that
    /// run or on one into which one stays seated once.
    pub const fn to(self, station: Station) -> Self {
        Self { to: Some(station), ..self }
    }

    pub(super) const fn without_cancelled(self) -> Self {
        Self { lists_cancelled: false, ..self }
    }

    /// Writes as many of the first departures as fit to the front of `rows`, in time order, and
    /// gives those.
    ///
    /// Departures that agree in time, label, headsign and platform are one row. Of two calls in a
    /// row at the station, only the second is listed. With [an update](Railway::with_update), the
    /// rows include what is [cancelled](super::CallStatus::is_cancelled), so show that.
    ///
    /// # Errors
    ///
    /// [`RailwayError::UnknownStation`] or [`RailwayError::NotCovered`].
    #[inline(never)] // It then shares no frame with a reader of updates: 200 bytes less of stack.
    pub fn list(self, rows: &mut [Departure]) -> Result<&[Departure], RailwayError> {
        let Self { railway, station, at, to, .. } = self;
        railway.check(station, to.unwrap_or(station), at)?;
        let mut list = List { rows, len: 0, until: at.saturating_add(DAY) };
        let (mut runs, may_call) = (UnderWay::new(railway, at), railway.may_call_at(station));
        while let Some(run) = runs.next(railway, list.until) {
            // Most runs do not call here, which shows without working out their times.
            if may_call(run.row()) {
                self.add_run(run, &mut list);
            }
        }
        Ok(list.rows.get(..list.len).unwrap_or_default())
    }

    fn add_run(&self, run: Run, list: &mut List<'_>) {
        let railway = self.railway;
        // A run may call here many times, and must not be followed to its end from each.
        let (mut arrives, mut stale_from) = (None, Place(0));
        for call in railway.calls_of(run) {
            if call.station() == self.station
                && (self.at..=list.until).contains(&call.departs)
                && self.is_listed(&call)
            {
                if let Some(to) = self.to.filter(|_| call.cursor.place >= stale_from) {
                    let found = self.arrival(&call, to);
                    arrives = found.and_then(|(time, _)| NonZeroU32::new(time));
                    stale_from = found.map_or(Place(u32::MAX), |(_, place)| place);
                }
                if arrives.is_some() == self.to.is_some() {
                    list.insert(railway, Departure { call, arrives });
                }
            }
        }
    }

    /// Whether one could board at a call, and the run does not just lay over until the next.
    fn is_listed(&self, call: &Call) -> bool {
        let rules = |call: &Call| match call.cursor.is_last() {
            true => Rules::CLOSED,
            false => self.railway.rules(&call.cursor),
        };
        let (here, mut next) = (rules(call), *call);
        let lays_over = self.railway.advance(&mut next) && next.station() == call.station() && {
            let next = rules(&next);
            next.picks_up() && (here.is_cancelled() || !next.is_cancelled())
        };
        here.picks_up() && !lays_over && (self.lists_cancelled || !here.is_cancelled())
    }

    /// The earliest arrival at a station, for travellers who board here and may stay seated once,
    /// and the place at which they leave this run.
    fn arrival(&self, boarding: &Call, to: Station) -> Option<(u32, Place)> {
        let railway = self.railway;
        let ends = |call: &Call| {
            call.station() == to && {
                // A cancelled run is listed with the arrival that it would have had.
                let rules = railway.rules(&call.cursor);
                rules.sets_down() && !rules.has_any(Rules::SKIPPED)
            }
        };
        let mut earliest = None;
        for call in railway.calls_after(boarding) {
            let mut keep = |end: &Call| {
                let found = (end.arrives, call.cursor.place);
                earliest = Some(found.min(earliest.unwrap_or(found)));
            };
            if ends(&call) {
                keep(&call);
                break;
            }
            for link in railway.links_from(&call) {
                if railway.is_seated(link)
                    && let Some(joined) = railway.follow(link, &call)
                    && let Some(end) = railway.calls_after(&joined).find(ends)
                {
                    keep(&end);
                }
            }
        }
        earliest
    }
}

/// The first departures of those seen so far, in order.
struct List<'a> {
    rows: &'a mut [Departure],
    len: usize,
    /// No later departure can be listed: a day after the start, or once full, the last row's.
    until: u32,
}

impl List<'_> {
    fn insert(&mut self, railway: &Railway<'_>, new: Departure) {
        let shown = |call: Call| {
            (railway.label(call.run()), railway.headsign(call), railway.platform(call))
        };
        let order =
            |a: Call, b: Call| a.departs.cmp(&b.departs).then_with(|| shown(a).cmp(&shown(b)));
        let listed = self.rows.get_mut(..self.len).unwrap_or_default();
        let place = listed.partition_point(|row| order(row.call, new.call).is_lt());
        if let Some(twin) = listed.get_mut(place).filter(|row| order(row.call, new.call).is_eq()) {
            let rank = |it: &Departure| (railway.rules(&it.call.cursor).is_cancelled(), it.arrives);
            *twin = if rank(&new) < rank(twin) { new } else { *twin };
            return;
        }
        self.len = self.rows.len().min(self.len + 1);
        shift_in(self.rows.get_mut(place..self.len).unwrap_or_default(), new);
        if self.len == self.rows.len() {
            self.until = self.rows.last().map_or(0, |last| last.call.departs);
        }
    }
}

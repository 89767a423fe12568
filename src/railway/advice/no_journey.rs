//! What there is to say when a question has no journey, or a board no departure.

use crate::railway::board::{Departure, DepartureBoard};
use crate::railway::civil::DAY;
use crate::railway::error::RailwayError;
use crate::railway::image::{Call, Railway, Station};
use crate::railway::journey::Leg;
use crate::railway::question::{Question, Tariff};
use crate::railway::roster::UnderWay;
use crate::railway::score::Order;

const WEEK: u32 = 7 * DAY;
/// A line that runs for one season is found, and a calendar with no end is not read to it.
const LONGEST_SOUGHT: u32 = 366 * DAY;

/// What lies beyond the times of a question that has no journey. Each holds a Unix time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum NoJourney {
    /// With a week from the start, the best journey arrives then.
    FirstArrives(u32),
    /// With a week before the deadline to [arrive](Question::arriving) by, the best leaves then.
    LastLeaves(u32),
    /// That week has no journey. The [next train](Railway::next_departure) from the start time
    /// leaves the origin then, wherever it goes, or else none does.
    NextTrain(Option<u32>),
}

impl<'a, T: Tariff> Question<'a, T> {
    /// Looks further, after a question had no journey. It takes what [`plan`](Self::plan) takes,
    /// and up to seven times as long as for one day.
    ///
    /// Meals are left out. With fares the best journey is the cheapest of the week, so to learn of
    /// the nearest, give a tariff that only forbids.
    ///
    /// ```
    /// use startrain::railway::{Leg, NoJourney, Question, Railway};
    ///
    /// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
    /// let (from, to) = (railway.find("Seaholm")?, railway.find("High Tarn")?);
    /// let at = railway.parse_time("2027-03-02T07:30")?;
    /// let hurried = Question::new(&railway, from, to, at).by(at + 3600);
    /// let found = hurried.explain(&mut [0; 4096], &mut [Leg::BLANK; 16])?;
    /// assert_eq!(found, NoJourney::FirstArrives(railway.parse_time("2027-03-02T09:58")?));
    /// # Ok::<(), startrain::railway::RailwayError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`plan`](Self::plan).
    pub fn explain(self, arena: &mut [u8], legs: &'a mut [Leg]) -> Result<NoJourney, RailwayError> {
        let (railway, from, at, by) = (self.railway, self.from, self.start(), self.deadline());
        let is_arriving = self.order == Order::LatestDeparture;
        let week = match is_arriving {
            true => self.at(by.saturating_sub(WEEK).max(railway.first_instant()).min(at)),
            false => self.by(at.saturating_add(WEEK).max(by)),
        };
        Ok(match week.meals(&[]).plan(arena, legs)? {
            Some(last) if is_arriving => NoJourney::LastLeaves(last.departs()),
            Some(first) => NoJourney::FirstArrives(first.arrives()),
            None => NoJourney::NextTrain(railway.next_departure(from, None, at)),
        })
    }
}

impl Railway<'_> {
    /// When the first train leaves that a station's [board](DepartureBoard) would list, perhaps
    /// [`to`](DepartureBoard::to) a second station, and that is not cancelled.
    ///
    /// It looks 366 days ahead, at the cost of a board for each. It is `None` too if the first of
    /// those would be an error.
    pub fn next_departure(&self, station: Station, to: Option<Station>, at: u32) -> Option<u32> {
        let (mut room, mut from) = ([Departure::BLANK], at);
        while from - at < LONGEST_SOUGHT {
            let board = DepartureBoard::new(self, station, from).without_cancelled();
            if let [row] = to.map_or(board, |to| board.to(to)).list(&mut room).ok()? {
                return Some(row.call().departs());
            }
            from = from.checked_add(DAY)?;
        }
        None
    }

    /// Whether nothing runs anywhere on the date that a station's clocks show at a time. Unlike
    /// [`runs_on`](Self::runs_on), this counts the night trains of the days before, and not what
    /// is cancelled or fails the needs.
    pub fn is_idle(&self, station: Station, time: u32) -> bool {
        let midnight = |seconds| self.clock(station).after_midnight(time, seconds);
        let (begins, ends) = (midnight(0).unwrap_or(0), midnight(DAY).unwrap_or(u32::MAX));
        let has_begun =
            |call: &Call| call.departs() < ends && !self.rules(&call.cursor).is_cancelled();
        let is_under_way = |run| {
            self.calls_of(run).skip_while(|it| !has_begun(it)).any(|it| it.departs() >= begins)
        };
        let mut runs = UnderWay::new(self, begins);
        !core::iter::from_fn(|| runs.next(self, ends)).any(is_under_way)
    }
}

//! Takes the departures through the pass once.
//!
//! Meals are free on board, so a run needs only the best way to be on it. At each departure, that
//! becomes the better of staying on and boarding here. The next call then offers the pass an
//! arrival, due when the change is made, and one more for each walk. A change takes time, so hops
//! that take none need no care.
//!
//! Hops are numbered as they come, and an arrival is known by its hop. The numbers are the same in
//! every round, so a later round can find out how the travellers came to make a given hop.

use super::departures::{Departures, Event, Hop};
use super::fleet::Ticket;
use super::layout::SearchTables;
use crate::engine::error::EngineError;
use crate::engine::index;
use crate::engine::memory::Table;
use crate::engine::pass::{Pass, Ride, START};
use crate::engine::progress::{Steps, Unwatched};
use crate::engine::score::{Ending, Score};
use crate::railway::error::{RailwayError, Setback};
use crate::railway::image::{Run, Station};
use crate::railway::question::{Question, Tariff};

/// A ride, from where its ticket says to the end of a hop.
#[derive(Clone, Copy)]
pub(super) struct Alighting {
    pub run: Run,
    pub ticket: Ticket,
    pub station: Station,
    pub arrives: u32,
    pub score: Score,
}

pub(super) struct Round<'a, T> {
    question: Question<'a, T>,
    prices: &'a [u32],
    departures: Departures<'a>,
    pass: Pass<'a>,
    has_begun: bool,
    /// The number of the latest hop, and how far the pass has come.
    hop: u32,
    now: u32,
    /// When a hop can first be ridden, once that is known. No round need start earlier.
    first_boarding: Option<u32>,
    /// The hop that is sought, or `START` for the best journey.
    wanted: u32,
    /// No later time and no worse score can matter.
    until: u32,
    bound: Score,
    /// The best way to the destination so far, or the ride that makes the hop sought.
    found: Ending<Option<Alighting>>,
}

fn steps() -> Steps<Unwatched> {
    Steps::new(Unwatched)
}

impl<'a, T: Tariff> Round<'a, T> {
    /// A round that seeks the best journey.
    #[inline]
    pub(super) fn new(
        question: Question<'a, T>,
        arena: &'a mut [u8],
    ) -> Result<Self, RailwayError> {
        question.validate()?;
        let Question { railway, from, to, at, by, meals, .. } = question;
        let SearchTables { prices, fleet, pass } =
            SearchTables::new(arena, railway.header(), meals.count())?;
        for (price, station) in prices.iter_mut().zip(railway.stations()) {
            *price =
                if station == from || station == to { 0 } else { question.tariff.meal(station) };
        }
        let pass = Pass::new(prices, meals, at, pass, &mut steps());
        Ok(Self {
            question,
            prices,
            departures: Departures::new(railway, fleet),
            pass: pass.map_err(|_| RailwayError::Internal)?,
            has_begun: false,
            hop: 0,
            now: 0,
            first_boarding: None,
            wanted: START,
            until: by,
            bound: Score::UNREACHED,
            found: Ending::none(None),
        })
    }

    pub(super) fn question(&self) -> &Question<'a, T> {
        &self.question
    }

    pub(super) fn meal_price(&self, station: Station) -> u32 {
        self.prices.find(station.0).copied().unwrap_or(0)
    }

    /// What the round has found, once it is over. A journey with no ride has no last one.
    pub(super) fn found(&self) -> &Ending<Option<Alighting>> {
        &self.found
    }

    fn seek_journey(&mut self) -> Result<(), Setback> {
        self.seek_hop(START, Score::UNREACHED)
    }

    /// Starts a round that seeks the best ride to make a hop, which scores no worse than `bound`.
    pub(super) fn seek_hop(&mut self, hop: u32, bound: Score) -> Result<(), Setback> {
        let Question { from, to, at, by, .. } = self.question;
        self.hop = 0;
        self.now = 0;
        self.wanted = hop;
        self.until = by;
        self.bound = bound;
        self.found = Ending::none(None);
        self.departures.start(self.first_boarding.unwrap_or(at))?;
        self.pass.rewind(&mut steps())?;
        self.pass.start(index::Station(from.0))?;
        if from == to {
            self.end(at, Score::ZERO, None)?;
        }
        self.walk(from, at, Score::ZERO, None).map(drop)
    }

    /// Takes about so many steps. Says whether the round is over.
    pub(super) fn work(&mut self, allowed: u32) -> Result<bool, Setback> {
        // Done in `new`, this would take the stack for a second copy of the round.
        if !core::mem::replace(&mut self.has_begun, true) {
            self.seek_journey()?;
        }
        let mut taken = 0;
        while taken < allowed {
            taken += match self.departures.next(self.until)? {
                Event::Over => return Ok(true),
                Event::Looked(steps) => steps,
                Event::Hop(hop) => {
                    let steps = self.ride(&hop)?;
                    if self.first_boarding.is_none() && self.is_boarded()? {
                        // Starting again numbers the hops as every later round will.
                        self.first_boarding = Some(hop.departs);
                        return self.seek_journey().map(|()| false);
                    }
                    self.departures.finish(&hop)?;
                    steps
                }
            };
        }
        Ok(false)
    }

    fn is_boarded(&mut self) -> Result<bool, EngineError> {
        Ok(self.departures.fleet().score()? != Score::UNREACHED)
    }

    /// Boards the hop, if that is best, and offers its arrivals. Gives the steps taken.
    #[inline]
    fn ride(&mut self, hop: &Hop) -> Result<u32, Setback> {
        self.hop += 1;
        if self.hop == START {
            return Err(Setback::TooLarge);
        }
        if hop.departs > self.now {
            self.now = hop.departs;
            self.pass.advance(self.now, &mut steps())?;
        }
        let railway = self.question.railway;
        let from = railway.station_of(hop.from);
        let score = self.board(hop, from)?;
        if score == Score::UNREACHED || score > self.bound {
            return Ok(1);
        }

        let station = railway.station_of(hop.to);
        let Some(fare) = self.question.tariff.hop(hop.run, from, station, hop.departs) else {
            self.departures.fleet().set_score(Score::UNREACHED)?;
            return Ok(1);
        };
        let score = score.after_fare(fare).ok_or(Setback::TooLarge)?;
        self.departures.fleet().set_score(score)?;
        if !railway.rules(hop.to).may_leave() {
            return Ok(1);
        }
        if self.hop == self.wanted {
            self.found.last = Some(self.alighting(hop)?);
            self.until = 0;
            return Ok(1);
        }
        if station == self.question.to {
            self.end(hop.arrives, score, Some(hop))?;
            return Ok(1);
        }
        let ready = self.question.ready(hop.arrives, railway.change_time(station));
        self.offer(self.hop, station, ready, score)?;
        Ok(1 + self.walk(station, hop.arrives, score, Some(hop))?)
    }

    /// The better score of staying on board and boarding here. Of equals it is the later boarding,
    /// so that nobody rides out and back for a train that comes past anyway.
    #[inline]
    fn board(&mut self, hop: &Hop, from: Station) -> Result<Score, EngineError> {
        let fleet = self.departures.fleet();
        let staying_on = fleet.score()?;
        if let Some((previous, before)) = self.pass.board(index::Station(from.0), &mut steps())?
            && before.after_train(0) <= staying_on.min(self.bound)
            && self.question.railway.rules(hop.from).may_board()
            && let Some(fare) = self.question.tariff.boarding(hop.run, from, hop.departs)
            && let score = before.after_train(fare)
            && score <= staying_on
        {
            fleet.set_ticket(Ticket { from, departs: hop.departs, previous, before })?;
            fleet.set_score(score)?;
            return Ok(score);
        }
        Ok(staying_on)
    }

    /// The best ride that ends with this hop, which is the latest.
    fn alighting(&mut self, hop: &Hop) -> Result<Alighting, EngineError> {
        let (fleet, station) = (self.departures.fleet(), self.question.railway.station_of(hop.to));
        let (ticket, score) = (fleet.ticket()?, fleet.score()?);
        Ok(Alighting { run: hop.run, ticket, station, arrives: hop.arrives, score })
    }

    /// Offers each walk that can begin at `time`, after the latest hop or none, and counts them.
    #[inline]
    fn walk(
        &mut self,
        from: Station,
        time: u32,
        score: Score,
        after: Option<&Hop>,
    ) -> Result<u32, Setback> {
        let mut walks = 0;
        for (to, seconds) in self.question.railway.walks(from) {
            let ready = self.question.ready(time, seconds);
            if to == self.question.to {
                self.end(ready, score, after)?;
            } else {
                self.offer(after.map_or(START, |_| self.hop), to, ready, score)?;
            }
            walks += 1;
        }
        Ok(walks)
    }

    /// The travellers can be ready to board at a station.
    fn offer(&mut self, hop: u32, at: Station, ready: u32, score: Score) -> Result<(), Setback> {
        if ready <= self.until && score <= self.bound {
            let ride = Ride { train: hop, to: index::Station(at.0), arrives: ready, score };
            self.pass.alight(ride, true, &mut steps())?;
        }
        Ok(())
    }

    /// The travellers can reach the destination. Meals are free there, so leaving is of no use.
    fn end(&mut self, arrives: u32, score: Score, after: Option<&Hop>) -> Result<(), EngineError> {
        if self.wanted == START && arrives <= self.until {
            let last = after.map(|hop| self.alighting(hop)).transpose()?;
            self.found.improve(Ending { score, arrives, last });
            self.bound = self.found.score.with_any_trains();
            // Only a cheaper journey may arrive later.
            if self.found.score.cost() == Some(0) {
                self.until = self.found.arrives;
            }
        }
        Ok(())
    }
}

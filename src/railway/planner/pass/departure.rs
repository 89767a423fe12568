//! A departure: who is on board as a run leaves, and what the hop costs them.

use super::Pass;
use crate::engine::error::EngineError;
use crate::railway::error::PassError;
use crate::railway::image::{Cursor, Railway, Station};
use crate::railway::planner::agenda::Entry;
use crate::railway::planner::runs::{Rider, Via};
use crate::railway::question::{Question, Tariff};
use crate::railway::score::Score;
use crate::railway::units::Passage;

impl<T: Tariff> Pass<'_, T> {
    /// Takes a run and its rider from one call to the next.
    ///
    /// Most departures change nothing but the run's place. This does that much, and tells what more
    /// is to be done. Whatever does that reads the run's entry again, so that here all can stay in
    /// registers.
    #[inline]
    pub(super) fn depart(
        &mut self,
        railway: &Railway<'_>,
        entry: Entry,
        from: Cursor,
    ) -> Result<(), PassError> {
        if railway.turn(from.place) > self.turn {
            self.tables.runs.postpone(entry, self.now)?;
            return Ok(());
        }
        if self.tables.offers.open_count() > 0
            || (self.tables.stations.may_be_at(from.station)
                && !self.is_best_on_board(entry, from.station)?)
        {
            self.board(entry)?;
        }
        let end = self.tables.runs.move_on(railway, entry, self.now)?;
        let mut rider = self.tables.runs.rider(entry)?;
        if !rider.score.is_reached() {
            return Ok(());
        }
        match self.question.tariff.hop(from.run, from.station, end.station(), self.now) {
            Some(0) => {}
            fare => {
                rider.score = fare.map_or(Score::UNREACHED, |fare| rider.score.after_fare(fare));
                if rider.score > self.bound {
                    self.tables.runs.set_rider(entry, Rider::NOBODY)?;
                    return Ok(());
                }
                if !rider.score.is_payable() {
                    return Err(PassError::TooLarge);
                }
                self.tables.runs.set_rider(entry, rider)?;
            }
        }
        if !self.tables.stations.is_dead_end(end.station(), rider.score)
            || railway.planned_rules(end.cursor.place).may_be_linked()
        {
            self.arrive(entry, end.arrives, end.departs)?;
        }
        Ok(())
    }

    /// Whether it is quick to see that nobody at a station would do as well to board.
    #[inline]
    fn is_best_on_board(&self, entry: Entry, station: Station) -> Result<bool, EngineError> {
        let waiting = self.tables.stations.only_score(station);
        let rider = self.tables.runs.rider(entry)?;
        Ok(waiting.is_some_and(|score| rider.score < self.question.order.after_ride(score)))
    }

    /// Replaces the rider, if it is at least as good to board here. A tie goes to the later
    /// boarding, so that nobody rides out and back for a train that comes past anyway.
    #[cfg_attr(target_pointer_width = "64", inline(never))] // As for `arrive`.
    fn board(&mut self, entry: Entry) -> Result<(), PassError> {
        let (cursor, mut rider) =
            (&self.tables.runs.cursor(entry)?, self.tables.runs.rider(entry)?);
        let Cursor { run, place, station, .. } = *cursor;
        let Question { railway, at, order, .. } = self.question;
        let keep = |best: &mut Rider, score, via| {
            if score <= best.score {
                *best = Rider::new(score, place, via);
            }
        };
        let (mut changing, mut seated) = (Rider::NOBODY, Rider::NOBODY);
        if self.tables.offers.open_count() > 0 {
            self.steps += self.tables.offers.open_count();
            for (passage, score) in self.tables.offers.open_links(run.row()) {
                let link = passage.link();
                if passage == Passage::new(link, run.starts)
                    && railway.link_target(link).1 == railway.call_number(cursor)
                {
                    let best = if railway.is_seated(link) { &mut seated } else { &mut changing };
                    keep(best, score, Via::Link(passage));
                }
            }
        }
        if let Some((score, position)) = self.tables.stations.best(station)? {
            keep(&mut changing, score, Via::Stay(position));
        }
        if self.tables.stations.is_near_origin(station)
            && let Some(walk) = self.question.walk_from_origin(station)
            && walk <= self.now - at
        {
            keep(&mut changing, self.question.leave(self.now - walk, station), Via::Origin);
        }

        let limit = rider.score.min(self.bound);
        let boarded = order.after_ride(changing.score);
        let may_board = boarded <= limit && railway.rules(cursor).may_board();
        if (may_board || seated.score <= limit)
            && let Some(fare) = self.question.tariff.boarding(run, station, self.now)
        {
            if may_board && boarded.after_fare(fare) <= rider.score {
                changing.score = boarded.after_fare(fare);
                rider = changing;
            }
            if seated.score < rider.score {
                rider = seated;
            }
            if rider.score <= self.bound {
                rider.score.is_payable().then_some(()).ok_or(PassError::TooLarge)?;
                self.tables.runs.set_rider(entry, rider)?;
            }
        }
        Ok(())
    }
}

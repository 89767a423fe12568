//! The sweep, a Connection Scan: take the departures in time order, and score each train from the
//! best arrival that waits on its planet.

use super::events;
use super::layout::{Stairs, Sweeping, Tables, Want};
use super::staircase::Staircase;
use super::trail::{Recorder, TrailMemory};
use super::trains::Trains;
use crate::contest::score::Score;
use crate::contest::timetable::{Timetable, Trip};
use crate::engine::WIDE;
use crate::engine::error::EngineError;
use crate::engine::index::{Position, Rank};
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};
use crate::engine::queues::{Queues, Record};

pub(super) struct Sweep<'a> {
    queues: Queues<'a, Score>,
    stairs: Stairs<'a>,
    trains: u32,
    start: Position,
}

impl<'a> Sweep<'a> {
    /// Orders the events, and readies the tables. Also gives what memory is left for a trail.
    #[inline]
    pub(super) fn new(
        timetable: &Timetable<'a>,
        trip: &Trip,
        want: Want,
        tables: &'a mut Tables<'_>,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(Self, TrailMemory<'a>), EngineError> {
        let start = events::order(timetable, trip, tables.sorting()?, steps)?;
        let (cells, by_departure) = tables.loading(want, steps)?;
        Trains(cells).load(timetable.trains(), trip, by_departure, steps)?;
        let Sweeping { queues, stairs, trail } = tables.sweeping()?;
        let queues = Queues::new(timetable.prices(), queues, steps)?;
        Ok((Self { queues, stairs, trains: timetable.trains().count(), start }, trail))
    }

    /// Lends the queues as they stand when every train has arrived. The final scores in them are
    /// right for the trip's destination, or for every planet if that is [`Trip::EVERYWHERE`].
    #[inline]
    pub(super) fn run(
        &mut self,
        trip: &Trip,
        recorder: &mut impl Recorder,
        steps: &mut Steps<impl Progress>,
    ) -> Result<&mut Queues<'a, Score>, EngineError> {
        if WIDE && self.queues.has_no_meals() {
            self.sweep::<true>(trip, recorder, steps)?;
        } else {
            self.sweep::<false>(trip, recorder, steps)?;
        }
        Ok(&mut self.queues)
    }

    /// With `NO_MEALS`, the compiler leaves out all work on meals.
    #[inline]
    fn sweep<const NO_MEALS: bool>(
        &mut self,
        trip: &Trip,
        recorder: &mut impl Recorder,
        steps: &mut Steps<impl Progress>,
    ) -> Result<(), EngineError> {
        let Self { ref mut queues, ref stairs, trains, start } = *self;
        let mut opened = Staircase::new(stairs.opened);
        let mut arrived = Staircase::new(stairs.arrived);
        let mut closed = Staircase::new(stairs.closed);

        // The start is an arrival like any other, in the cell after the trains'.
        let staying = queues.arrive::<NO_MEALS>(trip.origin, Record(trains), Score::ZERO, start)?;
        // Whatever costs more than a finished journey is of no use.
        let mut bound = Score::UNREACHED;
        if trip.origin == trip.destination {
            bound = staying.with_any_trains();
            recorder.end(Record(trains), staying)?;
        }

        let mut next_arrival = 0;
        for departure in 0..trains + 1 {
            steps.take()?;
            let due = if departure < trains { arrived.next(steps)? } else { trains };
            for train in (next_arrival..due).map(Record) {
                steps.take()?;
                let position = Position(if NO_MEALS { 0 } else { opened.next(steps)? });
                let (to, score) = Trains(queues.cells()).ride(train)?;
                if score < bound {
                    let staying = queues.arrive::<NO_MEALS>(to, train, score, position)?;
                    if to == trip.destination && staying < bound {
                        bound = staying.with_any_trains();
                        recorder.end(train, staying)?;
                    }
                }
            }
            next_arrival = due;
            if departure == trains {
                break;
            }

            if !NO_MEALS {
                queues.close_meals(Rank(closed.next(steps)?));
            }
            let train = Trains(queues.cells()).departure(departure)?;
            let mut score = Score::UNREACHED;
            if let Some((from, fare)) = Trains(queues.cells()).boarding(train)?
                && Score::ZERO.after_train(fare) < bound
                && let Some(best) = queues.depart::<NO_MEALS>(from, steps)?
            {
                score = best.score.after_train(fare);
                recorder.change(best.record, train)?;
            }
            Trains(queues.cells()).board(train, score)?;
        }
        Ok(())
    }
}

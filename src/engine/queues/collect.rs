//! Gives back the cells of the arrivals that no longer matter.
//!
//! A queue never frees anything: it only stops linking to a member. So a mark-compact collection
//! marks what is still of use, and slides that to the front.

use core::mem::replace;

use super::Queues;
use super::lines::Lines;
use super::records::{Member, NOBODY, Record};
use crate::engine::error::EngineError;
use crate::engine::index::Station;
use crate::engine::memory::Table;
use crate::engine::progress::{Progress, Steps};
use crate::engine::score::Score;

impl<S: Score> Queues<'_, S> {
    /// Packs the first `used` cells, which must hold every arrival in order, and returns how many
    /// are still in use. It reports each record that it has `moved`.
    ///
    /// A member stays only if it is better now than every later one. A meal that opened between
    /// two such members is still open, so a queue keeps at most one more than there are open meals.
    pub(crate) fn compact(
        &mut self,
        used: u32,
        steps: &mut Steps<impl Progress>,
        mut moved: impl FnMut(Record, Record) -> Result<(), EngineError>,
    ) -> Result<u32, EngineError> {
        let Lines { records, meals, .. } = &mut self.lines;
        meals.catch_up(steps)?;
        for ((tail, &price), station) in self.tails.iter_mut().zip(self.prices).zip(0..) {
            steps.take()?;
            let mut record = Record(replace(tail, NOBODY.0));
            // The walk must stop at the head of a line, whose backward link leads into the line.
            let mut head = NOBODY;
            let mut best = S::UNREACHED;
            while record != NOBODY {
                steps.take()?;
                if head == NOBODY && records.newcomer(record)?.is_none() {
                    head = records.later(record)?;
                }
                let member = records.member(record)?;
                let score = meals.score_now(&member, price)?;
                if score < best {
                    best = score;
                    records.mark(record, Station(station))?;
                }
                record = if record == head { NOBODY } else { member.earlier };
            }
        }

        // The queues form again, of newcomers only. No record moves to a later cell, so none is
        // overwritten before it is read.
        let mut kept = 0;
        for record in (0..used).map(Record) {
            steps.take()?;
            if let Some(station) = records.marked(record)? {
                let earlier = Record(replace(self.tails.at_mut(station.0)?, kept));
                records
                    .set_newcomer(Record(kept), Member { earlier, ..records.member(record)? })?;
                moved(record, Record(kept))?;
                kept += 1;
            }
        }
        Ok(kept)
    }
}

//! The one way to read a run: a call at a time, with its times and its rules.
//!
//! The planner, the board and [`Railway::calls`] all go through [`Railway::advance`] and
//! [`Railway::rules`], so those are where an update and a traveller's needs act on a call.

use super::image::{Call, Cursor, Hop, Pattern, Railway, Rules, Run};
use super::units::Link;

struct Calls<'a> {
    railway: &'a Railway<'a>,
    call: Call,
    is_given: bool,
}

impl Iterator for Calls<'_> {
    type Item = Call;

    fn next(&mut self) -> Option<Call> {
        let is_given = core::mem::replace(&mut self.is_given, true);
        (!is_given || self.railway.advance(&mut self.call)).then_some(self.call)
    }
}

impl Railway<'_> {
    /// Every call of a run, in order. [`calls`](Self::calls) gives those of one leg.
    pub fn calls_of(&self, run: Run) -> impl Iterator<Item = Call> + use<'_> {
        Calls { railway: self, call: self.first_call(run), is_given: false }
    }

    /// The calls that follow one.
    pub(super) fn calls_after(&self, call: &Call) -> impl Iterator<Item = Call> + use<'_> {
        Calls { railway: self, call: *call, is_given: true }
    }

    pub(super) fn first_call(&self, run: Run) -> Call {
        let Pattern { first, hops } = self.pattern(run.row());
        let cursor = Cursor::first(run, first, self.station_at(first), hops);
        let mut call = Call { cursor, arrives: run.starts, departs: run.starts };
        if let Some(revision) = self.revision {
            revision.revise(self, &mut call, None);
        }
        call
    }

    /// Makes a call into the next one, and says whether there is one.
    pub(super) fn advance(&self, call: &mut Call) -> bool {
        if call.cursor.is_last() {
            return false;
        }
        let departed = call.departs;
        *call = self.planned_call_after(&call.cursor);
        if let Some(revision) = self.revision.filter(|_| call.cursor.update_index().is_some()) {
            revision.revise(self, call, Some(departed));
        }
        true
    }

    /// The call after one that is not the last, with the times of the timetable.
    #[inline]
    pub(super) fn planned_call_after(&self, cursor: &Cursor) -> Call {
        let Hop { travel, station, dwell } = self.hop_to(cursor.place.next());
        let arrives = cursor.planned + travel;
        let departs = arrives + dwell;
        Call { cursor: cursor.after_hop(station, departs), arrives, departs }
    }

    /// When a call arrives by the timetable. Its cursor has when it departs.
    pub(super) fn planned_arrival(&self, cursor: &Cursor) -> u32 {
        cursor.planned.wrapping_sub(self.hop_to(cursor.place).dwell.0)
    }

    #[inline]
    pub(super) fn rules(&self, cursor: &Cursor) -> Rules {
        let planned = self.planned_rules(cursor.place);
        if cursor.update_index().is_some() || self.needs.is_some() {
            return planned.and(self.added_rules(cursor.run, Some(cursor)));
        }
        planned
    }

    /// How many calls a run has made before this one.
    pub(super) fn call_number(&self, cursor: &Cursor) -> u32 {
        cursor.place.0.wrapping_sub(self.pattern(cursor.run.row()).first.0)
    }

    /// The links that leave from a call, on some day or other.
    pub(super) fn links_from(&self, call: &Call) -> impl Iterator<Item = Link> + use<'_> {
        self.links(call.run().row(), self.call_number(&call.cursor))
    }

    /// The call that a link leads to from this one, if the link holds.
    pub(super) fn follow(&self, link: Link, from: &Call) -> Option<Call> {
        let (row, number) = self.link_target(link);
        let run = self.run_on(row, self.link_day(link, from.run().day())?);
        let mut call = self.first_call(run);
        (0..number).for_each(|_| _ = self.advance(&mut call));
        let is_gone = self.added_rules(run, None).has_any(Rules::HIDDEN.and(Rules::CANCELLED));
        (from.arrives <= call.departs && !is_gone).then_some(call)
    }
}

//! Where an update and a traveller's needs act on a railway.
//!
//! Each is reached through a trait object that only its own constructor makes. So a program that
//! uses neither links none of their code, and there is one planner and one board for all.

use core::panic::RefUnwindSafe;

use super::format::{Header, LINKED, NO_BOARDING, NO_LEAVING};
use super::{Call, Cursor, Railway, Run};
use crate::railway::civil::DAY;
use crate::railway::units::Seconds;

/// What travellers may do at a call, or what holds for a whole run.
#[derive(Clone, Copy)]
pub(in crate::railway) struct Rules(u32);

impl Rules {
    pub(in crate::railway) const NONE: Self = Self(0);
    /// Of a call: nobody may board or leave, and no board lists it.
    pub(in crate::railway) const CLOSED: Self = Self(NO_BOARDING | NO_LEAVING);
    /// Of a call: the run passes through.
    pub(in crate::railway) const SKIPPED: Self = Self(1 << 3);
    /// Of a run, and of each of its calls.
    pub(in crate::railway) const CANCELLED: Self = Self(1 << 4);
    /// Of a run: it is neither ridden nor listed.
    pub(in crate::railway) const HIDDEN: Self = Self(1 << 5);
    /// Of a run: the update names it.
    pub(in crate::railway) const UPDATED: Self = Self(1 << 6);

    /// Those that the timetable gives a call.
    #[inline]
    pub(super) fn planned(bits: u32) -> Self {
        Self(bits & (NO_BOARDING | NO_LEAVING | LINKED))
    }

    #[inline]
    pub(in crate::railway) fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(in crate::railway) fn has_any(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether the run does not stop after all.
    #[inline]
    pub(in crate::railway) fn is_cancelled(self) -> bool {
        self.has_any(Self::SKIPPED.and(Self::CANCELLED))
    }

    /// Whether one could board, were it not [cancelled](Self::is_cancelled).
    #[inline]
    pub(in crate::railway) fn picks_up(self) -> bool {
        self.0 & NO_BOARDING == 0
    }

    /// Whether one could leave, were it not [cancelled](Self::is_cancelled).
    #[inline]
    pub(in crate::railway) fn sets_down(self) -> bool {
        self.0 & NO_LEAVING == 0
    }

    #[inline]
    pub(in crate::railway) fn may_board(self) -> bool {
        self.picks_up() && !self.is_cancelled()
    }

    #[inline]
    pub(in crate::railway) fn may_leave(self) -> bool {
        self.sets_down() && !self.is_cancelled()
    }

    #[inline]
    pub(in crate::railway) fn may_be_linked(self) -> bool {
        self.0 & LINKED != 0
    }
}

/// Something that adds rules to the timetable's.
pub(in crate::railway) trait Restriction: Sync + RefUnwindSafe {
    /// The rules that it adds to one of a run's calls, or with `None` to the whole run.
    fn rules(&self, railway: &Railway<'_>, run: Run, call: Option<&Cursor>) -> Rules;
}

/// Reads a railway's [`update`](Railway::update).
pub(in crate::railway) trait Revision: Restriction {
    /// The runs that the update names, from index 0.
    fn run(&self, railway: &Railway<'_>, index: u32) -> Option<Run>;

    /// Makes a call's planned times the expected ones. The run has `departed` from the call before
    /// at that time. At its first call there is none, and the cursor learns the run's index.
    fn revise(&self, railway: &Railway<'_>, call: &mut Call, departed: Option<u32>);

    fn platform<'a>(&self, railway: &Railway<'a>, call: &Cursor) -> Option<&'a str>;
}

impl<'a> Railway<'a> {
    /// A copy with an update of so many runs, instead of any that it had.
    #[inline]
    pub(in crate::railway) fn revised(
        &self,
        revision: &'static dyn Revision,
        update: &'a [u8],
        runs: u32,
    ) -> Self {
        let header = Header::read(self.image).map_or(self.header, |(header, _)| header);
        // A run may be a day late, also one of the feed's last day.
        let later = if self.revision.is_some() { 0 } else { DAY };
        let latest_arrival = Seconds(self.latest_arrival.0 + later);
        let header = header.with_updated_runs(runs);
        Self { header, latest_arrival, update, revision: Some(revision), ..*self }
    }

    /// A copy with needs, instead of any that it had.
    pub(in crate::railway) fn restricted(&self, needs: &'a dyn Restriction) -> Self {
        Self { needs: Some(needs), ..*self }
    }

    /// What the update and the needs add to the rules of a call, or with `None` of a whole run.
    pub(in crate::railway) fn added_rules(&self, run: Run, call: Option<&Cursor>) -> Rules {
        let of_needs = self.needs.map_or(Rules::NONE, |it| it.rules(self, run, call));
        self.revision.map_or(of_needs, |it| it.rules(self, run, call).and(of_needs))
    }
}

//! The one way to list the runs that are under way at a time, or set out later.
//!
//! Each service day has a *roster*: its runs, in the order in which they set out. Runs can last for
//! days, and days overlap when the clocks change, so several rosters may have runs under way.
//!
//! A late or early run would break that order. So an update's runs have a roster of their own, which
//! comes first, and the days' rosters pass over them.

use super::image::format::Column;
use super::image::{Railway, Rules, Run, partition_point};
use super::record::record;
use super::units::{Day, RunRow};

#[derive(Clone, Copy)]
pub(super) struct Roster {
    day: Day,
    /// When the day's times count from.
    base: u32,
    /// The rows that are left.
    next: u32,
    end: u32,
}
record!(Roster: [day, base, next, end; 4]);

impl Roster {
    /// No feed has day 0.
    const UPDATED: Self = Self { day: Day(0), base: 0, next: 0, end: 0 };

    /// The first roster with a run that may depart `at` a time or later.
    pub(super) fn first(railway: &Railway<'_>, at: u32) -> Option<Self> {
        if railway.revision.is_some() {
            Some(Self::UPDATED)
        } else {
            Self::UPDATED.following(railway, at)
        }
    }

    /// The roster after this one, of those that are of use from a time on.
    pub(super) fn following(&self, railway: &Railway<'_>, at: u32) -> Option<Self> {
        let day = if self.is_updated() { railway.first_day_under_way(at) } else { self.day.0 + 1 };
        let day = railway.day(day)?;
        let (base, end) = (railway.service_day(day), railway.len(Column::RunStart));
        let has_ended = |row| base + railway.start(RunRow(row)) + railway.longest_run < at;
        Some(Self { day, base, next: partition_point(0..end, has_ended), end })
    }

    /// No run of this roster or a later one sets out before this time.
    pub(super) fn opens(&self) -> u32 {
        self.base
    }

    /// The row of the run at the front, if any is left.
    #[inline]
    pub(super) fn front(&self, railway: &Railway<'_>) -> Option<RunRow> {
        if self.next < self.end {
            return Some(RunRow(self.next));
        }
        self.updated(railway).map(Run::row)
    }

    /// The run at the front, and a time before which neither it nor any behind it sets out.
    #[inline]
    pub(super) fn run(&self, railway: &Railway<'_>) -> (Run, u32) {
        if let Some(run) = self.updated(railway) {
            return (run, 0);
        }
        let starts = self.base + railway.start(RunRow(self.next));
        (Run::new(RunRow(self.next), self.day, starts), starts)
    }

    #[inline]
    fn updated(&self, railway: &Railway<'_>) -> Option<Run> {
        railway.revision.filter(|_| self.is_updated())?.run(railway, self.next)
    }

    /// Drops the run at the front.
    #[inline]
    pub(super) fn pop(&mut self) {
        self.next += 1;
    }

    /// Whether a run of this roster is one to follow, and may depart `at` a time or later.
    #[inline]
    pub(super) fn is_running(&self, railway: &Railway<'_>, run: Run, at: u32) -> bool {
        let mut passed_over = Rules::HIDDEN;
        if !self.is_updated() {
            let is_over = run.starts < at && run.starts + railway.duration(run.row()) < at;
            if is_over || !railway.is_running(run.row(), self.day) {
                return false;
            }
            passed_over = passed_over.and(Rules::UPDATED);
        }
        !railway.added_rules(run, None).has_any(passed_over)
    }

    #[inline]
    fn is_updated(&self) -> bool {
        self.day == Self::UPDATED.day
    }
}

/// Goes through the rosters one after another, for those who need the runs in no order.
pub(super) struct UnderWay {
    roster: Option<Roster>,
    at: u32,
}

impl UnderWay {
    /// The runs that may depart `at` a time or later.
    pub(super) fn new(railway: &Railway<'_>, at: u32) -> Self {
        Self { roster: Roster::first(railway, at), at }
    }

    /// The next of them, passing over any that are known to set out after a time.
    pub(super) fn next(&mut self, railway: &Railway<'_>, until: u32) -> Option<Run> {
        loop {
            let roster = self.roster.as_mut().filter(|roster| roster.opens() <= until)?;
            match roster.front(railway).map(|_| roster.run(railway)) {
                Some((run, sets_out)) if sets_out <= until => {
                    roster.pop();
                    if roster.is_running(railway, run, self.at) {
                        return Some(run);
                    }
                }
                _ => self.roster = roster.following(railway, self.at),
            }
        }
    }
}

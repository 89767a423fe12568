//! Looks for a case that the solution fails, and then for a smaller one.

use std::ffi::OsString;
use std::ops::ControlFlow::{Break, Continue};
use std::time::{Duration, Instant};

use super::interrupt;
use super::judge::{self, Fault, Trial};
use super::rounds::{FEW_RECORDS, ROUNDS, Scale, Series};
use super::shrink::{Step, shrink};
use super::status::Status;
use crate::contest::cases::{Instance, Recipe};
use crate::error::CommandError;

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub command: &'a [OsString],
    pub series: Series,
    pub time_limit: Duration,
    /// The time for all rounds, and the same again for shrinking.
    pub duration: Duration,
}

#[derive(Default)]
pub struct Findings {
    pub passed: u32,
    pub slowest: Option<(Duration, Recipe)>,
    pub failed: Option<(Fault, Trial, Recipe)>,
}

impl Search<'_> {
    /// Runs the rounds, up to the first fault or Ctrl-C.
    pub fn first_fault(self) -> Result<Findings, CommandError> {
        let (started, mut status) = (Instant::now(), Status::default());
        let mut findings = Findings::default();
        for round in ROUNDS {
            let most = self.duration.as_millis() * u128::from(round.per_minute) / 60_000;
            for index in 0..round.least.max(most as u32) {
                if index >= round.least && started.elapsed() > self.duration * round.until / 100 {
                    break;
                }
                let (passed, seconds) = (findings.passed, started.elapsed().as_secs());
                let name = round.name;
                status.show(format_args!("{seconds} s: {passed} agree; trying {name}"));

                let recipe = self.series.recipe(round.scale, index);
                let mut trial = judge::trial(self.command, recipe.generate(), self.time_limit)?;
                if trial.fault() == Some(Fault::TimeOut) {
                    // A single time-out may only mean that the machine was busy.
                    trial = judge::trial(self.command, trial.instance, self.time_limit)?;
                }
                let took = trial.run.took;
                findings.failed = trial.fault().map(|fault| (fault, trial, recipe));
                if findings.failed.is_some() || interrupt::requested() {
                    return Ok(findings);
                }
                findings.passed += 1;
                if findings.slowest.is_none_or(|(slowest, _)| took > slowest) {
                    findings.slowest = Some((took, recipe));
                }
            }
        }
        Ok(findings)
    }

    /// The smallest case found with the same `fault`, before the time is up or Ctrl-C.
    pub fn smallest(self, fault: Fault, first: Trial) -> Trial {
        let (started, mut status) = (Instant::now(), Status::default());
        // A smaller case that hangs must not use up the time.
        let limit = self.time_limit.min(first.run.took * 10 + Duration::from_millis(500));
        let (start, mut best) = (first.instance.clone(), first);

        let mut fails = |instance: &Instance, best: &mut Trial, time: Duration| -> Step<bool> {
            if started.elapsed() > time || interrupt::requested() {
                return Break(());
            }
            if !self.series.subtask.admits(instance) {
                return Continue(false);
            }
            let (seconds, records) = (started.elapsed().as_secs(), best.records());
            status
                .show(format_args!("{seconds} s: shrunk to {records} records; Ctrl-C stops here"));
            // If the solution can no longer be run, what has been found is still worth reporting.
            let Ok(trial) = judge::trial(self.command, instance.clone(), limit) else {
                return Break(());
            };
            let same = trial.fault() == Some(fault);
            if same && trial.records() <= best.records() {
                *best = trial;
            }
            Continue(same)
        };

        // Even a short search leaves time to shrink a small case.
        let time = self.duration.max(Duration::from_secs(3));
        let _ = shrink(start, |case| fails(case, &mut best, time * 2 / 3));

        // Shrinking can end in a case that no single edit improves, so it starts again from others.
        let series = Series { seed: !self.series.seed, ..self.series };
        let scales = [Scale::Tiny, Scale::Tiny, Scale::Between(8, 40), Scale::Between(40, 400)];
        let time = started.elapsed() + time / 3;
        for (index, scale) in (0..).zip(scales.into_iter().cycle()) {
            if best.records() <= FEW_RECORDS {
                break;
            }
            let other = series.recipe(scale, index).generate();
            match fails(&other, &mut best, time) {
                Break(()) => break,
                Continue(true) => _ = shrink(other, |case| fails(case, &mut best, time)),
                Continue(false) => {}
            }
        }
        best
    }
}

//! Updates on random feeds, from messages and by hand, against what the rules say of each.

use std::collections::{BTreeMap, BTreeSet};

use startrain::railway::{Unused, UpdateError, UpdateReader, UpdateWriter};

use crate::asking::{DAY, for_seeds, runs};
use crate::case::Case;
use crate::common::instance::Rng;
use crate::delays::{Counts, News};
use crate::feeds::message::CANCELED;
use crate::feeds::model::{name, number};
use crate::feeds::random::detailed;
use crate::reports::Reporter;
use crate::rules::Visit;
use crate::travel::Seen;

/// Compares all that is told of each call of the runs of a day.
fn check_calls(Case { railway, rules, .. }: &Case<'_>, day: usize) {
    let (model, mut expected, mut told) = (rules.model, BTreeSet::new(), BTreeSet::new());
    for visit in rules.visits.iter().filter(|it| it.day == day) {
        let times = [visit.arrives, visit.departs];
        let delays = [0, 1].map(|it| {
            visit.is_known[it].then_some(times[it].wrapping_sub(visit.planned[it]) as i32)
        });
        let platforms = [visit.platform, model.stops[visit.stop as usize].platform];
        let status = (times, visit.planned, delays, !visit.stops(), platforms);
        expected.insert((visit.train, visit.starts, visit.place, visit.station, status));

        for run in runs(railway, model, visit).into_iter().filter(|_| visit.place == 0) {
            for (place, call) in railway.calls_of(run).enumerate() {
                let (it, station) = (railway.status(call), number(railway.name(call.station())));
                let (times, planned) = (
                    [call.arrives(), call.departs()],
                    [it.planned_arrives(), it.planned_departs()],
                );
                let platforms = [railway.platform(call), it.planned_platform()];
                let status = (
                    times,
                    planned,
                    [it.arrival_delay(), it.delay()],
                    it.is_cancelled(),
                    platforms,
                );
                told.insert((visit.train, run.starts(), place, station, status));
            }
        }
    }
    let [lacking, extra] = [&expected - &told, &told - &expected];
    assert!(told == expected, "day {day}: {extra:?} for {lacking:?}");
}

/// Gives a case a random message, in chunks of any size.
pub fn read<'a>(rng: &mut Rng, case: &mut Case<'a>, buffer: &'a mut Vec<u8>, seen: &mut Seen) {
    let mut reporter = Reporter::new(rng, &case.rules);
    let (message, made) = (reporter.message(), reporter.now);
    let (bytes, now) = (message.encode(rng), message.made.map_or(made, |_| made + DAY));
    *buffer = vec![0xA5; 4 * bytes.len() + 20];
    let mut scratch = vec![0xA5; 2 * bytes.len()];
    let mut reader = UpdateReader::new(&case.railway, buffer, &mut scratch, now).unwrap();
    bytes.chunks(rng.skewed(1, 2000) as usize).for_each(|chunk| reader.feed(chunk).unwrap());
    let summary = reader.finish().unwrap();

    let unused = Unused::ALL.iter().map(|&cause| summary.unused_for(cause)).collect();
    let counts = Counts { unused, unused_calls: summary.unused_calls(), runs: summary.runs() };
    assert_eq!(counts, case.rules.read(&message, now, seen));
    assert_eq!((summary.used() + summary.unused()) as usize, message.trips.len());
    case.update(&buffer[..summary.bytes()], summary.runs());
    assert_eq!([summary.made(), case.railway.update_made()], [message.made; 2]);
}

/// Gives a case random changes by hand. Each is to all the runs of a train that start together.
fn write<'a>(rng: &mut Rng, case: &mut Case<'a>, buffer: &'a mut Vec<u8>, seen: &mut Seen) {
    *buffer = vec![0xA5; 1 << 16];
    let (Case { railway, rules, .. }, mut all) = (&*case, BTreeMap::new());
    let (mut skips, mut platforms) = (vec![], vec![]);
    let (mut writer, mut reporter) =
        (UpdateWriter::new(railway, buffer), Reporter::new(rng, rules));
    let picked = [(); 4].map(|()| reporter.runs()).concat();
    for visits in picked.into_iter().map(|run| &rules.visits[run]) {
        let visit = &visits[reporter.rng.between(0, visits.len() as u32 - 1) as usize];
        let (delay, change) = (reporter.delay(visits, visit.arrives), reporter.rng.between(0, 39));
        let platform = reporter
            .rng
            .pick(&["1", "9¾", "6 long", "Station 0 "])
            .replace("Station 0 ", &name(visit.station));
        let is_believed = change < 4 || delay.unsigned_abs() <= DAY;
        for run in
            runs(railway, rules.model, visit).into_iter().filter(|it| it.starts() == visit.starts)
        {
            let call = railway.calls_of(run).nth(visit.place).unwrap();
            let result = match change {
                0 => writer.cancel(run),
                1 | 2 => writer.skip(call),
                3 => writer.platform(call, &platform),
                _ => writer.delay(call, delay),
            };
            assert_eq!(result.err(), (!is_believed).then_some(UpdateError::DelayTooLong));
        }
        let key = |it: &Visit| (it.train, it.day, it.starts);
        for run in
            rules.runs().filter(|it| is_believed && key(&rules.visits[it.start]) == key(visit))
        {
            let news: &mut News = all.entry((run.start, run.end)).or_default();
            let call = news.calls.entry(visit.place).or_default();
            match change {
                0 => news.relationship = CANCELED,
                1 | 2 => skips.push(run.start + visit.place),
                3 => platforms.push((run.start + visit.place, &*platform.clone().leak())),
                _ => call.events[0].delay = Some(delay),
            }
        }
    }
    let bytes = writer.finish(Some(7)).unwrap();
    all.iter().for_each(|(&(first, end), news)| case.rules.apply(first..end, news, seen));
    // Unlike a message, a writer can both skip a call and give it a delay.
    skips.retain(|&visit| !case.rules.visits[visit].is_cancelled);
    platforms.retain(|it| !case.rules.visits[it.0].is_cancelled);
    skips.into_iter().for_each(|visit| case.rules.visits[visit].is_skipped = true);
    platforms.into_iter().for_each(|(visit, it)| case.rules.visits[visit].platform = Some(it));
    case.rules.break_seats(seen);
    case.update(&buffer[..bytes], all.len());
    assert_eq!(case.railway.update_made(), Some(7));
}

#[test]
fn a_message_does_what_the_rules_say() {
    let mut seen = Seen::live();
    for_seeds(600, |rng| {
        let (model, mut buffer) = (detailed(rng), vec![]);
        let packed = model.tables().pack_live();
        let mut case = Case::new(&packed, &model);
        read(rng, &mut case, &mut buffer, &mut seen);
        (0..12).for_each(|day| check_calls(&case, day));
        case.check_all(rng, &mut seen);
    });
    seen.assert_each(1);
}

#[test]
fn an_update_by_hand_does_what_the_rules_say() {
    let mut seen = Seen::live();
    for_seeds(300, |rng| {
        let (model, mut buffer) = (detailed(rng), vec![]);
        let packed = model.tables().pack().unwrap();
        let mut case = Case::new(&packed, &model);
        write(rng, &mut case, &mut buffer, &mut seen);
        (0..12).for_each(|day| check_calls(&case, day));
        case.check_all(rng, &mut seen);
    });
    seen.assert_some(
        10,
        &["a cancelled row", "a skipped row", "an early train", "seated between updated runs"],
    );
}

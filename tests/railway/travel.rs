//! Travels a journey leg by leg, to see that the rules allow it and that it costs what it says.

use std::collections::BTreeMap;

use startrain::railway::{Call, Journey, Leg, Railway};

use crate::feeds::model::{End, number};
use crate::oracle::{Asked, Rating};
use crate::rules::{Rules, Visit};

/// How often each case has come up.
#[derive(Debug, Default)]
pub struct Seen {
    counts: BTreeMap<&'static str, u32>,
    is_live: bool,
}

impl Seen {
    pub fn live() -> Self {
        Self { is_live: true, ..Self::default() }
    }

    /// Counts cases that only an update can bring about.
    pub fn count_live<const N: usize>(&mut self, cases: [(&'static str, bool); N]) {
        if self.is_live {
            self.count(cases);
        }
    }

    pub fn count<const N: usize>(&mut self, cases: [(&'static str, bool); N]) {
        cases
            .into_iter()
            .for_each(|(case, is)| *self.counts.entry(case).or_default() += u32::from(is));
    }

    #[track_caller]
    pub fn assert_some(mut self, at_least: u32, cases: &[&str]) {
        self.counts.retain(|case, _| cases.contains(case));
        assert_eq!(self.counts.len(), cases.len());
        self.assert_each(at_least);
    }

    #[track_caller]
    pub fn assert_each(&self, at_least: u32) {
        println!("{:?}", self.counts);
        let rare = Vec::from_iter(self.counts.iter().filter(|it| *it.1 < at_least));
        assert!(rare.is_empty(), "{rare:?}");
    }
}

/// Whether a visit is what the library says of a call.
fn is_told(railway: &Railway<'_>, call: Call, rules: &Rules<'_>, visit: &Visit) -> bool {
    let (headsign, platform) = (railway.headsign(call), railway.platform(call));
    (call.arrives(), call.departs()) == (visit.arrives, visit.departs)
        && (call.run().starts(), number(railway.label(call.run()))) == (visit.starts, visit.train)
        && number(railway.name(call.station())) == visit.station
        && platform == rules.signs(visit).1
        && (!visit.may_board() || headsign == rules.signs(visit).0)
}

/// The first visit of each stretch that a leg may mean, since a train may be listed twice.
fn stretches(railway: &Railway<'_>, leg: &Leg, rules: &Rules<'_>) -> (Vec<usize>, usize) {
    let calls = Vec::from_iter(railway.calls(leg));
    let (first, hops) = (calls[0], calls.len() - 1);
    assert_eq!((first.station(), first.departs()), (leg.from(), leg.departs()));
    assert_eq!((calls[hops].station(), calls[hops].arrives()), (leg.to(), leg.arrives()));
    assert!(hops > 0 && leg.run() == Some(first.run()));
    let fits = |&visit: &usize| {
        let mut pairs = calls.iter().zip(&rules.visits[visit..]);
        pairs.all(|(&call, visit)| is_told(railway, call, rules, visit))
            && rules.after(visit).count() >= hops
    };
    ((0..rules.visits.len()).filter(fits).collect(), hops)
}

pub fn travel(
    railway: &Railway<'_>,
    journey: Journey<'_>,
    asked: &Asked,
    rules: &Rules<'_>,
    seen: &mut Seen,
) -> Rating {
    let (station, visits) = (|station| number(railway.name(station)), &rules.visits);
    let (mut here, mut now, mut has_walked) = (asked.from, journey.departs(), false);
    let (mut cost, mut rides, mut meals) = (0, 0, vec![]);
    // Where the latest ride may have ended.
    let mut ends: Vec<usize> = vec![];
    for leg in journey.legs() {
        let (from, to) = (station(leg.from()), station(leg.to()));
        assert!(from == here || (leg.is_seated() && !has_walked));
        if leg.run().is_none() {
            assert!(!has_walked && from != to && leg.fare() == 0 && leg.departs() == now);
            assert_eq!(Some(leg.arrives() - now), asked.walk(rules, from, to));
            let row = rules.general_rows(from, to).next();
            seen.count([
                ("an inferred walk", row.is_none()),
                ("a listed walk with no time", row.is_some_and(|it| it.seconds.is_none())),
                ("a walk to the first train", rides == 0 && journey.rides() > 0),
                ("a walk between trains", 0 < rides && rides < journey.rides() as u32),
                ("a walk alone", journey.rides() == 0),
            ]);
        } else {
            let (mut firsts, hops) = stretches(railway, leg, rules);
            let leads_to = |first: usize, end: usize| match leg.is_seated() {
                true => visits[end].seats.contains(&first),
                false => asked.change(rules, &visits[end], &visits[first]).is_some(),
            };
            let before = |first| ends.iter().copied().find(|&it| leads_to(first, it));
            firsts.retain(|&first| match rides {
                0 => visits[first].may_board() && !leg.is_seated() && leg.departs() == now,
                _ => before(first).is_some(),
            });
            let first =
                *firsts.first().unwrap_or_else(|| panic!("{leg:?} of {journey:?}: {asked:?}"));
            let (boarded, ridden) = (&visits[first], visits[first..=first + hops].windows(2));
            let boarding = asked.boarding(boarded).unwrap() * u64::from(!leg.is_seated());
            let hop_fares = ridden.map(|hop| asked.hop(&hop[0], &hop[1]).unwrap());
            assert_eq!(leg.fare(), boarding + hop_fares.sum::<u64>());
            if let Some(end) = before(first) {
                let ready = asked.change(rules, &visits[end], boarded).filter(|_| !leg.is_seated());
                let paid = asked.paid_meals(ready.unwrap_or(u32::MAX), boarded);
                let count = meals.len();
                meals.extend(paid.map(|(meal, price)| (meal, from, price)));
                let is_timed = count_seam(seen, rules, (end, boarded), ready, meals.len() > count);
                assert_eq!(leg.is_promised(), is_timed, "{leg:?}: {asked:?}");
            }
            seen.count([("a frequency", rules.model.trips[boarded.trip].frequency.is_some())]);
            seen.count_live([
                ("a late train that had left by the timetable", boarded.planned[1] < asked.at),
                ("an early train", boarded.departs < boarded.planned[1]),
                (
                    "a ride through a skipped call",
                    visits[first..first + hops].iter().any(|it| it.is_skipped),
                ),
            ]);
            ends = firsts.iter().map(|first| first + hops).collect();
            rides += u32::from(!leg.is_seated());
        }
        (here, now, has_walked) = (to, leg.arrives(), leg.run().is_none());
        cost += leg.fare();
    }
    assert!(rides == 0 || ends.iter().any(|&end| visits[end].may_leave()));
    assert!(here == asked.to && asked.at <= journey.departs() && now <= asked.by);
    let listed = journey.meals().map(|meal| (meal.window(), station(meal.station()), meal.price()));
    assert_eq!(Vec::from_iter(listed), meals);
    cost += meals.iter().map(|it| u64::from(it.2)).sum::<u64>();
    assert_eq!((cost, now, rides as usize), (journey.cost(), journey.arrives(), journey.rides()));
    let walks = journey.legs().iter().filter(|leg| leg.run().is_none()).count() as u32;
    Rating { cost, arrives: now, rides, leaves: journey.departs(), walks }
}

/// Counts a way from one run to the next, and says whether it is a timed transfer. With no time
/// to be `ready`, it is seated.
fn count_seam(
    seen: &mut Seen,
    rules: &Rules<'_>,
    (end, b): (usize, &Visit),
    ready: Option<u32>,
    pays: bool,
) -> bool {
    let (a, rows) = (&rules.visits[end], || rules.model.transfers.iter());
    let (is_seated, is_within) = (ready.is_none(), a.station == b.station);
    let is_block = is_seated && !rows().any(|it| it.kind == 4 && it.from.trip == Some(a.trip));
    let is_timed =
        ready.is_some_and(|it| b.departs < it || (is_within && !rules.may_change(a.station)));
    let calls = &rules.model.trips[a.trip].calls;
    let on_other_days = rules.visits.iter().filter(|it| is_block && it.trip == a.trip);
    let mut sequels = on_other_days.flat_map(|it| &it.seats).map(|&it| rules.visits[it].trip);
    let clocks_change = !rules.days[a.day].abs_diff(rules.days[b.day]).is_multiple_of(86_400);
    let is_instant = a.arrives == b.departs && calls[a.place - 1].departs == calls[a.place].arrives;
    let promise = rules.promise(a, b).filter(|_| is_timed);
    let is_general = |end: &End| end.route.is_none() && end.trip.is_none();
    seen.count([
        ("a paid meal", pays),
        ("seated by a block", is_block),
        ("seated by a block that differs by day", sequels.any(|trip| trip != b.trip)),
        ("seated as a train divides", is_seated && a.place + 1 < calls.len()),
        ("seated as trains join", is_seated && b.place > 0),
        ("seated round a ring", is_seated && b.trip <= a.trip),
        ("seated to another station", is_seated && !is_within),
        ("seated where nobody may change", is_seated && !(a.may_leave() && b.may_board())),
        ("seated in no time", is_seated && a.arrives == b.departs),
        ("seated into the next day", is_seated && a.day != b.day),
        ("seated as the clocks change", is_seated && clocks_change),
        ("timed", is_timed),
        ("timed in no time", is_timed && a.arrives == b.departs),
        ("timed into an earlier day", is_timed && b.day < a.day),
        ("timed into a later day", is_timed && a.day < b.day),
        ("timed as the clocks change", is_timed && clocks_change),
        ("timed where changing is forbidden", is_timed && !rules.may_change(a.station)),
        ("timed with a paid meal", is_timed && pays),
        ("timed by stop", promise.is_some_and(|it| [it.from, it.to].iter().all(is_general))),
        ("timed by route", promise.is_some_and(|it| it.from.route.is_some())),
        ("timed by trip", promise.is_some_and(|it| it.to.trip.is_some())),
        ("timed with a least time", promise.is_some_and(|it| it.seconds > Some(0))),
        ("linked in no time after a hop of no time", (is_seated || is_timed) && is_instant),
    ]);
    let is_squeezed = rules.is_squeezed(end);
    seen.count_live([
        ("seated between updated runs", is_seated && a.is_moved() && b.is_moved()),
        ("timed between updated runs", is_timed && a.is_moved() && b.is_moved()),
        ("seated at a skipped call", is_seated && (a.is_skipped || b.is_skipped)),
        ("a change that only delays allow", b.planned[1] < a.planned[0]),
        (
            "linked in no time after a squeezed hop",
            (is_seated || is_timed) && is_squeezed && a.arrives == b.departs,
        ),
    ]);
    is_timed
}

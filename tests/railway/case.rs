//! A railway beside its rules, and checks that the two give the same answers.

use std::collections::BTreeMap;

use startrain::gtfs::PackedFeed;
use startrain::railway::{Budget, Departure, DepartureBoard, Leg, Railway, RailwayError};
use startrain::{Peaks, Timetable};

use crate::asking::{DAY, ask, question, set_out};
use crate::common::instance::Rng;
use crate::feeds::model::{Model, name, number};
use crate::oracle::{Asked, Rating};
use crate::rules::Rules;
use crate::travel::{Seen, travel};

pub struct Case<'a> {
    pub railway: Railway<'a>,
    pub rules: Rules<'a>,
    budget: Budget,
    /// The times over that an update may need its budget.
    allowance: usize,
    image: &'a [u8],
    /// The packer chooses which link to leave out of a circle that takes no time. So on such a
    /// feed, a journey must be valid, but the oracle may know a better one.
    is_exact: bool,
}

impl<'a> Case<'a> {
    pub fn new(packed: &'a PackedFeed, model: &'a Model) -> Self {
        let (image, rules) = (packed.image(), Rules::new(model));
        let is_exact = !packed.notes().any(|note| note.contains("closes a circle"));
        Self {
            railway: Railway::open(image).unwrap(),
            rules,
            budget: Budget::new(),
            allowance: 1,
            image,
            is_exact,
        }
    }

    /// Applies an update of so many runs, which the rules already have.
    pub fn update(&mut self, buffer: &'a [u8], runs: usize) {
        self.railway = self.railway.with_update(buffer).unwrap();
        self.budget = self.budget.updated_runs(runs);
        self.allowance =
            if self.rules.has_squeezed_link() || self.rules.is_bunched() { 16 } else { 1 };
    }

    fn guaranteed(&self, asked: &Asked) -> usize {
        let peaks = Peaks::of(Timetable::new(&[0], &[], &asked.meals), &mut vec![]).unwrap();
        let budget = self.budget.meals(asked.meals.len(), peaks.open_meals());
        self.allowance * budget.change_time(asked.change).arena_bytes(self.image).unwrap()
    }

    /// Asks every kind of question.
    pub fn check_all(&self, rng: &mut Rng, seen: &mut Seen) {
        (0..6).for_each(|_| self.check_board(rng, seen));
        (0..12).for_each(|_| self.check_journeys(rng, seen));
        (0..3).for_each(|_| self.check_good_journeys(rng, &mut Seen::default()));
    }

    /// Checks the first three journeys in the guaranteed arena, and the first in a smaller one.
    pub fn check_journeys(&self, rng: &mut Rng, seen: &mut Seen) {
        let (Self { railway, rules, is_exact, .. }, asked) = (self, ask(rng, &self.rules));
        let (question, mut legs) = (question(railway, &asked), [Leg::BLANK; 200]);
        let (bytes, skip) = (self.guaranteed(&asked), rng.between(0, 7) as usize);
        let arena = &mut vec![0xA5; skip + bytes][skip..];
        let found: Result<Vec<_>, _> = question.journeys(arena, &mut legs).take(3).collect();
        let found = found.unwrap_or_else(|error| panic!("{error}: {asked:?}"));

        let mut next = Some(asked.clone());
        for place in 0..3 {
            let Some(asked) = next.take() else { break };
            let rating = found.get(place).map(|&it| travel(railway, it, &asked, rules, seen));
            let best = asked.best(rules);
            let is_right = rating == best || (!is_exact && asked.is_no_better(rating, best));
            assert!(is_right, "{rating:?} for {best:?}, {asked:?}: {:?}", found.get(place));
            next = rating.and_then(|rating| asked.after(rating));
            assert!(next.is_some() || found.len() <= place + 1);
        }

        let Err(RailwayError::ArenaTooSmall { needed, .. }) = question.plan(&mut [], &mut [])
        else {
            panic!("no arena is enough");
        };
        let (arena, mut legs) =
            (&mut arena[..bytes.min(needed + rng.skewed(0, 900) as usize)], [Leg::BLANK; 200]);
        let again = question.plan(arena, &mut legs);
        assert!(again == Err(RailwayError::ArenaFull) || again == Ok(found.first().copied()));
        let mut rows = rules.general_rows(asked.from, asked.to);
        seen.count([
            ("a feed with a circle", !is_exact),
            ("a forbidden walk", rows.any(|it| it.kind == 3 && asked.from != asked.to)),
            ("no journey", found.is_empty()),
            ("three journeys, leaving later", found.len() == 3 && !asked.is_arriving),
            ("three journeys, arriving sooner", found.len() == 3 && asked.is_arriving),
            ("three rides or more", found.iter().any(|it| it.rides() > 2)),
            ("a smaller arena runs out", again.is_err()),
            ("a smaller arena is enough", matches!(again, Ok(Some(_)))),
        ]);
        seen.count_live([("an update within its budget", self.allowance == 1)]);
    }

    /// The whole list. Each journey is first sought with too little room, more often than not.
    fn good_journeys(&self, rng: &mut Rng, asked: &Asked, seen: &mut Seen) -> Vec<Rating> {
        let (mut list, mut ratings) = (question(&self.railway, asked).good_journeys(), vec![]);
        let (mut arena, mut legs) = (vec![0xA5; self.guaranteed(asked)], [Leg::BLANK; 200]);
        for is_tight in [true, false].into_iter().cycle().take(10_000) {
            let (bytes, count) = match is_tight {
                true => (
                    arena.len() - rng.skewed(0, arena.len() as u32) as usize,
                    rng.between(0, 3) as usize,
                ),
                false => (arena.len(), legs.len()),
            };
            let next = list.next(&mut arena[..bytes], &mut legs[..count]);
            seen.count([
                ("a list runs out of arena", next == Err(RailwayError::ArenaFull)),
                ("a list runs out of legs", matches!(next, Err(RailwayError::TooManyLegs { .. }))),
            ]);
            match next {
                Ok(Some(it)) => ratings.push(travel(
                    &self.railway,
                    it,
                    asked,
                    &self.rules,
                    &mut Seen::default(),
                )),
                Ok(None) => return ratings,
                Err(error) => {
                    assert!(is_tight && error != RailwayError::Internal, "{error}: {asked:?}")
                }
            }
        }
        panic!("the list does not end: {asked:?}");
    }

    pub fn check_good_journeys(&self, rng: &mut Rng, seen: &mut Seen) {
        let mut asked = ask(rng, &self.rules);
        asked.change = rng.pick(&[1, asked.change]);
        if rng.one_in(3) {
            (asked.meals, asked.fares.boarding, asked.fares.hop) = (vec![], 0, 0);
        }
        let (found, good) = (self.good_journeys(rng, &asked, seen), asked.good(&self.rules));
        let shown = |list: &[Rating]| Vec::from_iter(list.iter().map(|it| it.shown()));
        assert!(
            shown(&found) == shown(&good) || !self.is_exact,
            "{found:?} for {good:?}, {asked:?}"
        );

        let is_free = asked.meals.is_empty() && asked.fares.boarding + asked.fares.hop == 0;
        if is_free {
            asked.is_arriving ^= true;
            let mut lists = [found.clone(), self.good_journeys(rng, &asked, seen)];
            for list in &mut lists {
                list.retain(|it| it.rides > 0);
                list.sort_unstable();
            }
            assert_eq!(lists[0], lists[1], "{asked:?}");
        }
        let has_pair = |is: fn(Rating, Rating) -> bool| {
            found.windows(2).any(|it| is(it[0], it[1]) || is(it[1], it[0]))
        };
        seen.count([
            ("a list both ways", is_free && found.len() > 2),
            ("a list goes on after a walk", has_pair(|a, _| a.rides == 0)),
            ("a list with several costs", has_pair(|a, b| a.cost < b.cost)),
            (
                "a slower journey with fewer rides",
                has_pair(|a, b| a.rides > 0 && a.leaves <= b.leaves && a.arrives > b.arrives),
            ),
            (
                "journeys that leave in one minute",
                has_pair(|a, b| a.leaves < b.leaves && a.minutes()[0] == b.minutes()[0]),
            ),
            (
                "journeys that arrive in one minute",
                has_pair(|a, b| a.arrives < b.arrives && a.minutes()[1] == b.minutes()[1]),
            ),
        ]);
    }

    pub fn check_board(&self, rng: &mut Rng, seen: &mut Seen) {
        let Self { railway, rules, .. } = self;
        let ((first, at), visits) = (set_out(rng, rules, 600), &rules.visits);
        let (from, to) = (visits[first].station, visits[set_out(rng, rules, 0).0].station);
        let to = (rng.one_in(2) && self.is_exact).then_some(to);
        let ends = |&it: &usize| {
            Some(visits[it].station) == to && visits[it].could_leave && !visits[it].is_skipped
        };
        let direct = |visit| rules.after(visit).find(ends).map(|it| visits[it].arrives);
        let seats = |visit| rules.after(visit).flat_map(|it| visits[it].seats.iter().copied());

        // Of rows that agree, one that runs is kept, and then the first to arrive.
        let mut expected = BTreeMap::new();
        for (index, visit) in visits.iter().enumerate().filter(|it| it.1.station == from) {
            let arrives = seats(index).chain([index]).filter_map(direct).min();
            if visit.could_board
                && (at..=at + DAY).contains(&visit.departs)
                && arrives.is_some() == to.is_some()
            {
                let next = &visits[index + 1];
                let lays_over =
                    next.station == from && next.could_board && (next.stops() || !visit.stops());
                let (key, row) =
                    ((visit.departs, visit.train, rules.signs(visit)), (!visit.stops(), arrives));
                let twin: Option<(bool, _)> = expected.get(&key).copied();
                seen.count([
                    ("a layover", lays_over),
                    ("rows that are one", twin.is_some()),
                    ("rows that are one but arrive apart", twin.is_some_and(|it| it.1 != arrives)),
                    ("a row that stays seated", arrives != direct(index)),
                ]);
                seen.count_live([
                    ("a cancelled row", visit.is_cancelled),
                    ("a skipped row", visit.is_skipped),
                    ("a row that was due before the board", visit.planned[1] < at),
                    (
                        "rows that are one but for a cancellation",
                        twin.is_some_and(|it| it.0 != row.0),
                    ),
                ]);
                expected.extend((!lays_over).then_some((key, row.min(twin.unwrap_or(row)))));
            }
        }

        let station = |station| railway.find(&name(station)).unwrap();
        let board = DepartureBoard::new(railway, station(from), at);
        let mut room = vec![Departure::BLANK; rng.pick(&[0, 1, 3, 10, 300])];
        let times = Vec::from_iter(expected.keys().map(|it| it.0).take(room.len()));
        let rows = to.map_or(board, |to| board.to(station(to))).list(&mut room).unwrap();
        let listed = Vec::from_iter(rows.iter().map(|row| row.call().departs()));
        assert_eq!(listed, times, "from {from} to {to:?} at {at}: {expected:?}");
        for (row, call) in rows.iter().map(|row| (row, row.call())) {
            let signs = (railway.headsign(call).into(), railway.platform(call));
            let key = (call.departs(), number(railway.label(call.run())), signs);
            let told = (railway.status(call).is_cancelled(), row.arrives());
            let place = expected.keys().find(|it| **it == key).expect("no such row").clone();
            assert_eq!(
                (call.station(), Some(told)),
                (station(from), expected.remove(&place)),
                "{key:?}"
            );
        }
    }
}

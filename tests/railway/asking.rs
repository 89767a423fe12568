//! Random questions that are likely to have interesting answers.

use std::env;
use std::panic::{AssertUnwindSafe, catch_unwind};

use startrain::Meal;
use startrain::railway::{Date, Question, Railway, Run, Station, Tariff};

use crate::common::instance::Rng;
use crate::feeds::model::{Model, name, number};
use crate::oracle::{Asked, Fares};
use crate::rules::{Rules, Visit};

pub const DAY: u32 = 86_400;

#[derive(Clone, Copy)]
pub struct Priced<'a>(&'a Railway<'a>, Fares);

impl Priced<'_> {
    fn station(&self, station: Station) -> u32 {
        number(self.0.name(station))
    }
}

impl Tariff for Priced<'_> {
    fn boarding(&self, run: Run, at: Station, departs: u32) -> Option<u32> {
        self.1.boarding(number(self.0.label(run)), run.starts(), self.station(at), departs)
    }

    fn hop(&self, run: Run, from: Station, to: Station, departs: u32) -> Option<u32> {
        self.1.hop(number(self.0.label(run)), self.station(from), self.station(to), departs)
    }

    fn meal(&self, at: Station) -> u32 {
        self.1.meal(self.station(at))
    }
}

/// Checks so many seeds, or for a wider sweep those of a variable like `RAILWAY_SEEDS=0..99999`.
pub fn for_seeds(count: u64, mut check: impl FnMut(&mut Rng)) {
    let range = env::var("RAILWAY_SEEDS").unwrap_or(format!("0..{count}"));
    let (start, end) = range.split_once("..").unwrap();
    for seed in start.parse().unwrap()..end.parse().unwrap() {
        assert!(catch_unwind(AssertUnwindSafe(|| check(&mut Rng(seed)))).is_ok(), "seed {seed}");
    }
}

/// A visit, most often about the change of the clocks, and a time shortly before it.
pub fn set_out(rng: &mut Rng, rules: &Rules<'_>, grain: u32) -> (usize, u32) {
    let day = rng.pick(&[0, 5, 6, 7, 7, 7, 8, 8, 9, 11]);
    let first = rules.visits.partition_point(|it| it.day < day).min(rules.visits.len() - 1);
    let count = rules.visits[first..].partition_point(|it| it.day <= day).max(1);
    let visit = first + rng.between(0, count as u32 - 1) as usize;
    let at = rules.visits[visit].departs - grain * rng.skewed(0, 6);
    (visit, at.clamp(rules.days[0], rules.days[11] + DAY - 1))
}

/// The visits of some riding from a first one, which mostly takes a link where there is one.
fn roam(rng: &mut Rng, rules: &Rules<'_>, first: usize) -> Vec<usize> {
    let (visits, mut way) = (&rules.visits, vec![first]);
    let mut departs = first;
    for _ in 0..rng.between(2, 16) {
        let Some(arrives) = rules.after(departs).next() else { break };
        let here = &visits[arrives];
        let is_next = |(_, it): &(usize, &Visit)| {
            (it.station == here.station && it.may_board() && it.trip != here.trip)
                && (here.arrives..here.arrives + 7200).contains(&it.departs)
        };
        let changes = Vec::from_iter(visits.iter().enumerate().filter(is_next));
        let promised = changes.iter().filter(|it| rules.promise(here, it.1).is_some());
        let links = Vec::from_iter(promised.map(|it| it.0).chain(here.seats.iter().copied()));
        let others = Vec::from_iter(changes.iter().map(|it| it.0).chain([arrives]));
        departs = rng.pick(if links.is_empty() { &others } else { &links });
        way.push(arrives);
    }
    way
}

/// A question whose stations and meals mostly lie along the longer of two ways to roam.
pub fn ask(rng: &mut Rng, rules: &Rules<'_>) -> Asked {
    let (grain, visits) = (rng.pick(&[30, 600, 3600]), &rules.visits);
    let tries = [(); 2].map(|()| {
        let (first, at) = set_out(rng, rules, grain);
        (roam(rng, rules, first), at)
    });
    let (way, at) = tries.into_iter().max_by_key(|it| it.0.len()).unwrap();
    let (first, last) = (way[0], way[way.len() - 1]);
    let to = if rng.one_in(6) { set_out(rng, rules, 0).0 } else { last };

    let span = rng.pick(&[20 * grain, DAY, 3 * DAY, visits[last].arrives.saturating_sub(at)]);
    let meal = |rng: &mut Rng| {
        let anywhere = at - grain + grain * rng.between(0, span / grain) / rng.between(1, 4);
        let soon = visits[rng.pick(&way)].arrives + rng.pick(&[1, 2, 30, 31, 180, 181, 600]);
        let opens = rng.pick(&[anywhere, soon]);
        Meal { opens, closes: opens + grain * rng.skewed(0, 3) }
    };
    let meals = (0..rng.between(0, 1) * rng.between(0, 40)).map(|_| meal(rng)).collect();
    let change = rng.pick(&[1, 30, 179, 180, 180, 180, 181, 600, 3600]);
    let [boarding, hop] = [(); 2].map(|()| rng.between(0, 1) * rng.between(0, 4));
    let fares = Fares { boarding, hop, meal: rng.between(0, 9), forbids: rng.one_in(4) };
    let (from, to, is_arriving) = (visits[first].station, visits[to].station, rng.one_in(2));
    Asked { from, to, at, by: at + span, is_arriving, change, meals, fares }
}

pub fn question<'a>(railway: &'a Railway<'a>, asked: &'a Asked) -> Question<'a, Priced<'a>> {
    let [from, to] = [asked.from, asked.to].map(|station| railway.find(&name(station)).unwrap());
    let question = match asked.is_arriving {
        true => Question::arriving(railway, from, to, asked.by).at(asked.at),
        false => Question::new(railway, from, to, asked.at).by(asked.by),
    };
    question.change_time(asked.change).meals(&asked.meals).tariff(Priced(railway, asked.fares))
}

/// The runs of a train on a day. There are several if it is listed twice or has a frequency.
pub fn runs(railway: &Railway<'_>, model: &Model, visit: &Visit) -> Vec<Run> {
    let date = model.dates[visit.day];
    let date = Date { year: date.year() as u16, month: date.month() as u8, day: date.day() as u8 };
    railway.find_runs(&format!("Train {}", visit.train), date).collect()
}

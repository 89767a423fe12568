//! Small timetables never reach a line, let alone a timed one. These tests take the solver's
//! patience away, so that they do, and compare every path with the recurrence itself.

use std::vec;
use std::vec::Vec;

use proptest::collection::vec as list;
use proptest::prelude::*;

use super::layout::{Layout, Want};
use super::patience::Patience;
use super::sweep::{EVERYWHERE, Sweep};
use crate::base::timetable::{Meal, Timetable, Train};
use crate::testing::{config, steps};

const HUBS: u32 = 3;
const LAST: u32 = 60;

/// The least cost to each planet, with every pair of trains tried.
fn by_recurrence(timetable: &Timetable<'_>) -> Vec<Option<u64>> {
    let mut trains = timetable.trains().to_vec();
    trains.sort_by_key(|train| train.departs);
    let mut arrivals: Vec<(u32, i64, u64)> = vec![(0, -1, 0)];
    let cheapest = |arrivals: &[(u32, i64, u64)], planet: u32, until: i64| {
        let here = arrivals.iter().filter(|&&(at, since, _)| at == planet && since <= until);
        let waited = |&(_, since, cost): &(u32, i64, u64)| {
            let eaten = |meal: &&Meal| since < meal.opens.into() && until > meal.closes.into();
            let price = u64::from(timetable.prices()[planet as usize]);
            cost + price * timetable.meals().iter().filter(eaten).count() as u64
        };
        here.map(waited).min()
    };
    for train in trains {
        if let Some(cost) = cheapest(&arrivals, train.from, train.departs.into()) {
            arrivals.push((train.to, train.arrives.into(), cost + u64::from(train.fare)));
        }
    }
    (0..timetable.prices().len() as u32).map(|to| cheapest(&arrivals, to, i64::MAX)).collect()
}

fn by_sweep(timetable: &Timetable<'_>, patience: Patience) -> Vec<Option<u64>> {
    let layout = Layout(timetable.validate(&mut steps()).unwrap());
    let mut arena = vec![0xA5; layout.needed(Want::Cost).unwrap()];
    let (mut tables, _) = layout.claim(&mut arena[..], Want::Cost).unwrap();
    let mut sweep = Sweep::new(timetable, &mut tables, &mut (), &mut steps()).unwrap();
    sweep.queues.lines.patience = patience;
    sweep.run((0, EVERYWHERE), &mut (), &mut steps()).unwrap();
    (0..timetable.prices().len() as u32)
        .map(|planet| sweep.queues.final_cost(planet).unwrap())
        .collect()
}

proptest! {
    #![proptest_config(config(3000))]

    /// Fares grow with time, so that queues form. At every instant a train leaves each hub for a
    /// planet of its own, or a few do, so that the results show what each queue offered then.
    #[test]
    fn every_patience_gives_the_same_costs(
        prices in list(0..9u32, HUBS as usize - 1),
        hops in list((0..HUBS + 3, 1..HUBS, 0..LAST, 1..3u32, 0..6u32), 0..70),
        slope in 0..4u32,
        windows in list((0..LAST, prop_oneof![0..4u32, 20..24u32, 0..LAST]), 0..50),
        probe_every in 1..12usize,
    ) {
        let mut prices = [vec![0], prices].concat();
        let hop = |(from, to, departs, takes, fare): (u32, u32, u32, u32, u32)| {
            let (from, fare) = (from.saturating_sub(3), fare + slope * departs);
            Train { from, to, departs, arrives: departs + takes, fare }
        };
        let mut trains: Vec<Train> = hops.into_iter().map(hop).collect();
        for departs in (0..2 * LAST).step_by(probe_every) {
            for from in 1..HUBS {
                let to = prices.len() as u32;
                trains.push(Train { from, to, departs, arrives: departs + 1, fare: 0 });
                prices.push(0);
            }
        }
        let meal = |(opens, lasts): (u32, u32)| Meal { opens, closes: opens + lasts };
        let meals: Vec<Meal> = windows.into_iter().map(meal).collect();

        let timetable = Timetable::new(&prices, &trains, &meals);
        let expected = by_recurrence(&timetable);
        for (newcomers, short, credit) in
            [(0, 0, 0), (0, 1, 0), (2, 0, 0), (3, 2, 0), (1, 0, 9), (0, u32::MAX, 0), (u32::MAX, 0, 0)]
        {
            let costs = by_sweep(&timetable, Patience { newcomers, short, credit });
            prop_assert_eq!(&costs, &expected, "patience {} {} {}", newcomers, short, credit);
        }
    }
}

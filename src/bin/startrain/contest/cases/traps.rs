//! Shapes that are aimed at the edges of the statement.

use startrain::{Meal, Train};

use super::instance::Instance;
use super::limits::MOST;
use super::rng::Rng;
use super::size::Size;

/// The ranges of a case's fares or prices: full of ties, mixed, and at the limit.
const RANGES: [(u32, u32); 7] =
    [(1, 3), (1, 9), (1, 30), (1, 1000), (1, MOST), (1, MOST), (MOST - 2, MOST)];

/// A source of fares or prices.
fn amounts(rng: &mut Rng) -> impl Fn(&mut Rng) -> u32 + use<> {
    let ((least, most), skewed) = (rng.pick(&RANGES), rng.one_in(2));
    move |rng| match skewed {
        true if rng.one_in(4) => most,
        true => rng.skewed(least, most),
        false => rng.between(least, most),
    }
}

pub fn edges(rng: &mut Rng, size: Size) -> Instance {
    let instance = branches(rng, size, false);
    anywhen(instance, rng)
}

/// It pays to wait between the ends, and to ride rather than to wait.
pub fn detours(rng: &mut Rng, size: Size) -> Instance {
    let mut instance = branches(rng, size, true);
    let dear = rng.pick(&[9, 100, MOST]);
    instance.trains.iter_mut().for_each(|train| train.fare = rng.between(1, 3));
    instance.prices.fill_with(|| rng.skewed(1, dear));
    for end in [0, instance.last_planet()] {
        instance.prices[end as usize] = rng.between(dear / 2, dear);
    }
    anywhen(instance, rng)
}

/// Each train to the last planet leaves just too early, or from a planet that is never reached.
pub fn stranded(rng: &mut Rng, size: Size) -> Instance {
    let mut instance = branches(rng, size, false);
    let last = instance.last_planet();
    instance.trains.sort_by_key(|train| train.departs);
    let mut earliest = vec![u32::MAX; instance.prices.len()];
    earliest[0] = 0;
    for train in instance.trains.iter().filter(|train| train.to != last) {
        if earliest[train.from as usize] <= train.departs {
            earliest[train.to as usize] = earliest[train.to as usize].min(train.arrives);
        }
    }
    for train in instance.trains.iter_mut().filter(|train| train.to == last) {
        match earliest[train.from as usize] {
            0 => (train.from, train.to) = (last, 0),
            arrives => train.departs = train.departs.min(arrives - 1),
        }
    }
    anywhen(instance, rng)
}

/// The only journey passes every planet, and no meal can be eaten on board.
pub fn dearest(rng: &mut Rng, size: Size) -> Instance {
    let hops = size.trains().clamp(1, size.planets() - 1);
    let (leg, least) = (MOST / (hops + 1), rng.pick(&[MOST, MOST, MOST - 1000]));
    let train = |from: u32| {
        let arrives = (from + 1) * leg;
        Train { from, to: from + 1, departs: arrives - 1, arrives, fare: rng.between(least, MOST) }
    };
    let trains = (0..hops).map(train).collect();
    let meal = |_| {
        let opens = rng.between(0, hops) * leg + rng.between(1, leg / 2);
        Meal { opens, closes: opens + rng.skewed(0, leg / 4) }
    };
    let meals = (0..size.meals()).map(meal).collect();
    Instance { prices: (0..=hops).map(|_| rng.between(least, MOST)).collect(), trains, meals }
}

/// Trains that branch off each other, at times so close that many coincide. If there are any, they
/// reach the last planet. With `homing`, a third of them go to the first or the last.
pub fn branches(rng: &mut Rng, size: Size, homing: bool) -> Instance {
    let planets = size.planets.unwrap_or_else(|| rng.skewed(3, size.scale / 2));
    let (price, fare) = (amounts(rng), amounts(rng));
    let (wait, ride) = (rng.between(1, 6), rng.between(1, 4));
    // A train follows one of so many latest arrivals: few make a long journey, many a wide choice.
    let choice = rng.pick(&[1, 2, 4, 16, usize::MAX]);

    let mut reached = vec![(0, rng.between(1, 4))];
    let mut trains = vec![];
    for left in (0..size.trains()).rev() {
        let (planet, now) = rng.pick(&reached[reached.len().saturating_sub(choice)..]);
        let (from, departs) = match rng.between(0, 11) {
            0 if left > 0 => (rng.between(0, planets - 1), now),
            1 if left > 0 => (planet, (now - 1).max(1)),
            0..=4 => (planet, now),
            _ => (planet, now + rng.between(1, wait)),
        };
        let home = if homing && rng.one_in(3) { rng.pick(&[0, planets - 1]) } else { from };
        let to = match if left == 0 { planets - 1 } else { home } {
            to if to == from => (from + rng.between(1, planets - 1)) % planets,
            to => to,
        };
        let arrives = departs + rng.between(1, ride);
        trains.push(Train { from, to, departs, arrives, fare: fare(rng) });
        if from == planet && departs >= now {
            reached.push((to, arrives));
        }
    }

    let last = trains.iter().map(|train| train.arrives).max().unwrap_or(1) + rng.between(0, 3);
    let longest = rng.pick(&[0, 2, wait, last - 1]);
    let meal = |_| {
        let opens = rng.between(1, last);
        Meal { opens, closes: (opens + rng.skewed(0, longest)).min(last) }
    };
    let meals = (0..size.meals()).map(meal).collect();
    Instance { prices: (0..planets).map(|_| price(rng)).collect(), trains, meals }
}

/// At random, keeps the times, shifts them to end at the contest's limit, or stretches them to it.
pub fn anywhen(mut instance: Instance, rng: &mut Rng) -> Instance {
    match rng.between(0, 5) {
        0 => instance.spread(MOST),
        1 => {
            let last = instance.close_gaps();
            instance.retime(|time| MOST - last + time);
        }
        _ => {}
    }
    instance
}

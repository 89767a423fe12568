//! The shapes that the benchmark runs. The manual's figures depend on every byte of them.

use startrain::{Meal, Train};

use super::instance::Instance;
use super::limits::MOST as DAY;
use super::rng::Rng;
use super::size::Size;

fn meals(rng: &mut Rng, count: u32, last: u32, longest: u32) -> Vec<Meal> {
    let meal = |_| {
        let opens = rng.between(1, last);
        Meal { opens, closes: (opens + rng.between(0, longest)).min(DAY) }
    };
    (0..count).map(meal).collect()
}

fn prices(rng: &mut Rng, planets: u32, most: u32) -> Vec<u32> {
    (0..planets).map(|_| rng.between(1, most)).collect()
}

/// Hops between random planets at random times.
pub fn mesh(rng: &mut Rng, size: Size, planets: u32, longest_meal: u32) -> Instance {
    let planets = size.planets.unwrap_or(planets);
    let train = |_| {
        let from = rng.between(0, planets - 1);
        let to = (from + rng.between(1, planets - 1)) % planets;
        let departs = rng.between(1, DAY - DAY / 1000);
        let arrives = departs + rng.between(1, DAY / 1000);
        Train { from, to, departs, arrives, fare: rng.between(1, 50_000_000) }
    };
    let trains = (0..size.trains()).map(train).collect();
    let meals = meals(rng, size.meals(), DAY, longest_meal);
    Instance { prices: prices(rng, planets, 2_000_000), trains, meals }
}

pub fn fasting(rng: &mut Rng, size: Size) -> Instance {
    let mut instance = mesh(rng, size, 2 + size.scale / 60, 0);
    instance.meals.truncate(size.meals.unwrap_or(0) as usize);
    instance
}

/// One line of stations, served both ways all week, listed run by run as an operator would.
pub fn metro(rng: &mut Rng, size: Size) -> Instance {
    let stations = size.planets.unwrap_or((2 + size.scale / 10).min(29));
    let hops: Vec<u32> = (0..stations).map(|_| 60 * rng.between(1, 6)).collect();
    let mut trains = vec![];
    let mut now = 1;
    for index in 0..size.trains() {
        let (run, stop) = (index / (stations - 1), index % (stations - 1));
        let (from, to) = match run % 2 {
            0 => (stop, stop + 1),
            _ => (stations - 1 - stop, stations - 2 - stop),
        };
        let departs = if stop == 0 { 18_000 + run * 180 } else { now };
        let hop = hops[from.min(to) as usize];
        now = departs + hop;
        trains.push(Train { from, to, departs, arrives: now, fare: hop * rng.between(8, 12) });
    }
    let count = size.meals.unwrap_or(if size.scale < 1000 { size.scale / 10 } else { size.scale });
    Instance { prices: prices(rng, stations, 400), trains, meals: meals(rng, count, now, 5400) }
}

/// Planets along lines, with three meals a day, in order of departure. At a size of 27,000 it is one
/// day of 900 planets, with about 200 trains under way. Larger sizes add days.
pub fn railway(rng: &mut Rng, size: Size) -> Instance {
    const HOUR: u32 = 3600;
    const STOPS: u32 = 15;
    let stations = size.planets.unwrap_or((2 + size.scale / 30).min(900));
    let (days, count) = (size.scale.div_ceil(27_000), size.trains());

    // Each line branches from an earlier one, and ends on another. A hop has a time and a fare.
    let lines: Vec<Vec<(u32, u32, u32)>> = (0..(stations - 1).div_ceil(STOPS - 2))
        .map(|line| {
            let first = 1 + line * (STOPS - 2);
            let own = first..(first + STOPS - 2).min(stations);
            let stops = [rng.between(0, first - 1)].into_iter().chain(own);
            let stops = Vec::from_iter(stops.chain((first > 1).then(|| rng.between(0, first - 1))));
            let hop = |station| (station, 60 * rng.between(2, 11), rng.between(100, 900));
            stops.into_iter().map(hop).collect()
        })
        .collect();

    let mut trains = vec![];
    for run in 0..count {
        let (line, backwards) = (&lines[run as usize / 2 % lines.len()], run % 2 == 1);
        let mut now =
            rng.between(0, days - 1) * 24 * HOUR + 5 * HOUR + 60 * rng.between(0, 17 * 60);
        let mut hops = Vec::from_iter(line.windows(2).map(|pair| (pair[0].0, pair[1])));
        if backwards {
            hops = hops
                .iter()
                .rev()
                .map(|&(from, (to, time, fare))| (to, (from, time, fare)))
                .collect();
        }
        for (from, (to, takes, fare)) in hops {
            trains.push(Train { from, to, departs: now, arrives: now + takes, fare });
            now += takes + 60;
        }
        if trains.len() >= count as usize {
            break;
        }
    }
    trains.truncate(count as usize);
    trains.sort_by_key(|train| train.departs);

    let sittings = (0..days).flat_map(|day| [7, 12, 18].map(|hour| (24 * day + hour) * HOUR));
    let meals = sittings.map(|opens| Meal { opens, closes: opens + 2 * HOUR }).collect();
    let prices = (0..stations).map(|_| rng.between(500, 3000)).collect();
    Instance { prices, trains, meals }
}

/// The only journey takes every train, and everything costs the most that it can.
pub fn relay(rng: &mut Rng, size: Size) -> Instance {
    let planets = size.planets().min(size.trains() + 1).max(2);
    let leg = DAY / planets;
    let train = |from| {
        let departs = from * leg + rng.between(1, leg / 2);
        Train { from, to: from + 1, departs, arrives: departs + leg / 4, fare: DAY }
    };
    let trains = (0..planets - 1).map(train).collect();
    let meals = meals(rng, size.meals(), DAY, leg);
    Instance { prices: vec![DAY; planets as usize], trains, meals }
}

/// So few instants and prices that nearly every comparison is a tie.
pub fn coarse(rng: &mut Rng, size: Size) -> Instance {
    let planets = size.planets.unwrap_or(2 + size.scale / 20);
    let instants = 4 + size.scale.isqrt();
    let train = |_| {
        let from = rng.between(0, planets - 1);
        let to = (from + rng.between(1, planets - 1)) % planets;
        let departs = rng.between(1, instants);
        Train { from, to, departs, arrives: departs + rng.between(1, 2), fare: rng.between(1, 3) }
    };
    let trains = (0..size.trains()).map(train).collect();
    let prices = prices(rng, planets, 3);
    Instance { prices, trains, meals: meals(rng, size.meals(), instants, 3) }
}

/// Deep queues. The travellers cross `count` stages of `width` planets. A fare grows with the
/// meals that the train spares them, but more slowly, so that every arrival has its turn to lead.
pub fn stages(rng: &mut Rng, size: Size, count: u32, width: u32) -> Instance {
    const PRICE: u32 = 1000;
    let between_ends = size.planets.map_or(u32::MAX, |planets| planets - 2);
    let width = width.min(between_ends).max(1);
    let count = count.min(between_ends / width);
    let (planets, span) = (count * width + 2, DAY / (count + 2));
    let train = |index: u32| {
        let stage = index % (count + 1);
        let mut within = |stage: u32| 1 + (stage - 1) * width + rng.between(0, width - 1);
        let from = if stage == 0 { 0 } else { within(stage) };
        let to = if stage == count { planets - 1 } else { within(stage + 1) };
        let offset = rng.between(1, span - 1);
        let spared = u64::from(offset) * u64::from(size.meals()) / u64::from(DAY);
        let fare = spared as u32 * PRICE / 2 + rng.between(1, PRICE / 4);
        let departs = stage * span + offset;
        Train { from, to, departs, arrives: departs + 1, fare }
    };
    let trains = (0..size.trains()).map(train).collect();
    let mut meals = meals(rng, size.meals(), DAY - span, span / 8);
    meals.iter_mut().for_each(|meal| meal.closes = (meal.closes + span).min(DAY));
    let mut prices = vec![PRICE; planets as usize];
    prices[0] = 1;
    Instance { prices, trains, meals }
}

/// The solver's own worst case. Almost every train joins a long queue. Then a third of the meals
/// close, which all of them pay for, so that no arrival is too dear to be compared. The other meals
/// close in random order, so overtaking times are scattered: most arrivals are timed twice, and
/// each time descends to a cold part of the wavelet tree.
pub fn grind(rng: &mut Rng, size: Size) -> Instance {
    const PRICE: u32 = 1000;
    let hubs = (1 + size.scale / 256).min(size.planets() - 2).max(1);
    let half = DAY / 2;
    let mut meals = meals(rng, size.meals() - size.meals() / 3, half, 0);
    meals.iter_mut().for_each(|meal| meal.closes = rng.between(half + 3, DAY));
    meals.sort_by_key(|meal| meal.opens);
    meals.resize(size.meals() as usize, Meal { opens: half + 1, closes: half + 1 });

    let mut trains = vec![];
    for hub in 1..=hubs {
        let mut times: Vec<u32> = (6..size.trains() / hubs).map(|_| rng.between(2, half)).collect();
        times.sort();
        let (mut fare, mut opened) = (1, 0);
        for arrives in times {
            let now_open = meals.partition_point(|meal| meal.opens <= arrives) as u32;
            fare += (now_open - opened) * rng.between(1, PRICE - 1);
            opened = now_open;
            trains.push(Train { from: 0, to: hub, departs: arrives - 1, arrives, fare });
        }
        let early = [half + 2; 4].into_iter();
        for departs in early.chain([rng.between(half, DAY - 1), rng.between(half, DAY - 1)]) {
            let fare = (DAY - departs) / 4 + 1;
            trains.push(Train { from: hub, to: hubs + 1, departs, arrives: DAY, fare });
        }
    }
    Instance { prices: vec![PRICE; hubs as usize + 2], trains, meals }
}

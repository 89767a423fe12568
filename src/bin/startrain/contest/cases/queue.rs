//! A shape that is aimed at the monotone queue.

use startrain::{Meal, Train};

use super::instance::Instance;
use super::limits::MOST;
use super::rng::Rng;
use super::size::Size;
use super::traps::anywhen;

pub fn queue(rng: &mut Rng, size: Size) -> Instance {
    let instance = through_one_planet(rng, size);
    anywhen(instance, rng)
}

/// Trains reach planet 1 in the morning. A later one costs more, but less than the meals that it
/// spares would, so none can be dropped on arrival. One train to planet 2 is worth taking, and the
/// others only make the queue work.
pub fn through_one_planet(rng: &mut Rng, size: Size) -> Instance {
    let (count, meal_count) = (size.trains().max(2), size.meals());
    let leaving = (count / rng.pick(&[2, 8, count])).max(1);
    let noon = 2 + (count + meal_count) * rng.pick(&[1, 2, 4]) / 2;
    let meals = meals(rng, meal_count, noon);
    let price = rng.pick(&[2, 3, 5, 10, 1000, MOST]).min(MOST / 2 / (meal_count + 1));

    let mut times = Vec::from_iter((leaving..count).map(|_| rng.between(2, noon)));
    times.sort_unstable();
    // If what a spared meal adds to the fare keeps rising, every arrival has its turn to lead.
    let (rising, noise) = (rng.one_in(2), rng.between(0, 2));
    let (mut trains, mut fare, mut spared) = (vec![], 1, 0);
    for &arrives in &times {
        while meals.get(spared as usize).is_some_and(|meal| meal.opens <= arrives) {
            spared += 1;
            let share = (price * spared).div_ceil(meal_count + 1);
            fare += if rising { share } else { rng.between(0, price) };
        }
        let fare = fare + rng.between(0, noise);
        trains.push(Train { from: 0, to: 1, departs: 1, arrives, fare });
    }

    let first = rng.pick(&[times[0], noon]);
    for index in 0..leaving {
        let (departs, fare) = (rng.between(first, 2 * noon), if index == 0 { 1 } else { MOST });
        trains.push(Train { from: 1, to: 2, departs, arrives: 2 * noon + 1, fare });
    }
    Instance { prices: vec![price; 3], trains, meals }
}

/// Meals that open in the morning, in order. Closing in nearly that order keeps the queue longest,
/// and closing in reverse or at random makes arrivals drop out of its middle.
fn meals(rng: &mut Rng, count: u32, noon: u32) -> Vec<Meal> {
    let (order, jitter) = (rng.between(0, 6), rng.skewed(0, noon.isqrt()));
    let meal = |_| {
        let opens = rng.between(2, noon);
        let closes = match order {
            0..=2 => opens + noon - rng.between(0, jitter),
            3 => 2 * noon + 1 - opens,
            4 | 5 => rng.between(opens, 2 * noon),
            _ => rng.between(noon, 2 * noon),
        };
        Meal { opens, closes }
    };
    let mut meals = Vec::from_iter((0..count).map(meal));
    meals.sort_by_key(|meal| meal.opens);
    meals
}

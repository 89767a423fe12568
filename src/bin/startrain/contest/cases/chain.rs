//! Small cases joined end to end.
//!
//! In most large cases the answer depends on a few trains, so a rare mistake seldom changes it.
//! Here the journey must cross every piece, and one run tries thousands of them.

use super::instance::Instance;
use super::queue::through_one_planet;
use super::rng::Rng;
use super::size::Size;
use super::traps::{anywhen, branches};

pub fn chain(rng: &mut Rng, size: Size) -> Instance {
    let typical = rng.skewed(4, 2 * size.scale.isqrt());
    let pieces = (size.trains() / typical).min((size.planets() - 1) / 2).max(1);
    let most_planets = ((size.planets() - 1) / pieces + 1).clamp(3, 6);

    let (mut whole, mut now) = (Instance::default(), 0);
    for index in 0..pieces {
        let share = |count: u32| (count + index) / pieces;
        let counts = [rng.between(3, most_planets), share(size.trains()), share(size.meals())];
        let mut piece = match rng.between(0, 3) {
            0 | 1 => through_one_planet(rng, Size::exactly(counts)),
            kind => branches(rng, Size::exactly(counts), kind == 2),
        };
        let length = piece.close_gaps();
        piece.retime(|time| now + time);
        now += length;
        // The last planet so far becomes the first of this piece.
        whole.prices.pop();
        piece.reroute(|planet| Some(whole.prices.len() as u32 + planet));
        whole.prices.extend(piece.prices);
        whole.trains.extend(piece.trains);
        whole.meals.extend(piece.meals);
    }
    anywhen(whole, rng)
}

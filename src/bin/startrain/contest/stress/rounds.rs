//! Which cases are tried, and in what order.

use crate::contest::cases::limits::FULL_SIZE;
use crate::contest::cases::{
    CHAIN, EDGES, Named, QUEUE, Recipe, Rng, Size, Subtask, TRAPS, WORKLOADS, shapes,
};

/// A case of so many planets, trains and meals in all can be worked through by hand.
pub const FEW_RECORDS: u32 = 20;
const SHAPES: u32 = (TRAPS.len() + WORKLOADS.len()) as u32;

#[derive(Clone, Copy)]
pub enum Scale {
    /// At most [`FEW_RECORDS`].
    Tiny,
    Between(u32, u32),
    /// For solutions that keep only a few arrivals on a planet, or look at them all for each train.
    LongQueue,
    Full,
}

pub struct Round {
    pub name: &'static str,
    pub scale: Scale,
    /// So many cases run however long they take.
    pub least: u32,
    /// The most cases, for each minute that all rounds may take.
    pub per_minute: u32,
    /// The share of that time, in hundredths, after which no more cases start.
    pub until: u32,
}

const fn round(name: &'static str, scale: Scale, least: u32, per_minute: u32, until: u32) -> Round {
    Round { name, scale, least, per_minute, until }
}

pub const ROUNDS: [Round; 6] = [
    round("tiny cases", Scale::Tiny, 20, 4000, 20),
    round("small cases", Scale::Between(8, 80), 5, 1500, 30),
    round("medium cases", Scale::Between(80, 2000), 5, 600, 38),
    round("large cases", Scale::Between(2000, 40_000), 2, 80, 46),
    round("long queues", Scale::LongQueue, 2, 24, 56),
    round("full size", Scale::Full, SHAPES + 3, 5 * SHAPES, 95),
];

/// The cases of one run. Each depends only on the seed, its scale and its index, so a slow solution
/// sees the first cases of every round that a fast one sees.
#[derive(Clone, Copy)]
pub struct Series {
    pub seed: u64,
    /// The subtask to keep within. Every subtask is within [`Subtask::Any`].
    pub subtask: Subtask,
}

impl Series {
    pub fn recipe(self, scale: Scale, index: u32) -> Recipe {
        let stream = match scale {
            Scale::Tiny => 0,
            Scale::Between(least, _) => least,
            Scale::LongQueue => 1,
            Scale::Full => FULL_SIZE,
        };
        // Mixed first, so that neighbouring seeds share no cases.
        let mixed = self.seed.wrapping_mul(0xD1B5_4A32_D192_ED03);
        let rng = &mut Rng(mixed ^ (u64::from(stream) << 32 | u64::from(index)));
        let (shape, size, subtask) = match scale {
            Scale::Tiny => (any_shape(rng), tiny(rng, index), self.any_subtask(rng)),
            Scale::Between(least, most) => {
                let scale = rng.skewed(least, most);
                let size = if rng.one_in(2) { Size::of(scale) } else { uneven(rng, scale) };
                (any_shape(rng), size, self.any_subtask(rng))
            }
            Scale::LongQueue => (QUEUE, Size::of(rng.between(30_000, FULL_SIZE)), self.subtask),
            Scale::Full => self.full(rng, index),
        };
        Recipe { shape, size: within(size, subtask), subtask, seed: rng.between(1, 999_999).into() }
    }

    /// Every shape in turn. Then each again with all three counts at the limit, in subtask 3 and in
    /// subtask 2, and after that with uneven counts.
    fn full(self, rng: &mut Rng, index: u32) -> (Named, Size, Subtask) {
        let (lap, place) = (index / SHAPES, index % SHAPES);
        let (own, limit) = (Size::of(FULL_SIZE), Size::exactly([FULL_SIZE; 3]));
        let (size, subtask) = match (lap, (lap + place) % 3) {
            (0, _) => (own, self.subtask),
            (1..=3, 0) => (limit, self.subtask),
            (1..=3, 1) => (own, self.or(Subtask::MealsApart)),
            (1..=3, _) => (own, self.or(Subtask::NoMeals)),
            _ => (uneven(rng, FULL_SIZE), self.any_subtask(rng)),
        };
        (Vec::from_iter(shapes())[place as usize], size, subtask)
    }

    /// Many solutions have separate code for each subtask.
    fn any_subtask(self, rng: &mut Rng) -> Subtask {
        self.or(if rng.one_in(2) { Subtask::Any } else { rng.pick(&Subtask::ALL) })
    }

    fn or(self, subtask: Subtask) -> Subtask {
        if self.subtask == Subtask::Any { subtask } else { self.subtask }
    }
}

fn any_shape(rng: &mut Rng) -> Named {
    match rng.between(0, 7) {
        0 => rng.pick(&WORKLOADS),
        1..=3 => rng.pick(&TRAPS),
        _ => rng.pick(&[EDGES, QUEUE, CHAIN]),
    }
}

/// The first cases are the smallest.
fn tiny(rng: &mut Rng, index: u32) -> Size {
    let spare = rng.between((index / 8).min(6), (2 + index / 4).min(FEW_RECORDS - 2));
    let planets = rng.skewed(0, spare / 2);
    let trains = rng.between(0, spare - planets).max(rng.between(0, (spare - planets) / 2));
    Size::exactly([2 + planets, trains, spare - planets - trains])
}

/// Often one count is far below the others.
fn uneven(rng: &mut Rng, scale: u32) -> Size {
    let mut count = |least| if rng.one_in(3) { rng.skewed(least, scale) } else { scale };
    let (trains, meals) = (count(0), count(0));
    Size::exactly([rng.skewed(2, scale), trains, meals])
}

fn within(size: Size, subtask: Subtask) -> Size {
    let [planets, trains, meals] = subtask.most();
    let scale = size.scale.min(trains);
    Size {
        scale,
        planets: size.planets.map(|count| count.min(planets)),
        trains: size.trains.map(|count| count.min(trains)),
        // A shape makes better use of few meals if it knows their number.
        meals: size.meals.or((meals < scale).then_some(meals)).map(|count| count.min(meals)),
    }
}

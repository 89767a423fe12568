//! How many planets, trains and meals a case has.

use startrain::{Meal, Train};

use super::instance::Instance;
use super::limits::MOST;
use super::rng::Rng;

/// A count that is given is met exactly. The shape chooses any other, up to `scale`.
#[derive(Clone, Copy)]
pub struct Size {
    /// At least [`Size::LEAST_SCALE`].
    pub scale: u32,
    /// At least 2.
    pub planets: Option<u32>,
    pub trains: Option<u32>,
    pub meals: Option<u32>,
}

impl Size {
    pub const LEAST_SCALE: u32 = 8;

    pub fn of(scale: u32) -> Self {
        Self { scale, planets: None, trains: None, meals: None }
    }

    pub fn exactly([planets, trains, meals]: [u32; 3]) -> Self {
        let scale = planets.max(trains).max(meals).max(Self::LEAST_SCALE);
        Self { scale, planets: Some(planets), trains: Some(trains), meals: Some(meals) }
    }

    pub(super) fn planets(self) -> u32 {
        self.planets.unwrap_or(self.scale)
    }

    pub(super) fn trains(self) -> u32 {
        self.trains.unwrap_or(self.scale)
    }

    pub(super) fn meals(self) -> u32 {
        self.meals.unwrap_or(self.scale)
    }

    /// Adds or drops records until `instance` has the counts given, which not every shape can meet.
    pub(super) fn impose(self, instance: &mut Instance, rng: &mut Rng) {
        if let Some(planets) = self.planets {
            set_planets(instance, planets, rng);
        }
        if let Some(trains) = self.trains {
            set_trains(instance, trains as usize, rng);
        }
        if let Some(meals) = self.meals {
            set_meals(instance, meals as usize, rng);
        }
    }
}

/// Spreads the planets among unused ones, or else drops those before the last.
fn set_planets(instance: &mut Instance, count: u32, rng: &mut Rng) {
    let (old_last, last) = (instance.last_planet(), count - 1);
    let new = |planet: u32| match old_last <= last || planet == old_last {
        true => Some((u64::from(planet) * u64::from(last) / u64::from(old_last)) as u32),
        false => (planet < last).then_some(planet),
    };
    let mut prices = Vec::from_iter((0..count).map(|_| rng.pick(&instance.prices)));
    for (planet, &price) in (0..).zip(&instance.prices) {
        if let Some(planet) = new(planet) {
            prices[planet as usize] = price;
        }
    }
    instance.prices = prices;
    instance.reroute(new);
}

/// The trains added are dearer twins of others, so that they open no shortcut.
fn set_trains(instance: &mut Instance, count: usize, rng: &mut Rng) {
    if instance.trains.is_empty() {
        let from = instance.last_planet();
        instance.trains.push(Train { from, to: 0, departs: 1, arrives: 2, fare: 1 });
    }
    let originals = instance.trains.clone();
    instance.trains.resize_with(count, || {
        let twin = rng.pick(&originals);
        Train { fare: rng.skewed(twin.fare, MOST), ..twin }
    });
}

fn set_meals(instance: &mut Instance, count: usize, rng: &mut Rng) {
    let last = instance.trains.iter().map(|train| train.arrives).max().unwrap_or(MOST);
    instance.meals.resize_with(count, || {
        let opens = rng.between(1, last);
        Meal { opens, closes: rng.skewed(opens, last) }
    });
}

//! The contest's limits, and its subtasks.

use startrain::Meal;

use super::instance::Instance;

/// The largest time, fare or price.
pub const MOST: u32 = 1_000_000_000;
/// The largest N, M or W.
pub const FULL_SIZE: u32 = 100_000;
/// The largest N, M or time in the first subtask.
const SMALL: u32 = 1000;

/// With the contest's numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subtask {
    Small = 1,
    NoMeals = 2,
    MealsApart = 3,
    Any = 4,
}

impl Subtask {
    pub const ALL: [Self; 4] = [Self::Small, Self::NoMeals, Self::MealsApart, Self::Any];

    /// The largest N, M and W.
    pub fn most(self) -> [u32; 3] {
        match self {
            Self::Small => [SMALL, SMALL, 10],
            Self::NoMeals => [FULL_SIZE, FULL_SIZE, 0],
            Self::MealsApart | Self::Any => [FULL_SIZE; 3],
        }
    }

    /// Whether `instance` is within the contest's limits, and belongs to this subtask.
    pub fn admits(self, instance: &Instance) -> bool {
        let Instance { prices, trains, meals } = instance;
        let last = if self == Self::Small { SMALL } else { MOST };
        let mut amounts = prices.iter().chain(trains.iter().map(|train| &train.fare));
        prices.len() >= 2
            && instance.counts().into_iter().zip(self.most()).all(|(count, most)| count <= most)
            && amounts.all(|amount| (1..=MOST).contains(amount))
            && trains.iter().all(|train| train.from != train.to && train.departs < train.arrives)
            && trains.iter().all(|train| 1 <= train.departs && train.arrives <= last)
            && meals.iter().all(|meal| [1, meal.opens, meal.closes, last].is_sorted())
            && (self != Self::MealsApart || are_apart(meals))
    }

    /// Changes as little as it can of an `instance` that has few enough planets and trains.
    pub(super) fn impose(self, instance: &mut Instance) {
        match self {
            Self::Small | Self::NoMeals => instance.meals.truncate(self.most()[2] as usize),
            Self::MealsApart => set_apart(&mut instance.meals),
            Self::Any => {}
        }
        if self == Self::Small && instance.instants().last() > Some(&SMALL) {
            instance.spread(SMALL);
        }
    }
}

fn are_apart(meals: &[Meal]) -> bool {
    let mut meals = meals.to_vec();
    meals.sort_unstable_by_key(|meal| meal.opens);
    meals.is_sorted_by(|earlier, later| earlier.closes < later.opens)
}

/// Delays the meals that open together, and closes each before the next opens.
fn set_apart(meals: &mut [Meal]) {
    let mut meals = Vec::from_iter(meals);
    meals.sort_by_key(|meal| meal.opens);
    let mut previous = 0;
    for meal in &mut meals {
        meal.opens = meal.opens.max(previous + 1);
        previous = meal.opens;
    }
    let mut next = MOST + 1;
    for meal in meals.into_iter().rev() {
        meal.opens = meal.opens.min(next - 1);
        meal.closes = meal.closes.clamp(meal.opens, next - 1);
        next = meal.opens;
    }
}

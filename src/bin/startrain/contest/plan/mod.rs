//! The JSON plan. `docs/formats.md` describes it, and `tests/data` keeps one of each version.

mod read;

use serde::Serialize;
use startrain::{Place, Serving};

use crate::contest::answer::Journey;
use crate::contest::trip::Trip;
use crate::json;
pub use read::read;

#[derive(Default, Serialize)]
pub struct Plan {
    version: u32,
    #[serde(flatten)]
    pub trip: Trip,
    /// `None` if the plan does not say, and `Some(None)` if it says that there is no journey.
    pub cost: Option<Option<u64>>,
    pub trains: Vec<u32>,
    /// None, or one for each meal of the timetable.
    pub meals: Vec<PlannedMeal>,
    /// Known keys whose values are of another type, and so seem to be the writer's own.
    #[serde(skip)]
    pub ignored: Vec<&'static str>,
}

#[derive(Default, Serialize)]
pub struct PlannedMeal {
    pub time: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub train: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub planet: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    price: Option<u32>,
}

impl Plan {
    pub fn new(trip: Trip, found: Option<Journey>) -> Self {
        let cost = Some(found.as_ref().map(|journey| journey.cost));
        let (trains, meals) = found.map(|found| (found.trains, found.meals)).unwrap_or_default();
        let meals = meals.iter().map(PlannedMeal::new).collect();
        Self { version: json::VERSION, trip, cost, trains, meals, ignored: vec![] }
    }
}

impl PlannedMeal {
    fn new(&Serving { time, place, price }: &Serving) -> Self {
        match place {
            Place::Train(train) => Self { time, train: Some(train), planet: None, price: None },
            Place::Planet(at) => Self { time, train: None, planet: Some(at), price: Some(price) },
        }
    }
}

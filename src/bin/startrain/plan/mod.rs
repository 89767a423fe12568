//! The JSON plan. `docs/formats.md` describes it, and `tests/data` keeps one of each version.

mod read;

use serde::Serialize;
use startrain::{Itinerary, Place, Serving};

use crate::json;
pub use read::read;

#[derive(Default, Serialize)]
pub struct Plan {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<u32>,
    /// `None` if the plan does not say, and `Some(None)` if it says that there is no journey.
    pub cost: Option<Option<u64>>,
    pub trains: Vec<u32>,
    /// None, or one for each meal of the timetable.
    pub meals: Vec<PlannedMeal>,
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
    pub fn new(from: Option<u32>, to: Option<u32>, found: Option<Itinerary<'_>>) -> Self {
        let (trains, meals) =
            found.map(|found| (found.trains(), found.meals())).unwrap_or_default();
        let (trains, meals) = (trains.into(), meals.iter().map(PlannedMeal::new).collect());
        let cost = Some(found.map(|found| found.cost()));
        Self { version: json::VERSION, from, to, cost, trains, meals }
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

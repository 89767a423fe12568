//! The JSON plan. `docs/formats.md` describes it, and `tests/data` keeps one of each version.

use std::io::{self, Read};

use serde::{Deserialize, Deserializer, Serialize};
use startrain::{Itinerary, Place, Serving};

use crate::json;

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a plan")]
pub struct Plan {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<u32>,
    /// `None` if the plan does not say, and `Some(None)` if it says that there is no journey.
    #[serde(default, deserialize_with = "stated")]
    pub cost: Option<Option<u64>>,
    pub trains: Vec<u32>,
    #[serde(default)]
    pub meals: Vec<PlannedMeal>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a meal")]
pub struct PlannedMeal {
    pub time: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub train: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub planet: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    price: Option<u32>,
}

fn stated<'de, D: Deserializer<'de>>(cost: D) -> Result<Option<Option<u64>>, D::Error> {
    Option::deserialize(cost).map(Some)
}

impl Plan {
    pub fn new(from: Option<u32>, to: Option<u32>, found: Option<Itinerary<'_>>) -> Self {
        let (trains, meals) =
            found.map(|found| (found.trains(), found.meals())).unwrap_or_default();
        let (trains, meals) = (trains.into(), meals.iter().map(PlannedMeal::new).collect());
        let cost = Some(found.map(|found| found.cost()));
        Self { version: json::VERSION, from, to, cost, trains, meals }
    }

    pub fn read(source: &mut dyn Read) -> io::Result<Self> {
        /// Read first, since another version may differ in everything else.
        #[derive(Deserialize)]
        #[serde(expecting = "a plan")]
        struct Versioned {
            version: u32,
        }

        let text = json::read_text(source)?;
        match json::parse::<Versioned>(&text)?.version {
            json::VERSION => json::parse(&text),
            other => Err(io::Error::other(format!(
                "the plan has version {other}, but this startrain reads version {}",
                json::VERSION
            ))),
        }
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

//! Journeys on a railway as JSON. `docs/formats.md` specifies it.

use std::io::{self, Write};

use serde::Serialize;
use startrain::railway::{Leg, PaidMeal, Railway};

use super::amount::Amount;
use super::answer::Answer;
use super::clock::iso;
use crate::json;

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    #[serde(flatten)]
    best: Journey<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choices: Option<Vec<Journey<'a>>>,
}

#[derive(Default, Serialize)]
struct Journey<'a> {
    cost: Option<Amount>,
    legs: Vec<LegEntry<'a>>,
    meals: Vec<MealEntry<'a>>,
}

#[derive(Serialize)]
struct LegEntry<'a> {
    train: Option<&'a str>,
    from: &'a str,
    departs: String,
    to: &'a str,
    arrives: String,
    fare: Amount,
}

#[derive(Serialize)]
struct MealEntry<'a> {
    station: &'a str,
    opens: String,
    closes: String,
    price: Amount,
}

/// Writes the first of the `answers`, and then all of them if they are the `choices`.
pub fn write(
    out: &mut impl Write,
    railway: &Railway<'_>,
    answers: &[Answer],
    choices: bool,
) -> io::Result<()> {
    let leg = |leg: &Leg| LegEntry {
        train: leg.run().map(|run| railway.label(run)),
        from: railway.name(leg.from()),
        departs: iso(railway, leg.departs()),
        to: railway.name(leg.to()),
        arrives: iso(railway, leg.arrives()),
        fare: Amount(leg.fare()),
    };
    let meal = |meal: &PaidMeal| MealEntry {
        station: railway.name(meal.station()),
        opens: iso(railway, meal.window().opens),
        closes: iso(railway, meal.window().closes),
        price: Amount(meal.price().into()),
    };
    let journey = |answer: &Answer| Journey {
        cost: Some(Amount(answer.cost)),
        legs: answer.legs.iter().map(leg).collect(),
        meals: answer.meals.iter().map(meal).collect(),
    };
    let best = answers.first().map(journey).unwrap_or_default();
    let choices = choices.then(|| answers.iter().map(journey).collect());
    json::write(out, &Document { version: json::VERSION, best, choices })
}

//! Journeys and departure boards as JSON. `docs/formats.md` specifies it.

use std::io::{self, Write};

use serde::Serialize;
use startrain::railway::{Call, Departure, Leg, PaidMeal, Railway, Station};

use super::amount::Amount;
use super::answer::Answer;
use super::clock::iso;
use crate::json::{self, VERSION};

#[derive(Serialize)]
struct PlanDocument<'a> {
    version: u32,
    #[serde(flatten)]
    best: JourneyEntry<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choices: Option<Vec<JourneyEntry<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    journeys: Option<Vec<JourneyEntry<'a>>>,
}

#[derive(Default, Serialize)]
struct JourneyEntry<'a> {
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
    #[serde(flatten)]
    ride: Option<RideKeys<'a>>,
}

#[derive(Serialize)]
struct RideKeys<'a> {
    seated: bool,
    #[serde(flatten)]
    signs: SignKeys<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    calls: Option<Vec<CallEntry<'a>>>,
}

/// What a traveller is told of a departure.
#[derive(Serialize)]
struct SignKeys<'a> {
    headsign: &'a str,
    line: Option<&'a str>,
    colour: Option<String>,
    mode: Option<&'static str>,
    platform: Option<&'a str>,
}

#[derive(Serialize)]
struct CallEntry<'a> {
    station: &'a str,
    arrives: String,
    departs: String,
    platform: Option<&'a str>,
}

#[derive(Serialize)]
struct MealEntry<'a> {
    station: &'a str,
    opens: String,
    closes: String,
    price: Amount,
}

#[derive(Serialize)]
struct BoardDocument<'a> {
    version: u32,
    departures: Vec<DepartureEntry<'a>>,
}

#[derive(Serialize)]
struct DepartureEntry<'a> {
    departs: String,
    train: &'a str,
    #[serde(flatten)]
    signs: SignKeys<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    arrives: Option<String>,
}

/// The answer to `rail plan`. A list that is `None` has no key.
pub struct Plan<'a> {
    pub best: Option<&'a Answer>,
    pub choices: Option<&'a [&'a Answer]>,
    pub journeys: Option<&'a [&'a Answer]>,
    pub with_calls: bool,
}

pub fn write_plan(out: &mut impl Write, railway: &Railway<'_>, plan: &Plan<'_>) -> io::Result<()> {
    let journey = |answer: &Answer| JourneyEntry {
        cost: Some(Amount(answer.cost)),
        legs: answer.legs.iter().map(|it| leg(railway, it, plan.with_calls)).collect(),
        meals: answer.meals.iter().map(|it| meal(railway, it)).collect(),
    };
    let list = |answers: &[&Answer]| answers.iter().copied().map(journey).collect();
    let best = plan.best.map(journey).unwrap_or_default();
    let (choices, journeys) = (plan.choices.map(list), plan.journeys.map(list));
    json::write(out, &PlanDocument { version: VERSION, best, choices, journeys })
}

/// Writes a board, whose arrivals are at the station that it lists the trains `to`.
pub fn write_board(
    out: &mut impl Write,
    railway: &Railway<'_>,
    rows: &[Departure],
    to: Option<Station>,
) -> io::Result<()> {
    let departures = Vec::from_iter(rows.iter().map(|row| DepartureEntry {
        departs: iso(railway.clock(row.call().station()), row.call().departs()),
        train: railway.label(row.call().run()),
        signs: signs(railway, row.call()),
        arrives: to.zip(row.arrives()).map(|(to, time)| iso(railway.clock(to), time)),
    }));
    json::write(out, &BoardDocument { version: VERSION, departures })
}

fn leg<'a>(railway: &Railway<'a>, leg: &Leg, with_calls: bool) -> LegEntry<'a> {
    let call = |call: Call| CallEntry {
        station: railway.name(call.station()),
        arrives: iso(railway.clock(call.station()), call.arrives()),
        departs: iso(railway.clock(call.station()), call.departs()),
        platform: railway.platform(call),
    };
    LegEntry {
        train: leg.run().map(|run| railway.label(run)),
        from: railway.name(leg.from()),
        departs: iso(railway.clock(leg.from()), leg.departs()),
        to: railway.name(leg.to()),
        arrives: iso(railway.clock(leg.to()), leg.arrives()),
        fare: Amount(leg.fare()),
        ride: railway.calls(leg).next().map(|boarding| RideKeys {
            seated: leg.is_seated(),
            signs: signs(railway, boarding),
            calls: with_calls.then(|| railway.calls(leg).map(call).collect()),
        }),
    }
}

fn signs<'a>(railway: &Railway<'a>, call: Call) -> SignKeys<'a> {
    let line = railway.line(call.run());
    SignKeys {
        headsign: railway.headsign(call),
        line: line.map(|line| line.name()),
        colour: line.and_then(|line| line.colour()).map(|colour| format!("{colour:06X}")),
        mode: line.map(|line| line.mode().name()),
        platform: railway.platform(call),
    }
}

fn meal<'a>(railway: &Railway<'a>, meal: &PaidMeal) -> MealEntry<'a> {
    let clock = railway.clock(meal.station());
    MealEntry {
        station: railway.name(meal.station()),
        opens: iso(clock, meal.window().opens),
        closes: iso(clock, meal.window().closes),
        price: Amount(meal.price().into()),
    }
}

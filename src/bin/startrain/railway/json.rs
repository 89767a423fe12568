//! Journeys and departure boards as JSON. `docs/formats.md` specifies it.

use std::io::{self, Write};

use serde::Serialize;
use startrain::railway::{Call, Departure, Leg, PaidMeal, Railway, Station};

use super::amount::Amount;
use super::answer::Answer;
use super::clock::iso;
use super::conditions::View;
use super::signs;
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
    #[serde(skip_serializing_if = "Option::is_none")]
    live: Option<LiveEntry>,
}

#[derive(Serialize)]
struct LiveEntry {
    made: Option<String>,
    used: u32,
    unused: u32,
    bytes: usize,
}

/// A key that an option adds, and that is then `null` if its value is not known.
type Added<T> = Option<Option<T>>;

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
    #[serde(skip_serializing_if = "Option::is_none")]
    wheelchair: Added<bool>,
}

#[derive(Serialize)]
struct RideKeys<'a> {
    seated: bool,
    #[serde(flatten)]
    signs: SignKeys<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    arrival_delay: Added<i32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    calls: Option<Vec<CallEntry<'a>>>,
}

/// What a traveller is told of a departure.
#[derive(Serialize)]
struct SignKeys<'a> {
    headsign: &'a str,
    terminus: &'a str,
    line: Option<&'a str>,
    colour: Option<String>,
    mode: Option<&'static str>,
    platform: Option<&'a str>,
    pickup: &'static str,
    drop_off: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    delay: Added<i32>,
}

#[derive(Serialize)]
struct CallEntry<'a> {
    station: &'a str,
    arrives: String,
    departs: String,
    platform: Option<&'a str>,
    pickup: &'static str,
    drop_off: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    cancelled: Option<bool>,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    live: Option<LiveEntry>,
}

#[derive(Serialize)]
struct DepartureEntry<'a> {
    departs: String,
    train: &'a str,
    #[serde(flatten)]
    signs: SignKeys<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    arrives: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cancelled: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    wheelchair: Added<bool>,
}

/// The answer to `rail plan`. A list that is `None` has no key.
pub struct Plan<'a> {
    pub best: Option<&'a Answer>,
    pub choices: Option<&'a [&'a Answer]>,
    pub journeys: Option<&'a [&'a Answer]>,
    pub with_calls: bool,
}

pub fn write_plan(
    out: &mut impl Write,
    view: View<'_>,
    origin: Station,
    plan: &Plan<'_>,
) -> io::Result<()> {
    let journey = |answer: &Answer| JourneyEntry {
        cost: Some(Amount(answer.cost)),
        legs: answer
            .legs
            .iter()
            .enumerate()
            .map(|(index, it)| leg(view, it, answer.legs.get(index + 1), plan.with_calls))
            .collect(),
        meals: answer.meals.iter().map(|it| meal(view.railway, it)).collect(),
    };
    let list = |answers: &[&Answer]| answers.iter().copied().map(journey).collect();
    let best = plan.best.map(journey).unwrap_or_default();
    let (choices, journeys) = (plan.choices.map(list), plan.journeys.map(list));
    json::write(
        out,
        &PlanDocument { version: VERSION, best, choices, journeys, live: live(view, origin) },
    )
}

/// Writes a board, whose arrivals are at the station that it lists the trains `to`.
pub fn write_board(
    out: &mut impl Write,
    view: View<'_>,
    rows: &[Departure],
    (station, to): (Station, Option<Station>),
) -> io::Result<()> {
    let railway = view.railway;
    let departures = Vec::from_iter(rows.iter().map(|row| {
        DepartureEntry {
            departs: iso(railway.clock(row.call().station()), row.call().departs()),
            train: railway.label(row.call().run()),
            signs: sign_keys(view, row.call(), row.call()),
            arrives: to.zip(row.arrives()).map(|(to, time)| iso(railway.clock(to), time)),
            cancelled: view.live.map(|_| railway.status(row.call()).is_cancelled()),
            wheelchair: view
                .wheelchair
                .then(|| railway.departure_takes_wheelchair(row.call(), to.zip(row.arrives()))),
        }
    }));
    json::write(out, &BoardDocument { version: VERSION, departures, live: live(view, station) })
}

fn live(view: View<'_>, station: Station) -> Option<LiveEntry> {
    view.live.map(|summary| LiveEntry {
        made: summary.made().map(|time| iso(view.railway.clock(station), time)),
        used: summary.used(),
        unused: summary.unused(),
        bytes: summary.bytes(),
    })
}

fn leg<'a>(view: View<'a>, leg: &Leg, next: Option<&Leg>, with_calls: bool) -> LegEntry<'a> {
    let (railway, calls) = (view.railway, signs::calls(view.railway, leg));
    let call = |&call: &Call| CallEntry {
        station: railway.name(call.station()),
        arrives: iso(railway.clock(call.station()), call.arrives()),
        departs: iso(railway.clock(call.station()), call.departs()),
        platform: railway.platform(call),
        pickup: railway.pickup(call).name(),
        drop_off: railway.drop_off(call).name(),
        cancelled: view.live.map(|_| railway.status(call).is_cancelled()),
    };
    LegEntry {
        train: leg.run().map(|run| railway.label(run)),
        from: railway.name(leg.from()),
        departs: iso(railway.clock(leg.from()), leg.departs()),
        to: railway.name(leg.to()),
        arrives: iso(railway.clock(leg.to()), leg.arrives()),
        fare: Amount(leg.fare()),
        ride: calls.first().zip(calls.last()).map(|(&first, &last)| RideKeys {
            seated: leg.is_seated(),
            signs: sign_keys(view, first, last),
            arrival_delay: view.live.map(|_| railway.status(last).arrival_delay()),
            calls: with_calls.then(|| calls.iter().map(call).collect()),
        }),
        wheelchair: view.wheelchair.then(|| railway.leg_takes_wheelchair(leg, next)),
    }
}

/// For boarding at a `call`, and with the `drop_off` of that or a `later` one.
fn sign_keys(View { railway, live, .. }: View<'_>, call: Call, later: Call) -> SignKeys<'_> {
    let line = railway.line(call.run());
    SignKeys {
        headsign: railway.headsign(call),
        terminus: railway.name(railway.terminus(call.run())),
        line: line.map(|line| line.name()),
        colour: line.and_then(|line| line.colour()).map(|colour| format!("{colour:06X}")),
        mode: line.map(|line| line.mode().name()),
        platform: railway.platform(call),
        pickup: railway.pickup(call).name(),
        drop_off: railway.drop_off(later).name(),
        delay: live.map(|_| railway.status(call).delay()),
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

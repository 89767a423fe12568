//! `startrain check`

use std::io::Write;

use startrain::{Meal, Timetable, Train};

use super::plan::{self, Plan, PlannedMeal};
use super::solve::write_cost;
use super::trip::Trip;
use crate::error::{CommandError, note};
use crate::input::Input;

#[derive(clap::Args)]
#[command(after_help = "The plan's own planets and times come before the defaults.")]
pub struct Options {
    /// The timetable, or - for standard input
    file: Input,
    /// A plan as `solve --json` prints it, or - for standard input
    plan: Input,
    #[command(flatten)]
    trip: Trip,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    if [&options.file, &options.plan] == [&Input::Standard; 2] {
        return Err(Input::Standard.error("it cannot be both the timetable and the plan"));
    }
    let trip = options.trip.validate()?;
    let owned = options.file.timetable()?;
    let mut plan =
        options.plan.read("a JSON plan", |text| plan::read(text, owned.as_timetable()))?;
    plan.trip = trip.or(plan.trip);
    for key in &plan.ignored {
        note(format!("{}: {key:?} is not a number, so it is ignored", options.plan));
    }

    let cost = price(owned.as_timetable(), &plan).map_err(|cause| options.plan.error(cause))?;
    if let (Some(Some(stated)), Some(cost)) = (plan.cost, cost)
        && stated != cost
    {
        note(format!("{}: the plan says {stated}, but it costs {cost}", options.plan));
    }
    Ok(write_cost(out, cost)?)
}

fn price(timetable: Timetable<'_>, plan: &Plan) -> Result<Option<u64>, Box<dyn std::error::Error>> {
    let query = plan.trip.query(timetable);
    if plan.cost == Some(None) {
        return match query.cost(&mut vec![])? {
            Some(cost) => {
                Err(format!("the plan says there is no journey, but one costs {cost}").into())
            }
            None => Ok(None),
        };
    }

    let cheapest = query.check(&plan.trains)?;
    if plan.meals.is_empty() {
        return Ok(Some(cheapest));
    }
    let rides = plan.trains.iter().map(|&train| (train, timetable.trains()[train as usize]));
    let journey = Journey { trip: plan.trip, rides: rides.collect(), prices: timetable.prices() };
    let mut total: u64 = journey.rides.iter().map(|(_, ride)| u64::from(ride.fare)).sum();
    for (index, (planned, meal)) in plan.meals.iter().zip(timetable.meals()).enumerate() {
        let price = journey.price_of(planned, meal);
        total += u64::from(price.map_err(|cause| format!("meal {index} {cause}"))?);
    }
    Ok(Some(total))
}

/// A legal list of trains.
struct Journey<'a> {
    trip: Trip,
    rides: Vec<(u32, Train)>,
    prices: &'a [u32],
}

impl Journey<'_> {
    /// What a meal costs when eaten as planned, or the end of a sentence on why it cannot be.
    fn price_of(&self, planned: &PlannedMeal, meal: &Meal) -> Result<u32, String> {
        let (time, start, &Meal { opens, closes }) = (planned.time, self.trip.start(), meal);
        if !(opens..=closes).contains(&time) {
            return Err(format!("is eaten at {time}, outside its window of {opens} to {closes}"));
        }
        if self.trip.is_over(meal) {
            return Ok(0);
        } else if time < start {
            return Err(format!("is eaten at {time}, before the start time {start}"));
        }
        // At the instant of a change, the travellers are on both trains and on the planet.
        let arrived = self.rides.partition_point(|(_, ride)| ride.arrives <= time);
        let (past, future) = self.rides.split_at(arrived);
        let mut near = past.last().into_iter().chain(future.first());
        let under_way = future.first().is_some_and(|(_, ride)| ride.departs < time);
        let stay =
            (!under_way).then(|| past.last().map_or(self.trip.origin(), |(_, ride)| ride.to));

        let (place, price) = match (planned.train, planned.planet) {
            (Some(train), None) => {
                let riding = |ride: &Train| (ride.departs..=ride.arrives).contains(&time);
                let on_board = near.any(|(index, ride)| *index == train && riding(ride));
                (("train", train), on_board.then_some(0))
            }
            (None, Some(planet)) => {
                let there = stay.filter(|&stay| stay == planet);
                (("planet", planet), there.map(|planet| self.prices[planet as usize]))
            }
            (None, None) => return Err("needs either a \"train\" or a \"planet\"".into()),
            _ => return Err("has both a \"train\" and a \"planet\", but needs only one".into()),
        };
        let (kind, index) = place;
        price.ok_or_else(|| {
            format!("is eaten on {kind} {index} at {time}, when the travellers are not there")
        })
    }
}

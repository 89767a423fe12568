//! Reads a plan, in memory that is in proportion to its timetable.

use std::io::{self, Read};

use serde::de::{Error, MapAccess, SeqAccess};
use startrain::{MAX_COUNT, Timetable};

use super::{Plan, PlannedMeal};
use crate::json::VERSION;
use crate::json::read::{Anything, Found, Keys, Seed, Shape, read_object};

/// The largest whole number that no other is mistaken for in a float.
const MOST_COST: u64 = (1 << 53) - 1;

pub fn read(source: &mut dyn Read, timetable: Timetable<'_>) -> io::Result<Plan> {
    read_object(source, WholePlan(timetable))?.ok_or_else(|| {
        io::Error::other(
            "this is not a JSON plan, which starts with \"{\": `solve --json` writes one, \
             and `solve --plan` only a table to read",
        )
    })
}

struct WholePlan<'a>(Timetable<'a>);

impl Shape for WholePlan<'_> {
    type Value = Plan;

    fn other<E: Error>(self, found: Found) -> Result<Plan, E> {
        Err(found.unwanted(format_args!("a plan"), "an object"))
    }

    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<Plan, A::Error> {
        let mut plan = Plan::default();
        let mut keys = Keys::new(["version", "from", "to", "at", "by", "cost", "trains", "meals"]);
        while let Some(key) = keys.next(&mut object)? {
            match key {
                "trains" => {
                    plan.trains = object.next_value_seed(Seed(Trains(self.0.trains().len())))?;
                }
                "meals" => {
                    plan.meals = object.next_value_seed(Seed(Meals(self.0.meals().len())))?;
                }
                _ => set(&mut plan, key, object.next_value_seed(Seed(Anything))?)?,
            }
        }
        keys.require("version", format_args!("the plan"))?;
        keys.require("trains", format_args!("the plan"))?;
        let listed = [("trains", plan.trains.len()), ("meals", plan.meals.len())];
        match listed.iter().find(|&&(_, len)| len > 0 && plan.cost == Some(None)) {
            Some((key, _)) => Err(Error::custom(format_args!(
                "\"cost\" is null, which says that there is no journey, but {key:?} is not empty"
            ))),
            None => Ok(plan),
        }
    }
}

fn set<E: Error>(plan: &mut Plan, key: &'static str, found: Found) -> Result<(), E> {
    match (key, found) {
        ("from", _) => plan.trip.from = found.optional(format_args!("{key:?}"))?,
        ("to", _) => plan.trip.to = found.optional(format_args!("{key:?}"))?,
        // Version 1 allows unknown keys, so an older plan may use these two for its own ends.
        ("at" | "by", Found::Other(_)) => plan.ignored.push(key),
        ("at", _) => plan.trip.at = found.optional(format_args!("{key:?}"))?,
        ("by", _) => plan.trip.by = found.optional(format_args!("{key:?}"))?,
        ("cost", Found::Null) => plan.cost = Some(None),
        ("cost", _) => plan.cost = Some(Some(found.whole(format_args!("{key:?}"), MOST_COST)?)),
        // Refused at once, since another version may differ in all that follows.
        _ => match found.amount(format_args!("{key:?}"))? {
            VERSION => plan.version = VERSION,
            other => {
                return Err(E::custom(format_args!(
                    "the plan has version {other}, but this startrain reads version {VERSION}"
                )));
            }
        },
    }
    Ok(())
}

/// Reads the list under `key` through `next`, which takes an index. Returns the first `keep`
/// entries, and the number of all.
fn entries<T, E: Error>(
    key: &str,
    keep: usize,
    mut next: impl FnMut(usize) -> Result<Option<T>, E>,
) -> Result<(Vec<T>, usize), E> {
    let mut kept = vec![];
    for index in 0..=MAX_COUNT as usize {
        let Some(entry) = next(index)? else { return Ok((kept, index)) };
        kept.extend((index < keep).then_some(entry));
    }
    Err(E::custom(format_args!("{key:?} lists more than the limit of {MAX_COUNT}")))
}

/// The trains of a journey, in a timetable with so many.
struct Trains(usize);

impl Shape for Trains {
    type Value = Vec<u32>;

    fn other<E: Error>(self, found: Found) -> Result<Vec<u32>, E> {
        Err(found.unwanted(format_args!("\"trains\""), "a list"))
    }

    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<u32>, A::Error> {
        // No train can be taken twice, so a longer list has its first illegal step among these.
        let (trains, _) = entries("trains", self.0 + 1, |step| {
            let found = list.next_element_seed(Seed(Anything))?;
            found.map(|found| found.amount(format_args!("step {step} of \"trains\""))).transpose()
        })?;
        Ok(trains)
    }
}

/// The meals of a plan, in a timetable with so many. A plan lists all or none.
struct Meals(usize);

impl Shape for Meals {
    type Value = Vec<PlannedMeal>;

    fn other<E: Error>(self, found: Found) -> Result<Self::Value, E> {
        Err(found.unwanted(format_args!("\"meals\""), "a list"))
    }

    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let Self(due) = self;
        match entries("meals", due, |meal| list.next_element_seed(Seed(OneMeal(meal))))? {
            (meals, listed) if listed == 0 || listed == due => Ok(meals),
            (_, listed) => Err(Error::custom(format_args!(
                "\"meals\" lists {listed}, but the timetable has {due}: list every meal, or none"
            ))),
        }
    }
}

/// The meal with this index.
struct OneMeal(usize);

impl Shape for OneMeal {
    type Value = PlannedMeal;

    fn other<E: Error>(self, found: Found) -> Result<PlannedMeal, E> {
        Err(found.unwanted(format_args!("meal {} of \"meals\"", self.0), "an object"))
    }

    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<PlannedMeal, A::Error> {
        let (Self(index), mut meal) = (self, PlannedMeal::default());
        let mut keys = Keys::new(["time", "train", "planet", "price"]);
        while let Some(key) = keys.next(&mut object)? {
            let found = object.next_value_seed(Seed(Anything))?;
            let optional = || found.optional(format_args!("{key:?} of meal {index}"));
            match key {
                "train" => meal.train = optional()?,
                "planet" => meal.planet = optional()?,
                "price" => meal.price = optional()?,
                _ => meal.time = found.amount(format_args!("{key:?} of meal {index}"))?,
            }
        }
        keys.require("time", format_args!("meal {index}")).map(|()| meal)
    }
}

//! Asks a question, with as much memory as it takes.

use startrain::railway::{Leg, PaidMeal, Question, RailwayError};

use super::fares::Fares;

/// A journey that owns its lists.
pub struct Answer {
    pub cost: u64,
    pub arrives: u32,
    pub legs: Vec<Leg>,
    pub meals: Vec<PaidMeal>,
}

pub fn best(
    question: Question<'_, Fares<'_>>,
    arena: &mut [u8],
) -> Result<Option<Answer>, RailwayError> {
    let mut legs = vec![Leg::BLANK; 64];
    loop {
        match question.plan(arena, &mut legs) {
            Err(RailwayError::TooManyLegs { needed, .. }) => legs.resize(needed, Leg::BLANK),
            found => {
                return Ok(found?.map(|journey| Answer {
                    cost: journey.cost(),
                    arrives: journey.arrives(),
                    legs: journey.legs().into(),
                    meals: journey.meals().collect(),
                }));
            }
        }
    }
}

/// Every journey that no other beats on both cost and arrival, the cheapest first.
pub fn choices(
    mut question: Question<'_, Fares<'_>>,
    start: u32,
    arena: &mut [u8],
) -> Result<Vec<Answer>, RailwayError> {
    let mut choices = vec![];
    // Of the cheapest journeys, the best is the earliest. So any that is earlier is also dearer.
    while let Some(answer) = best(question, arena)? {
        let arrives = answer.arrives;
        choices.push(answer);
        if arrives == start {
            break;
        }
        question = question.by(arrives - 1);
    }
    Ok(choices)
}

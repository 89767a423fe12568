//! What `solve` asks the library, and gets back.

use startrain::{Error, Itinerary, Query, Serving};

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    Cost,
    Costs,
    Journey,
}

/// Trains have the numbers that they have in the file.
pub enum Answer {
    Cost(Option<u64>),
    Costs(Vec<Option<u64>>),
    Journey(Option<Journey>),
}

pub struct Journey {
    pub cost: u64,
    pub trains: Vec<u32>,
    pub meals: Vec<Serving>,
}

impl From<Itinerary<'_>> for Journey {
    fn from(found: Itinerary<'_>) -> Self {
        Self { cost: found.cost(), trains: found.trains().into(), meals: found.meals().into() }
    }
}

pub fn by_query(query: Query<'_>, question: Question) -> Result<Answer, Error> {
    let arena = &mut vec![];
    Ok(match question {
        Question::Cost => Answer::Cost(query.cost(arena)?),
        Question::Costs => Answer::Costs(query.costs(arena, &mut vec![])?.into()),
        Question::Journey => {
            Answer::Journey(query.itinerary(arena, &mut vec![], &mut vec![])?.map(Journey::from))
        }
    })
}

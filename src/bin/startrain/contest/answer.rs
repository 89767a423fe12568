//! What `solve` asks the library, and gets back.

use startrain::{Error, Itinerary, Place, Scan, Serving, Timetable};

use super::departures::Departures;
use super::sizes::ScanSize;
use super::trip::Trip;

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

impl Journey {
    fn renumbered(mut self, numbers: &[u32]) -> Self {
        let on_board = self.meals.iter_mut().filter_map(|serving| match &mut serving.place {
            Place::Train(train) => Some(train),
            Place::Planet(_) => None,
        });
        self.trains.iter_mut().chain(on_board).for_each(|train| *train = numbers[*train as usize]);
        self
    }
}

pub fn by_query(timetable: Timetable<'_>, trip: Trip, question: Question) -> Result<Answer, Error> {
    let (query, arena) = (trip.query(timetable), &mut vec![]);
    Ok(match question {
        Question::Cost => Answer::Cost(query.cost(arena)?),
        Question::Costs => Answer::Costs(query.costs(arena, &mut vec![])?.into()),
        Question::Journey => {
            Answer::Journey(query.itinerary(arena, &mut vec![], &mut vec![])?.map(Journey::from))
        }
    })
}

pub fn by_scan(
    timetable: Timetable<'_>,
    trip: Trip,
    question: Question,
) -> Result<Answer, Box<dyn std::error::Error>> {
    let Departures { trains, numbers } = Departures::of(timetable);
    let mut arena = ScanSize::of(timetable)?.arena()?;
    let mut trail;
    let mut scan = if question == Question::Journey {
        trail = vec![0; trains.len()];
        Scan::with_trail(trip.query(timetable), &mut arena, &mut trail)?
    } else {
        Scan::new(trip.query(timetable), &mut arena)?
    };
    // The reader has refused any invalid train, by its number in the file.
    trains.iter().try_for_each(|&train| scan.push(train))?;

    Ok(match question {
        Question::Cost => Answer::Cost(scan.cost(trip.destination(timetable))?),
        Question::Costs => Answer::Costs(scan.costs(&mut vec![])?.into()),
        Question::Journey => {
            let (mut taken, mut meals) = (vec![], vec![]);
            let found = scan.itinerary(trains.iter().copied(), &mut taken, &mut meals)?;
            Answer::Journey(found.map(|found| Journey::from(found).renumbered(&numbers)))
        }
    })
}

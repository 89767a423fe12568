//! Asks a question, with as much memory as it takes.

use startrain::railway::{
    Journey, Leg, PaidMeal, Question, Railway, RailwayError, Station, Tariff,
};

/// What was asked, without its fares and meals.
pub struct Asked<'a> {
    pub railway: &'a Railway<'a>,
    pub from: Station,
    pub to: Station,
    pub at: u32,
    pub by: u32,
    pub change: u32,
    pub is_arriving: bool,
    /// Whether the deadline, or if it is arriving the start, was left to its default.
    pub is_open_ended: bool,
}

impl<'a> Asked<'a> {
    pub fn question(&self) -> Question<'a> {
        let Self { railway, from, to, at, by, .. } = *self;
        let question = match self.is_arriving {
            true => Question::arriving(railway, from, to, by).at(at),
            false => Question::new(railway, from, to, at).by(by),
        };
        question.change_time(self.change)
    }
}

/// A journey that owns its lists.
pub struct Answer {
    pub cost: u64,
    pub departs: u32,
    pub arrives: u32,
    pub rides: usize,
    pub legs: Vec<Leg>,
    pub meals: Vec<PaidMeal>,
}

impl From<Journey<'_>> for Answer {
    fn from(journey: Journey<'_>) -> Self {
        Self {
            cost: journey.cost(),
            departs: journey.departs(),
            arrives: journey.arrives(),
            rides: journey.rides(),
            legs: journey.legs().into(),
            meals: journey.meals().collect(),
        }
    }
}

/// The best journey, and then each [next](Question::following) one, up to so many in all.
pub fn next<T: Tariff + Copy>(
    question: Question<'_, T>,
    count: usize,
    arena: &mut [u8],
) -> Result<Vec<Answer>, RailwayError> {
    series(question, count, arena, Question::following)
}

/// Every journey that no other beats on both cost and arrival, the cheapest first. If the question
/// `is_arriving`, the time that counts is that of leaving.
pub fn choices<T: Tariff + Copy>(
    question: Question<'_, T>,
    is_arriving: bool,
    arena: &mut [u8],
) -> Result<Vec<Answer>, RailwayError> {
    // Of the cheapest journeys, the best has the best time. So any with a better time is dearer.
    series(question, usize::MAX, arena, |question, journey| {
        let (departs, arrives) = (journey.departs(), journey.arrives());
        if is_arriving {
            (departs < question.deadline()).then(|| question.at(departs + 1))
        } else {
            (arrives > question.start()).then(|| question.by(arrives - 1))
        }
    })
}

/// Up to `count` answers, where each but the first answers the question that `follows` the last.
fn series<'a, T: Tariff + Copy>(
    first: Question<'a, T>,
    count: usize,
    arena: &mut [u8],
    follows: impl Fn(Question<'a, T>, &Journey<'_>) -> Option<Question<'a, T>>,
) -> Result<Vec<Answer>, RailwayError> {
    let (mut answers, mut unasked) = (vec![], Some(first));
    while let Some(question) = unasked.filter(|_| answers.len() < count) {
        let found = with_legs(|legs| {
            let journey = question.plan(arena, legs)?;
            Ok(journey.map(|journey| (Answer::from(journey), follows(question, &journey))))
        });
        match found {
            Ok(Some((answer, next))) => {
                answers.push(answer);
                unasked = next;
            }
            Ok(None) => break,
            // The list has run past the feed's last train.
            Err(RailwayError::NotCovered { .. }) if !answers.is_empty() => break,
            Err(error) => return Err(error),
        }
    }
    Ok(answers)
}

/// Gives a `search` as many legs as it needs.
pub fn with_legs<T>(
    mut search: impl FnMut(&mut [Leg]) -> Result<T, RailwayError>,
) -> Result<T, RailwayError> {
    let mut legs = vec![Leg::BLANK; 64];
    loop {
        match search(&mut legs) {
            Err(RailwayError::TooManyLegs { needed, .. }) => legs.resize(needed, Leg::BLANK),
            outcome => return outcome,
        }
    }
}

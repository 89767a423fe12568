//! Asks a question, with as much memory as it takes.

use startrain::railway::{
    Journey, Leg, PaidMeal, Question, Railway, RailwayError, Station, Tariff,
};

/// Where no arena can be promised, this holds all that a search can use.
const LARGEST_ARENA: usize = 1 << 27;

/// What was asked, without its fares and meals.
#[derive(Clone, Copy)]
pub struct Asked {
    pub from: Station,
    pub to: Station,
    pub at: u32,
    pub by: u32,
    pub change: u32,
    pub is_arriving: bool,
    /// Whether the deadline, or if it is arriving the start, was left to its default.
    pub is_open_ended: bool,
}

impl Asked {
    pub fn question<'a>(&self, railway: &'a Railway<'a>) -> Question<'a> {
        let Self { from, to, at, by, .. } = *self;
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

/// What a search works in. It grows until the search fits.
pub struct Memory {
    arena: Vec<u8>,
    legs: Vec<Leg>,
}

impl Memory {
    /// Starts with the bytes of arena that a budget gives, if it gives any.
    pub fn new(bytes: Option<usize>) -> Self {
        Self { arena: vec![0; bytes.unwrap_or(LARGEST_ARENA)], legs: vec![Leg::BLANK; 64] }
    }

    /// Starts a `search` again whenever it has too little. Delays can outgrow any budget.
    pub fn lend<T>(
        &mut self,
        mut search: impl FnMut(&mut [u8], &mut [Leg]) -> Result<T, RailwayError>,
    ) -> Result<T, RailwayError> {
        use RailwayError::{ArenaFull, ArenaTooSmall, TooManyLegs};
        loop {
            match search(&mut self.arena, &mut self.legs) {
                Err(TooManyLegs { needed, .. }) => self.legs.resize(needed, Leg::BLANK),
                Err(ArenaFull | ArenaTooSmall { .. }) if self.arena.len() < LARGEST_ARENA => {
                    self.arena = vec![0; 2 * self.arena.len()];
                }
                outcome => return outcome,
            }
        }
    }
}

/// The best journey, and then each [next](Question::following) one, up to so many in all.
pub fn next<T: Tariff + Copy>(
    question: Question<'_, T>,
    count: usize,
    memory: &mut Memory,
) -> Result<Vec<Answer>, RailwayError> {
    series(question, count, memory, Question::following)
}

/// Up to so many [good journeys](Question::good_journeys).
pub fn good<T: Tariff + Copy>(
    question: Question<'_, T>,
    count: usize,
    memory: &mut Memory,
) -> Result<Vec<Answer>, RailwayError> {
    memory.lend(|arena, legs| {
        let mut list = question.good_journeys();
        let next = || list.next(arena, legs).map(|found| found.map(Answer::from)).transpose();
        std::iter::from_fn(next).take(count).collect()
    })
}

/// Every journey that no other beats on both cost and arrival, the cheapest first. If the question
/// `is_arriving`, the time that counts is that of leaving.
pub fn choices<T: Tariff + Copy>(
    question: Question<'_, T>,
    is_arriving: bool,
    memory: &mut Memory,
) -> Result<Vec<Answer>, RailwayError> {
    // Of the cheapest journeys, the best has the best time. So any with a better time is dearer.
    series(question, usize::MAX, memory, |question, journey| {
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
    memory: &mut Memory,
    follows: impl Fn(Question<'a, T>, &Journey<'_>) -> Option<Question<'a, T>>,
) -> Result<Vec<Answer>, RailwayError> {
    let (mut answers, mut unasked) = (vec![], Some(first));
    while let Some(question) = unasked.filter(|_| answers.len() < count) {
        let found = memory.lend(|arena, legs| {
            let journey = question.plan(arena, legs)?;
            unasked = journey.and_then(|journey| follows(question, &journey));
            Ok(journey.map(Answer::from))
        });
        match found {
            // The list has run past the feed's last train.
            Err(RailwayError::NotCovered { .. }) if !answers.is_empty() => break,
            found => answers.extend(found?),
        }
    }
    Ok(answers)
}

//! Finds the best journey in one [pass] through the departures, and then [traces](trace) its legs.
//!
//! Every question takes this one path. Arriving by a time only ranks scores in another order, and
//! meals only turn a station's one score into a queue. No list of the day's departures is ever
//! made: each active run is a cursor into the image, and an [agenda] says which departs next.

mod agenda;
mod stays;

mod offers;
mod runs;
mod stations;

mod layout;

mod pass;

mod trace;

mod good;

use core::{fmt, mem};

use super::error::{PassError, RailwayError};
use super::journey::{Journey, Leg};
use super::question::{Free, Question, Tariff};
use crate::engine::memory::Table;
pub use good::GoodJourneys;
pub use layout::Budget;
use layout::Tables;
use pass::{Found, Pass};
use trace::Trace;

/// A step is about the work of one departure.
const STEPS_PER_PIECE: u32 = 64;

/// A journey comes with what is left of the list of legs.
type Answer<'a> = Result<Option<(Journey<'a>, &'a mut [Leg])>, RailwayError>;

impl<'a, T: Tariff> Question<'a, T> {
    /// The best journey, or `None` if there is none by the deadline.
    ///
    /// A [`Budget`] gives a size of `arena` that is enough. A smaller one often is too, and may be
    /// tried. Its alignment and contents do not matter. `legs` needs an entry for each run and
    /// each walk, for which 16 is ample on most railways. The journey is written to its front.
    ///
    /// # Errors
    ///
    /// Those of [`search`](Self::search) and [`Search::finish`].
    pub fn plan(
        self,
        arena: &mut [u8],
        legs: &'a mut [Leg],
    ) -> Result<Option<Journey<'a>>, RailwayError> {
        Ok(self.plan_with_room(arena, legs)?.map(|(journey, _)| journey))
    }

    fn plan_with_room(self, arena: &mut [u8], legs: &'a mut [Leg]) -> Answer<'a> {
        // Moving the search out of its result would put a second one on the stack.
        match &mut self.search(arena, legs) {
            Ok(search) => search.finish_with_room(),
            Err(error) => Err(*error),
        }
    }

    /// Starts to [`plan`](Self::plan), and leaves the work to be done a piece at a time.
    ///
    /// # Errors
    ///
    /// The first fault of the question, or [`RailwayError::ArenaTooSmall`].
    #[inline(never)] // Its copies then share no frame with the work: 280 bytes less of stack.
    pub fn search<'m>(
        self,
        arena: &'m mut [u8],
        legs: &'a mut [Leg],
    ) -> Result<Search<'a, 'm, T>, RailwayError>
    where
        'a: 'm,
    {
        self.validate()?;
        Tables::check(&self.railway.header, self.meals.count(), arena.len())?;
        Ok(Search {
            journey: Journey { cost: 0, arrives: 0, legs: &[], meals: self.meals },
            trace: Trace::new(legs, self.to),
            stage: Stage::Unstarted,
            pass: Pass::new(self, arena)?,
        })
    }

    /// The best journey, and then each [next one](Self::following), all in the same arena.
    ///
    /// Each takes its legs from the front of what is left of `legs`, so all can be held at once.
    /// For [`arriving`](Question::arriving), the latest comes first. The list ends when no time is
    /// left, or after an error. A tariff that is not `Clone` can be given by reference.
    ///
    /// ```
    /// use startrain::heapless::Vec;
    /// use startrain::railway::{Leg, Question, Railway};
    ///
    /// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
    /// let (from, to) = (railway.find("Seaholm")?, railway.find("High Tarn")?);
    /// let question = Question::new(&railway, from, to, railway.parse_time("2027-03-02T07:30")?);
    ///
    /// let (mut arena, mut legs) = ([0; 4096], [Leg::BLANK; 24]);
    /// let next = question.journeys(&mut arena, &mut legs).take(3);
    /// let next: Vec<_, 3> = next.collect::<Result<_, _>>()?;
    /// assert!(next[0].departs() < next[1].departs() && next[1].departs() < next[2].departs());
    /// # Ok::<(), startrain::railway::RailwayError>(())
    /// ```
    pub fn journeys<'m>(
        self,
        arena: &'m mut [u8],
        mut legs: &'a mut [Leg],
    ) -> impl Iterator<Item = Result<Journey<'a>, RailwayError>> + use<'a, 'm, T>
    where
        T: Clone,
    {
        let mut next = Some(self);
        core::iter::from_fn(move || {
            let question = next.take()?;
            let found = question.clone().plan_with_room(arena, mem::take(&mut legs)).transpose()?;
            Some(found.map(|(journey, room)| {
                (next, legs) = (question.following(&journey), room);
                journey
            }))
        })
    }
}

#[derive(Clone, Copy)]
enum Stage {
    /// Starting the first pass is left to the first piece, which spares the stack a copy of it.
    Unstarted,
    Seeking,
    Tracing,
    Found,
    NoJourney,
    Failed(PassError),
}

/// A question that is being answered, so that other tasks can run between the pieces of work.
///
/// ```
/// use startrain::railway::{Leg, Question, Railway};
///
/// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
/// let (from, to) = (railway.find("Seaholm")?, railway.find("High Tarn")?);
/// let question = Question::new(&railway, from, to, railway.parse_time("2027-03-02T07:30")?);
///
/// let (mut arena, mut legs) = ([0; 4096], [Leg::BLANK; 16]);
/// let mut search = question.search(&mut arena, &mut legs)?;
/// while search.step() {
///     // Yield to other tasks, feed a watchdog, or give up by dropping the search.
/// }
/// assert_eq!(search.finish()?.map(|journey| journey.legs().len()), Some(3));
/// # Ok::<(), startrain::railway::RailwayError>(())
/// ```
///
/// The journey keeps what has the lifetime `'a`. The arena is only borrowed for `'m`. So a search
/// that outlives a function needs the railway, the arena and the lists in statics.
#[must_use = "a search does nothing until it is stepped or finished"]
pub struct Search<'a, 'm, T = Free> {
    pass: Pass<'m, T>,
    stage: Stage,
    /// All but its legs, once the first pass is over.
    journey: Journey<'a>,
    trace: Trace<'a>,
}

impl<'a, T: Tariff> Search<'a, '_, T> {
    /// Does a piece of the work, and says whether more is left. Any error waits for
    /// [`finish`](Self::finish).
    ///
    /// A piece is about 64 departures, walks and links, or more if one departure has more walks
    /// and links. Now and then a piece also visits every station and the whole arena, to collect
    /// what no longer matters or to begin tracing another leg.
    #[must_use = "it says whether more is left"]
    pub fn step(&mut self) -> bool {
        self.stage = self.work().unwrap_or_else(Stage::Failed);
        matches!(self.stage, Stage::Seeking | Stage::Tracing)
    }

    /// Does whatever work is left, and gives the best journey, or `None` if there is none.
    ///
    /// # Errors
    ///
    /// [`RailwayError::ArenaFull`], [`RailwayError::TooManyLegs`], [`RailwayError::TooLarge`],
    /// [`RailwayError::TariffChanged`], or [`RailwayError::ImageDamaged`] if the image's header
    /// proves false.
    #[inline]
    pub fn finish(mut self) -> Result<Option<Journey<'a>>, RailwayError> {
        Ok(self.finish_with_room()?.map(|(journey, _)| journey))
    }

    #[inline]
    fn finish_with_room(&mut self) -> Answer<'a> {
        while self.step() {}
        match self.stage {
            Stage::Failed(error) => Err(error.into()),
            Stage::Found => {
                let (legs, room) = self.trace.finish()?;
                Ok(Some((Journey { legs, ..self.journey }, room)))
            }
            _ => Ok(None),
        }
    }

    /// Traces a journey that the pass has found.
    fn finish_with(&mut self, found: Option<Found>) -> Result<Option<Journey<'a>>, RailwayError> {
        self.pass.end_with(found);
        self.stage = Stage::Seeking;
        Ok(self.finish_with_room()?.map(|(journey, _)| journey))
    }

    /// Does a piece of the work, and gives the stage after it.
    fn work(&mut self) -> Result<Stage, PassError> {
        match self.stage {
            Stage::Unstarted => return self.pass.seek_destination().map(|()| Stage::Seeking),
            Stage::Seeking | Stage::Tracing if self.pass.work(STEPS_PER_PIECE)? => {}
            _ => return Ok(self.stage),
        }
        if let Stage::Seeking = self.stage {
            let Some(found) = self.pass.found() else { return Ok(Stage::NoJourney) };
            (self.journey.cost, self.journey.arrives) = (found.score.cost(), found.arrives);
        }
        Ok(if self.trace.extend(&mut self.pass)? { Stage::Found } else { Stage::Tracing })
    }
}

impl<T> fmt::Debug for Search<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").finish_non_exhaustive()
    }
}

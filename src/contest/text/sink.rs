//! Where the reader sends what it reads.

use crate::contest::error::Error;
use crate::contest::timetable::Train;
use crate::engine::meal::Meal;

/// Receives the records of a text from a [`Reader`](super::Reader), as they are read.
///
/// The header comes first, then every planet, every train and every meal, in the order of the text.
/// Each record is valid, and there are never more than the header says. A method that you leave
/// out ignores its records. The text may still prove to be wrong further on, so trust what has
/// arrived only once [`finish`](super::Reader::finish) succeeds.
///
/// An error from any method ends the reading, and comes back with its line as
/// [`ReadError::rejection`](super::ReadError::rejection). To stop for a reason of your own, keep
/// the reason in the sink and return [`Error::Cancelled`].
///
/// ```
/// use startrain::text::{Reader, Sink};
/// use startrain::{Error, Train};
///
/// struct FirstFreeTrain(Option<Train>);
///
/// impl Sink for FirstFreeTrain {
///     fn train(&mut self, train: Train) -> Result<(), Error> {
///         if train.fare > 0 {
///             return Ok(());
///         }
///         self.0 = Some(train);
///         Err(Error::Cancelled)
///     }
/// }
///
/// let mut sink = FirstFreeTrain(None);
/// let text = b"2 3 0\n20 30\n0 1 1 15 10\n0 1 2 16 0\n0 1 3 17 0\n";
/// let stop = Reader::new(&mut sink).feed(text).unwrap_err();
/// assert_eq!((stop.line(), stop.rejection()), (4, Some(Error::Cancelled)));
/// assert_eq!(sink.0.unwrap().departs, 2);
/// ```
#[expect(unused_variables, reason = "the names document the methods")]
pub trait Sink {
    /// Takes the counts. Each is at most [`MAX_COUNT`](crate::MAX_COUNT), and there is a planet.
    ///
    /// # Errors
    ///
    /// Any, to end the reading.
    fn header(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        Ok(())
    }

    /// Takes the next planet, with the price of a meal there.
    ///
    /// # Errors
    ///
    /// Any, to end the reading.
    fn planet(&mut self, price: u32) -> Result<(), Error> {
        Ok(())
    }

    /// Takes the next train.
    ///
    /// # Errors
    ///
    /// Any, to end the reading.
    fn train(&mut self, train: Train) -> Result<(), Error> {
        Ok(())
    }

    /// Takes the next meal.
    ///
    /// # Errors
    ///
    /// Any, to end the reading.
    fn meal(&mut self, meal: Meal) -> Result<(), Error> {
        Ok(())
    }
}

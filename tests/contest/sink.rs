//! A caller's own sink: what it is given, in what order, and how it ends the reading.

use startrain::text::{ReadError, Reader, Sink, Store};
use startrain::{Error, FixedTimetable, Meal, Train};

const TEXT: &str = "1 2 trains\n2 2 2\n20 30\n0 1 1 15 10\n1 0 20 30 5\n16 19\n7 7\n           ";

/// Writes down each call, and fails the one that has number `fails_at`.
#[derive(Default)]
struct Log {
    calls: Vec<Vec<u32>>,
    fails_at: Option<(usize, Error)>,
}

impl Log {
    fn note(&mut self, numbers: &[u32]) -> Result<(), Error> {
        self.calls.push(numbers.to_vec());
        match self.fails_at {
            Some((call, error)) if call + 1 == self.calls.len() => Err(error),
            _ => Ok(()),
        }
    }
}

impl Sink for Log {
    fn header(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        self.note(&[planets as u32, trains as u32, meals as u32])
    }

    fn planet(&mut self, price: u32) -> Result<(), Error> {
        self.note(&[price])
    }

    fn train(&mut self, train: Train) -> Result<(), Error> {
        self.note(&[train.from, train.to, train.departs, train.arrives, train.fare])
    }

    fn meal(&mut self, meal: Meal) -> Result<(), Error> {
        self.note(&[meal.opens, meal.closes])
    }
}

const CALLS: [&[u32]; 7] =
    [&[2, 2, 2], &[20], &[30], &[0, 1, 1, 15, 10], &[1, 0, 20, 30, 5], &[16, 19], &[7, 7]];

/// Feeds every chunk, even after an error.
fn read(sink: &mut impl Sink, text: &str, chunk: usize) -> Result<(), ReadError> {
    let mut reader = Reader::new(sink);
    text.as_bytes().chunks(chunk).for_each(|chunk| _ = reader.feed(chunk));
    reader.finish()
}

#[test]
fn a_sink_gets_the_header_and_each_record_once() {
    for chunk in 1..=TEXT.len() {
        let mut log = Log::default();
        assert_eq!(read(&mut log, TEXT, chunk), Ok(()));
        assert_eq!(log.calls, CALLS);
    }
}

#[test]
fn a_sink_ends_the_reading_with_its_own_error() {
    for (call, line) in [2, 3, 3, 4, 5, 6, 7].into_iter().enumerate() {
        for (error, chunk) in [(Error::Cancelled, 1), (Error::NoPlanets, TEXT.len())] {
            let mut log = Log { fails_at: Some((call, error)), ..Log::default() };
            let stop = read(&mut log, TEXT, chunk).unwrap_err();
            assert_eq!((stop.line(), stop.rejection()), (line, Some(error)));
            assert_eq!(log.calls, CALLS[..=call]);
            let cancelled = format!("line {line}: the reading was cancelled");
            assert_eq!(stop.to_string().starts_with(&cancelled), error == Error::Cancelled);
        }
    }
}

#[test]
fn a_sink_never_gets_an_invalid_or_surplus_record() {
    let mistakes =
        [("2 2 2", "0 2 2", 0), ("1 0 20", "1 2 20", 4), ("7 7", "7 6", 6), ("7 7", "7 7 8 8", 7)];
    for (right, wrong, calls) in mistakes {
        let mut log = Log::default();
        assert!(read(&mut log, &TEXT.replace(right, wrong), 100).is_err());
        assert_eq!(log.calls, CALLS[..calls]);
    }
}

#[test]
fn a_sink_may_ignore_everything() {
    struct Nothing;
    impl Sink for Nothing {}
    assert_eq!(read(&mut Nothing, TEXT, 100), Ok(()));
}

#[test]
fn a_store_bound_is_enough_for_a_reader() {
    fn fill<S: Store + Default>() -> S {
        let mut store = S::default();
        let mut reader: Reader<'_, S> = Reader::new(&mut store);
        reader.feed(TEXT.as_bytes()).and_then(|()| reader.finish()).unwrap();
        store
    }
    assert_eq!(fill::<FixedTimetable<2, 2, 2>>().as_timetable().prices(), [20, 30]);
}

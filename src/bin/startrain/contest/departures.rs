//! A file's trains in order of departure, as a scan takes them.

use startrain::{Timetable, Train};

pub struct Departures {
    pub trains: Vec<Train>,
    /// The number in the file of each of them.
    pub numbers: Vec<u32>,
}

impl Departures {
    /// Trains that depart together keep their order, so ties fall as they do in the file.
    pub fn of(timetable: Timetable<'_>) -> Self {
        let mut numbered: Vec<(Train, u32)> = timetable.trains().iter().copied().zip(0..).collect();
        numbered.sort_by_key(|(train, _)| train.departs);
        let (trains, numbers) = numbered.into_iter().unzip();
        Self { trains, numbers }
    }
}

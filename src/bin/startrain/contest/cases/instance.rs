//! A timetable whose records can be edited.

use std::fmt;

use startrain::{Meal, Timetable, Train};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Instance {
    pub prices: Vec<u32>,
    pub trains: Vec<Train>,
    pub meals: Vec<Meal>,
}

impl Instance {
    pub fn timetable(&self) -> Timetable<'_> {
        Timetable::new(&self.prices, &self.trains, &self.meals)
    }

    pub fn last_planet(&self) -> u32 {
        self.prices.len() as u32 - 1
    }

    /// N, M and W.
    pub fn counts(&self) -> [u32; 3] {
        [self.prices.len(), self.trains.len(), self.meals.len()].map(|count| count as u32)
    }

    /// Every time that occurs, once and in order.
    pub fn instants(&self) -> Vec<u32> {
        let rides = self.trains.iter().flat_map(|train| [train.departs, train.arrives]);
        let windows = self.meals.iter().flat_map(|meal| [meal.opens, meal.closes]);
        let mut instants = Vec::from_iter(rides.chain(windows));
        instants.sort_unstable();
        instants.dedup();
        instants
    }

    pub fn retime(&mut self, new: impl Fn(u32) -> u32) {
        for train in &mut self.trains {
            (train.departs, train.arrives) = (new(train.departs), new(train.arrives));
        }
        for meal in &mut self.meals {
            *meal = Meal { opens: new(meal.opens), closes: new(meal.closes) };
        }
    }

    /// Numbers the instants from 1, which changes no answer. Returns the last.
    pub fn close_gaps(&mut self) -> u32 {
        let instants = self.instants();
        self.retime(|time| instants.partition_point(|&other| other <= time) as u32);
        instants.len() as u32
    }

    /// Spreads the instants evenly from 1 to `last`. If they are too many, neighbours merge.
    pub fn spread(&mut self, last: u32) {
        let gaps = u64::from(self.close_gaps().max(2) - 1);
        self.retime(|time| 1 + (u64::from(time - 1) * u64::from(last - 1) / gaps) as u32);
        for train in &mut self.trains {
            train.departs = train.departs.min(last - 1);
            train.arrives = train.arrives.max(train.departs + 1);
        }
    }

    /// Renumbers the planets of the trains. Drops those that lose an end, or get two equal ones.
    pub fn reroute(&mut self, new: impl Fn(u32) -> Option<u32>) {
        let reroute = |train: &Train| {
            let (from, to) = (new(train.from)?, new(train.to)?);
            (from != to).then_some(Train { from, to, ..*train })
        };
        self.trains = self.trains.iter().filter_map(reroute).collect();
    }
}

impl From<Timetable<'_>> for Instance {
    fn from(timetable: Timetable<'_>) -> Self {
        let (prices, trains, meals) = (timetable.prices(), timetable.trains(), timetable.meals());
        Self { prices: prices.into(), trains: trains.into(), meals: meals.into() }
    }
}

/// The text format.
impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} {} {}", self.prices.len(), self.trains.len(), self.meals.len())?;
        writeln!(f, "{}", self.prices.iter().map(u32::to_string).collect::<Vec<_>>().join(" "))?;
        for Train { from, to, departs, arrives, fare } in &self.trains {
            writeln!(f, "{from} {to} {departs} {arrives} {fare}")?;
        }
        self.meals.iter().try_for_each(|Meal { opens, closes }| writeln!(f, "{opens} {closes}"))
    }
}

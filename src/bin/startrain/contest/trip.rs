//! Where and when the travellers go, as the options or a plan give it.

use serde::Serialize;
use startrain::{Meal, Query, Timetable};

use crate::error::CommandError;

#[derive(Clone, Copy, Default, clap::Args, Serialize)]
pub struct Trip {
    /// The planet to start on [default: 0]
    #[arg(long, value_name = "P", value_parser = whole, allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<u32>,
    /// The planet to end on [default: the last]
    #[arg(long, value_name = "P", value_parser = whole, allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<u32>,
    /// The time to start, in the timetable's own unit [default: 0]
    #[arg(long, value_name = "TIME", value_parser = whole, allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<u32>,
    /// The latest time to arrive
    #[arg(long, value_name = "TIME", value_parser = whole, allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by: Option<u32>,
}

fn whole(text: &str) -> Result<u32, String> {
    text.parse().map_err(|_| format!("give a whole number from 0 to {}, as in the file", u32::MAX))
}

impl Trip {
    /// Refuses options that are wrong whatever the timetable, before a file is read and blamed.
    pub fn validate(self) -> Result<Self, CommandError> {
        match (self.at, self.by) {
            (Some(at), Some(by)) if by < at => Err(CommandError::Input(format!(
                "the deadline (--by {by}) is before the start time (--at {at})"
            ))),
            _ => Ok(self),
        }
    }

    /// Takes from `other` whatever is not given here.
    pub fn or(self, other: Self) -> Self {
        let (from, to) = (self.from.or(other.from), self.to.or(other.to));
        Self { from, to, at: self.at.or(other.at), by: self.by.or(other.by) }
    }

    /// The same trip, without an origin or a destination that is the default.
    pub fn shortened(self, timetable: Timetable<'_>) -> Self {
        let last = Self::default().destination(timetable);
        let (from, to) = (self.from.filter(|&from| from != 0), self.to.filter(|&to| to != last));
        Self { from, to, ..self }
    }

    pub fn origin(self) -> u32 {
        self.from.unwrap_or(0)
    }

    pub fn destination(self, timetable: Timetable<'_>) -> u32 {
        self.to.unwrap_or(timetable.prices().len() as u32 - 1)
    }

    pub fn start(self) -> u32 {
        self.at.unwrap_or(0)
    }

    /// Whether `meal` closes before the start.
    pub fn is_over(self, meal: &Meal) -> bool {
        meal.closes < self.start()
    }

    pub fn query(self, timetable: Timetable<'_>) -> Query<'_> {
        let query = Query::new(timetable).from(self.origin()).to(self.destination(timetable));
        query.at(self.start()).by(self.by.unwrap_or(u32::MAX))
    }
}

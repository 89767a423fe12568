//! `startrain rail plan`

use std::io::{self, Write};
use std::path::PathBuf;

use startrain::railway::{Budget, Question, Railway, RailwayError};
use startrain::{MAX_COUNT, Meal};

use super::answer::{self, Answer};
use super::fares::{Fare, Fares};
use super::source::with_railway;
use super::{amount, clock, json, names, table};
use crate::error::CommandError;

/// Where no arena can be promised, this holds all that a search can use.
const LARGEST_ARENA: usize = 1 << 27;

#[derive(clap::Args)]
pub struct Options {
    /// An image, or a GTFS feed's folder or zip
    railway: PathBuf,
    /// The origin: its name, or any part that only it has, in any case and without accents
    from: String,
    /// The destination, likewise
    to: String,
    /// The start: 2027-03-02T07:30, or 07:30 today, on the railway's clocks [default: now]
    #[arg(long, value_name = "TIME")]
    at: Option<String>,
    /// The latest arrival, likewise, or the next 07:30 [default: 24 hours after the start]
    #[arg(long, value_name = "TIME")]
    by: Option<String>,
    /// The least time for a change or a walk
    #[arg(long, value_name = "MINUTES", default_value = "3", value_parser = clock::change_seconds)]
    change: u32,
    /// The fare for boarding a train whose label begins so; the longest fit counts [repeatable]
    #[arg(long, value_name = "[LABEL=]AMOUNT", value_parser = Fare::parse)]
    fare: Vec<Fare>,
    /// A meal of every day, paid for if all of it is spent waiting at a station [repeatable]
    #[arg(long, value_name = "HH:MM-HH:MM", value_parser = clock::window, requires = "meal_price")]
    meal: Vec<(u32, u32)>,
    /// The price of a meal at every station but the origin and the destination
    #[arg(long, value_name = "AMOUNT", value_parser = amount::parse)]
    meal_price: Option<u32>,
    /// Print every journey that no other beats on both cost and arrival
    #[arg(long)]
    choices: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    with_railway(&options.railway, |railway, image| {
        let (from, to) = (names::find(railway, &options.from)?, names::find(railway, &options.to)?);
        let (at, by) = options.times(railway)?;
        let meal = options.meal_price.unwrap_or(0);
        let question = Question::new(railway, from, to, at).by(by).change_time(options.change);
        let question = question.tariff(Fares { railway, boarding: &options.fare, meal });

        let days = options.meal.iter().map(|&(opens, closes)| question.daily_meals(opens, closes));
        // One more than can be planned is enough to have it refused.
        let meals: Vec<Meal> = days.flatten().take(MAX_COUNT as usize + 1).collect();
        // A meal may close as that of the next day opens.
        let budget = Budget::new().meals(meals.len(), 2 * options.meal.len());
        let bytes = budget.change_time(options.change).arena_bytes(image);
        let (question, arena) =
            (question.meals(&meals), &mut vec![0; bytes.unwrap_or(LARGEST_ARENA)]);
        let answers = if options.choices {
            answer::choices(question, at, arena)
        } else {
            answer::best(question, arena).map(Vec::from_iter)
        };
        let answers = answers.map_err(|error| options.explain(error))?;
        Ok(options.write(out, railway, &answers, by)?)
    })
}

impl Options {
    /// The start time and the deadline.
    fn times(&self, railway: &Railway<'_>) -> Result<(u32, u32), CommandError> {
        let unread = |option: &str, text: &str| {
            let (first, last) = railway.dates();
            CommandError::Usage(format!(
                "{option} \"{text}\" is not a time such as {first}T07:30 or 07:30, \
                 within the feed's dates, {first} to {last}"
            ))
        };
        let at = match &self.at {
            Some(text) => clock::start(railway, text).ok_or_else(|| unread("--at", text))?,
            None => clock::now(),
        };
        let by = match &self.by {
            Some(text) => clock::deadline(railway, text, at).ok_or_else(|| unread("--by", text))?,
            None => at.saturating_add(24 * 3600),
        };
        Ok((at, by))
    }

    fn explain(&self, error: RailwayError) -> CommandError {
        let has_date = self.at.as_ref().is_some_and(|text| text.contains('-'));
        match error {
            RailwayError::NotCovered { first, .. } if !has_date => CommandError::Input(format!(
                "{error}; give a date, as in --at {first}T07:30, or get a newer feed"
            )),
            RailwayError::DeadlineBeforeStart | RailwayError::DeadlineTooLate => {
                CommandError::Input(format!("--by: {error}"))
            }
            RailwayError::ArenaFull => CommandError::Input(format!("{error}: give fewer meals")),
            _ => CommandError::Input(format!("{}: {error}", self.railway.display())),
        }
    }

    fn write(
        &self,
        out: &mut impl Write,
        railway: &Railway<'_>,
        answers: &[Answer],
        by: u32,
    ) -> io::Result<()> {
        let is_priced = !self.fare.is_empty() || !self.meal.is_empty();
        match answers {
            _ if self.json => json::write(out, railway, answers, self.choices),
            [] => {
                let (time, day) = (clock::time(railway, by), clock::day(railway, by));
                writeln!(out, "No journey arrives by the deadline, {time} on {day}.")?;
                writeln!(out, "A later one, given with --by, may allow a journey.")
            }
            [only] if only.legs.is_empty() => writeln!(out, "The origin is the destination."),
            _ => answers.iter().enumerate().try_for_each(|(index, answer)| {
                write!(out, "{}", if index > 0 { "\n" } else { "" })?;
                table::write(out, railway, answer, is_priced)
            }),
        }
    }
}

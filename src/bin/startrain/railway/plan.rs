//! `startrain rail plan`

use std::io::{self, Write};
use std::path::PathBuf;

use startrain::railway::{Budget, Question, Railway, RailwayError};
use startrain::{MAX_COUNT, Meal};

use super::answer::{self, Answer, Asked};
use super::fares::{Fare, Fares};
use super::source::{fault, with_railway};
use super::table::Shows;
use super::{amount, clock, dates, json, names, no_journey, table};
use crate::error::CommandError;

/// Where no arena can be promised, this holds all that a search can use.
const LARGEST_ARENA: usize = 1 << 27;

#[derive(clap::Args)]
pub struct Options {
    /// An image, or a GTFS feed's folder or zip
    railway: PathBuf,
    /// The origin: its name, its code, or a part of its name
    from: String,
    /// The destination, likewise
    to: String,
    /// The start: 2027-03-02T07:30, or 07:30 today, on the origin's clocks [default: now]
    #[arg(long, value_name = "TIME")]
    at: Option<String>,
    /// The latest arrival, or the next 07:30, on the destination's clocks [default: 24 hours on]
    #[arg(long, value_name = "TIME")]
    by: Option<String>,
    /// Like --by, but leave as late as possible; --at is then 24 hours earlier by default
    #[arg(long, value_name = "TIME", conflicts_with = "by")]
    arrive: Option<String>,
    /// Print up to so many journeys, in order of leaving
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u16).range(1..=1000))]
    next: Option<u16>,
    /// Show the calls within each leg
    #[arg(long)]
    stops: bool,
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
    /// Print every journey that no other beats on both cost and time
    #[arg(long, conflicts_with = "next")]
    choices: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    with_railway(&options.railway, |railway, image| {
        let asked = options.read(railway)?;
        let meal = options.meal_price.unwrap_or(0);
        let question = asked.question().tariff(Fares { railway, boarding: &options.fare, meal });

        let days = options.meal.iter().map(|&(opens, closes)| question.daily_meals(opens, closes));
        // One more than can be planned is enough to have it refused.
        let meals: Vec<Meal> = days.flatten().take(MAX_COUNT as usize + 1).collect();
        // A meal may close as that of the next day opens.
        let budget = Budget::new().meals(meals.len(), 2 * options.meal.len());
        let bytes = budget.change_time(options.change).arena_bytes(image);
        let (question, arena) =
            (question.meals(&meals), &mut vec![0; bytes.unwrap_or(LARGEST_ARENA)]);
        let answers = if options.choices {
            answer::choices(question, asked.is_arriving, arena)
        } else {
            answer::next(question, options.next.unwrap_or(1).into(), arena)
        };
        let answers = answers.map_err(|error| options.explain(error, &asked))?;
        options.warn(&asked);

        if answers.is_empty() && !options.json {
            let sentences = no_journey::explain(&asked, arena);
            let sentences = sentences.map_err(|error| options.explain(error, &asked))?;
            return Ok(writeln!(out, "{}", sentences.join("\n"))?);
        }
        Ok(options.write(out, railway, &answers)?)
    })
}

impl Options {
    fn read<'a>(&self, railway: &'a Railway<'a>) -> Result<Asked<'a>, CommandError> {
        let (from, to) = (names::find(railway, &self.from)?, names::find(railway, &self.to)?);
        let mut at = dates::start(railway, railway.clock(from), self.at.as_deref())?;
        let by = match self.deadline() {
            (option, Some(text)) => railway
                .clock(to)
                .parse_deadline(text, at)
                .map_err(|_| dates::unread(railway, option, text))?,
            (_, None) => Question::new(railway, from, to, at).deadline(),
        };
        let is_arriving = self.arrive.is_some();
        let is_open_ended = if is_arriving { self.at.is_none() } else { self.by.is_none() };
        if is_arriving && is_open_ended {
            at = Question::arriving(railway, from, to, by).start();
        }
        Ok(Asked { railway, from, to, at, by, change: self.change, is_arriving, is_open_ended })
    }

    /// The option that sets the deadline, and its text if it is given.
    fn deadline(&self) -> (&'static str, Option<&str>) {
        match &self.arrive {
            Some(text) => ("--arrive", Some(text)),
            None => ("--by", self.by.as_deref()),
        }
    }

    fn explain(&self, error: RailwayError, asked: &Asked<'_>) -> CommandError {
        use RailwayError::{ArenaFull, DeadlineBeforeStart, DeadlineTooLate, NotCovered};
        let (option, text) = self.deadline();
        match error {
            // The start follows from the deadline, so only the deadline can be mended.
            NotCovered { .. } | DeadlineBeforeStart if asked.is_arriving && asked.is_open_ended => {
                dates::not_covered(asked.railway, option, text, asked.by)
            }
            NotCovered { .. } => {
                dates::not_covered(asked.railway, "--at", self.at.as_deref(), asked.at)
            }
            DeadlineBeforeStart | DeadlineTooLate => {
                CommandError::Input(format!("{option}: {error}"))
            }
            ArenaFull => CommandError::Input(format!("{error}: give fewer meals")),
            _ => fault(&self.railway, error),
        }
    }

    fn warn(&self, asked: &Asked<'_>) {
        let named = match (asked.is_open_ended, asked.is_arriving) {
            (true, true) => [asked.by; 2],
            (true, false) => [asked.at; 2],
            (false, _) => [asked.at, asked.by],
        };
        dates::warn_unless_valid(asked.railway, named);
        self.fare.iter().for_each(|fare| fare.warn_if_unused(asked.railway));
    }

    /// The first of the `answers` is the best.
    fn write(
        &self,
        out: &mut impl Write,
        railway: &Railway<'_>,
        answers: &[Answer],
    ) -> io::Result<()> {
        let mut listed = Vec::from_iter(answers);
        if self.next.is_some() {
            listed.sort_by_key(|answer| (answer.departs, answer.arrives));
        }
        if self.json {
            let plan = json::Plan {
                best: answers.first(),
                choices: self.choices.then_some(&listed),
                journeys: self.next.is_some().then_some(&listed),
                with_calls: self.stops,
            };
            return json::write_plan(out, railway, &plan);
        }
        let costs = !self.fare.is_empty() || !self.meal.is_empty();
        let shows = Shows { costs, calls: self.stops, promises_below: self.change };
        listed.iter().enumerate().try_for_each(|(index, answer)| {
            write!(out, "{}", if index > 0 { "\n" } else { "" })?;
            table::write(out, railway, answer, shows)
        })
    }
}

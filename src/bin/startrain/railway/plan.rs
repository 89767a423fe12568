//! `startrain rail plan`

use std::io::Write;
use std::path::PathBuf;

use startrain::railway::{Budget, Question, Railway, RailwayError};
use startrain::{MAX_COUNT, Meal};

use super::answer::{self, Answer, Asked, Memory};
use super::conditions::{self, View};
use super::fares::{Fare, Fares};
use super::source::{fault, with_railway_for};
use super::table::Shows;
use super::{amount, clock, dates, json, names, no_journey, table};
use crate::error::CommandError;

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
    /// With --next, also list a slower journey if it has fewer changes
    #[arg(long, requires = "next")]
    fewer_changes: bool,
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
    #[arg(long, conflicts_with_all = ["next", "fewer_changes"])]
    choices: bool,
    #[command(flatten)]
    conditions: conditions::Options,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let Options { railway: path, conditions, .. } = options;
    with_railway_for(path, conditions.live.is_some(), |railway, image| {
        let asked = options.read(railway)?;
        conditions.apply((railway, path), asked.at, |view| options.answer(out, view, image, &asked))
    })
}

impl Options {
    fn answer(
        &self,
        out: &mut impl Write,
        view: View<'_>,
        image: &[u8],
        asked: &Asked,
    ) -> Result<(), CommandError> {
        let (railway, meal) = (view.railway, self.meal_price.unwrap_or(0));
        let question =
            asked.question(railway).tariff(Fares { railway, boarding: &self.fare, meal });
        let days = self.meal.iter().map(|&(opens, closes)| question.daily_meals(opens, closes));
        // One more than can be planned is enough to have it refused.
        let meals: Vec<Meal> = days.flatten().take(MAX_COUNT as usize + 1).collect();
        let question = question.meals(&meals);

        // A meal may close as that of the next day opens.
        let budget = Budget::new().meals(meals.len(), 2 * self.meal.len()).change_time(self.change);
        let budget = budget.updated_runs(view.live.map_or(0, |summary| summary.runs()));
        let memory = &mut Memory::new(budget.arena_bytes(image));
        let explain = |error| self.explain(error, railway, asked);
        let count = self.next.unwrap_or(1).into();
        let answers = match (self.choices, self.fewer_changes) {
            (true, _) => answer::choices(question, asked.is_arriving, memory),
            (_, true) => answer::good(question, count, memory),
            _ => answer::next(question, count, memory),
        };
        let answers = answers.map_err(explain)?;
        self.warn(railway, asked);

        let mut listed = Vec::from_iter(&answers);
        if self.next.is_some() {
            // A journey that is only a walk stays at the head of the good ones.
            let is_later = |answer: &Answer| self.fewer_changes && answer.rides > 0;
            listed.sort_by_key(|answer| (is_later(answer), answer.departs, answer.arrives));
        }
        if self.json {
            let best = match self.fewer_changes {
                // The best journey need not be among the first good ones.
                true => &answer::next(question, 1, memory).map_err(explain)?,
                false => &answers,
            };
            let plan = json::Plan {
                best: best.first(),
                choices: self.choices.then_some(&listed),
                journeys: self.next.is_some().then_some(&listed),
                with_calls: self.stops,
            };
            return Ok(json::write_plan(out, view, asked.from, &plan)?);
        }
        if listed.is_empty() {
            let sentences = no_journey::explain(view, asked, memory).map_err(explain)?;
            writeln!(out, "{}", sentences.join("\n"))?;
        }
        let shows =
            Shows { costs: !self.fare.is_empty() || !self.meal.is_empty(), calls: self.stops };
        for (index, answer) in listed.iter().enumerate() {
            write!(out, "{}", if index > 0 { "\n" } else { "" })?;
            table::write(out, view, asked, answer, shows)?;
        }
        Ok(view.write_footer(out, railway.clock(asked.from))?)
    }

    fn read(&self, railway: &Railway<'_>) -> Result<Asked, CommandError> {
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
        Ok(Asked { from, to, at, by, change: self.change, is_arriving, is_open_ended })
    }

    /// The option that sets the deadline, and its text if it is given.
    fn deadline(&self) -> (&'static str, Option<&str>) {
        match &self.arrive {
            Some(text) => ("--arrive", Some(text)),
            None => ("--by", self.by.as_deref()),
        }
    }

    fn explain(&self, error: RailwayError, railway: &Railway<'_>, asked: &Asked) -> CommandError {
        use RailwayError::{ArenaFull, DeadlineBeforeStart, DeadlineTooLate, NotCovered};
        let (option, text) = self.deadline();
        match error {
            // The start follows from the deadline, so only the deadline can be mended.
            NotCovered { .. } | DeadlineBeforeStart if asked.is_arriving && asked.is_open_ended => {
                dates::not_covered(railway, option, text, asked.by)
            }
            NotCovered { .. } => dates::not_covered(railway, "--at", self.at.as_deref(), asked.at),
            DeadlineBeforeStart | DeadlineTooLate => {
                CommandError::Input(format!("{option}: {error}"))
            }
            ArenaFull => CommandError::Input(format!("{error}: give fewer meals")),
            _ => fault(&self.railway, error),
        }
    }

    fn warn(&self, railway: &Railway<'_>, asked: &Asked) {
        let named = match (asked.is_open_ended, asked.is_arriving) {
            (true, true) => [asked.by; 2],
            (true, false) => [asked.at; 2],
            (false, _) => [asked.at, asked.by],
        };
        dates::warn_unless_valid(railway, named);
        self.fare.iter().for_each(|fare| fare.warn_if_unused(railway));
    }
}

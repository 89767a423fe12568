//! `startrain generate`

use std::io::Write;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::value_parser;

use super::cases::limits::FULL_SIZE;
use super::cases::{Named, Recipe, Size, Subtask, shapes};
use crate::error::CommandError;

const DEFAULT_SIZE: u32 = 10;

#[derive(clap::Args)]
#[command(after_help = purposes() + "\n" + SUBTASKS)]
pub struct Options {
    /// One of the shapes below
    #[arg(default_value = "edges", value_parser = shape(), hide_possible_values = true)]
    shape: Named,
    /// The most planets, trains and meals, 8 to 100000 [default: the largest count given, or 10]
    #[arg(value_parser = count(Size::LEAST_SCALE))]
    size: Option<u32>,
    /// Exactly so many planets
    #[arg(short = 'n', long, value_name = "N", value_parser = count(2))]
    planets: Option<u32>,
    /// Exactly so many trains
    #[arg(short = 'm', long, value_name = "M", value_parser = count(0))]
    trains: Option<u32>,
    /// Exactly so many meals
    #[arg(short = 'w', long, value_name = "W", value_parser = count(0))]
    meals: Option<u32>,
    /// Keep within this subtask
    #[arg(long, value_name = "1-4", default_value = "4", value_parser = subtask)]
    subtask: Subtask,
    /// The same seed gives the same case
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub const SUBTASKS: &str = "\
Subtasks:
  1  N, M and every time are at most 1000, and W is at most 10
  2  There are no meals
  3  No two meal windows share an instant
  4  Any case within the contest's limits";

fn purposes() -> String {
    let lines = shapes().map(|(name, shape)| format!("  {name:8}  {}\n", shape.purpose));
    format!("Shapes:\n{}", String::from_iter(lines))
}

fn shape() -> impl TypedValueParser<Value = Named> {
    PossibleValuesParser::new(shapes().map(|(name, _)| PossibleValue::new(name)))
        .try_map(|name| shapes().find(|(known, _)| *known == name).ok_or("no such shape"))
}

fn count(least: u32) -> impl TypedValueParser<Value = u32> {
    value_parser!(u32).range(i64::from(least)..=i64::from(FULL_SIZE))
}

pub fn subtask(text: &str) -> Result<Subtask, &'static str> {
    let numbered = |subtask: &Subtask| text.parse() == Ok(*subtask as u8);
    Subtask::ALL.into_iter().find(numbered).ok_or("give 1, 2, 3 or 4")
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let &Options { shape, size, planets, trains, meals, subtask, seed } = options;
    let [most_planets, most_trains, most_meals] = subtask.most();
    for (name, count, most) in [
        ("the size", size, most_trains),
        ("N", planets, most_planets),
        ("M", trains, most_trains),
        ("W", meals, most_meals),
    ] {
        if let Some(count) = count.filter(|&count| count > most) {
            let number = subtask as u8;
            let cause = format!("{name} is {count}, but subtask {number} allows at most {most}");
            return Err(CommandError::Usage(cause));
        }
    }
    let largest = planets.max(trains).max(meals).map(|count| count.max(Size::LEAST_SCALE));
    let size = Size { scale: size.or(largest).unwrap_or(DEFAULT_SIZE), planets, trains, meals };
    Ok(write!(out, "{}", Recipe { shape, size, subtask, seed }.generate())?)
}

/// The command that prints the case of a `recipe`.
pub fn command(recipe: &Recipe) -> String {
    let &Recipe { shape: (name, _), size, subtask, seed } = recipe;
    let subtask = (subtask != Subtask::Any).then_some(subtask as u32);
    let options =
        [("-n", size.planets), ("-m", size.trains), ("-w", size.meals), ("--subtask", subtask)];
    let given = options.iter().filter_map(|&(flag, value)| Some(format!(" {flag} {}", value?)));
    format!("startrain generate {name} {}{} --seed {seed}", size.scale, String::from_iter(given))
}

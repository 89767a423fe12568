//! The command line. It is parsed by hand, since every example would have to build a parser crate.

use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use crate::Result;
use crate::child::Role;

pub const USAGE: &str = "\
Compare startrain with other solutions

Usage: cargo bench --features std --bench compare -- [OPTIONS] [FILE...]

  FILE...       Instances to run [default: the generated shapes]
  --peer PATH   An executable that reads an instance on standard input and prints the answer. It may
                print \"solve_ns NUMBER\" on standard error [default: the textbook solution]
  --rounds N    Runs of each contender on each case; the median is reported [default: 9]
  --size N      Size of the generated shapes [default: 100000]
  --chart PATH  Draw the solve times in this SVG file";

pub enum Task {
    Compare(Options),
    /// Be one contender, on standard input.
    Play(Role),
    /// Run and measure a program with these arguments.
    Launch(OsString, Vec<OsString>),
    Help,
    /// `cargo test` runs this program too, but only `cargo bench` passes `--bench`.
    Nothing,
}

pub struct Options {
    pub files: Vec<PathBuf>,
    pub peers: Vec<PathBuf>,
    pub rounds: u32,
    pub size: u32,
    pub chart: Option<PathBuf>,
}

pub fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Task> {
    let mut options =
        Options { files: vec![], peers: vec![], rounds: 9, size: 100_000, chart: None };
    let mut is_bench = false;
    while let Some(argument) = arguments.next() {
        let text = argument.to_str().unwrap_or_default();
        let (name, joined) = text.split_once('=').map_or((text, None), |(a, b)| (a, Some(b)));
        let mut value = || {
            let value = joined.map(OsString::from).or_else(|| arguments.next());
            value.ok_or(format!("{name} needs a value"))
        };
        match name {
            "--peer" => options.peers.push(value()?.into()),
            "--rounds" => options.rounds = number(name, value()?, 1..=u32::MAX)?,
            "--size" => options.size = number(name, value()?, 8..=startrain::MAX_COUNT)?,
            "--chart" => options.chart = Some(value()?.into()),
            "--bench" => is_bench = true,
            "--role" => return Ok(Task::Play(Role::named(&value()?).ok_or("no such role")?)),
            "--launch" => return Ok(Task::Launch(value()?, arguments.collect())),
            "--help" | "-h" => return Ok(Task::Help),
            _ if name.starts_with('-') => return Err(format!("no option {name:?}").into()),
            _ => options.files.push(argument.into()),
        }
    }
    Ok(if is_bench { Task::Compare(options) } else { Task::Nothing })
}

fn number(name: &str, value: OsString, range: RangeInclusive<u32>) -> Result<u32> {
    let number = value.to_str().and_then(|text| text.parse().ok()).filter(|n| range.contains(n));
    Ok(number.ok_or(format!("{name} takes {} to {}, not {value:?}", range.start(), range.end()))?)
}

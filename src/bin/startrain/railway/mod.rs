//! `startrain rail`

mod amount;
pub mod clock;
mod columns;
mod folding;
mod source;
#[path = "../../../gtfs/spelling.rs"]
mod spelling;

mod dates;
mod fares;
mod live;
mod names;
mod signs;

mod conditions;

mod answer;

mod board;
mod json;
mod no_journey;
mod table;

mod departures;
mod pack;
mod plan;
mod stations;

use std::io::Write;

use crate::error::CommandError;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Pack a GTFS feed into an image, for firmware or for quicker planning
    Pack(pack::Options),
    /// List a railway's stations
    Stations(stations::Options),
    /// Plan the best journey between two stations
    Plan(plan::Options),
    /// List the next departures from a station
    Departures(departures::Options),
}

pub fn run(command: &Command, out: &mut impl Write) -> Result<(), CommandError> {
    match command {
        Command::Pack(options) => pack::run(options, out),
        Command::Stations(options) => stations::run(options, out),
        Command::Plan(options) => plan::run(options, out),
        Command::Departures(options) => departures::run(options, out),
    }
}

//! `startrain rail stations`

use std::io::Write;
use std::path::PathBuf;

use super::names;
use super::source::with_railway;
use crate::error::CommandError;
use crate::terminal::inert;

#[derive(clap::Args)]
pub struct Options {
    /// An image, or a GTFS feed's folder or zip
    railway: PathBuf,
    /// List only the names that have this in them, in any case and without accents
    #[arg(default_value = "", hide_default_value = true)]
    text: String,
}

pub fn run(Options { railway, text }: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    with_railway(railway, |railway, _| {
        let stations = names::matching(railway, text);
        if stations.is_empty() {
            return Err(names::none_fits(railway, text));
        }
        let mut names = stations.iter().map(|&(_, station)| inert(railway.name(station)));
        Ok(names.try_for_each(|name| writeln!(out, "{name}"))?)
    })
}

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
    /// List only those with this code, or with this in their names
    #[arg(default_value = "", hide_default_value = true)]
    text: String,
}

pub fn run(Options { railway, text }: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    with_railway(railway, |railway, _| {
        let stations = names::search(railway, text)?;
        let mut names = stations.into_iter().map(|station| inert(railway.name(station)));
        Ok(names.try_for_each(|name| writeln!(out, "{name}"))?)
    })
}

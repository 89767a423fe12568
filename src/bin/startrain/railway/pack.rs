//! `startrain rail pack`

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use startrain::gtfs::Packer;
use startrain::railway::{Date, Mode, Railway};

use super::conditions::modes;
use super::source::{self, fault};
use crate::error::CommandError;
use crate::image::{Sniffed, sniff};
use crate::terminal::inert;

#[derive(clap::Args)]
pub struct Options {
    /// The GTFS feed: a folder or a zip
    feed: PathBuf,
    /// Where to write the image. If packing fails, a file that is there stays as it was.
    #[arg(short, long, value_name = "IMAGE")]
    output: PathBuf,
    /// Give stations this close a walk, though the feed lists none; 0 gives none
    #[arg(long, value_name = "METRES", default_value = "400")]
    walk: u32,
    /// Keep what live updates need, which makes the image larger
    #[arg(long)]
    live: bool,
    /// Keep only the trips of this line [repeatable]
    #[arg(long, value_name = "NAME")]
    line: Vec<String>,
    /// Keep only the trips of this kind of vehicle [repeatable]
    #[arg(long, value_parser = modes())]
    mode: Vec<Mode>,
    /// Keep only the trips that call at this station [repeatable]
    #[arg(long, value_name = "NAME")]
    station: Vec<String>,
    /// Keep only what runs on this date or later, such as 2027-03-02
    #[arg(long, value_name = "DATE", value_parser = date)]
    from: Option<Date>,
    /// Keep only what runs on this date or earlier
    #[arg(long, value_name = "DATE", value_parser = date)]
    until: Option<Date>,
}

impl Options {
    fn packer(&self) -> Packer {
        let packer = Packer::new().walk_metres(self.walk).live(self.live);
        let packer = packer.lines(&self.line).modes(&self.mode).stations(&self.station);
        let packer = self.from.into_iter().fold(packer, Packer::from);
        self.until.into_iter().fold(packer, Packer::until)
    }
}

fn date(text: &str) -> Result<Date, &'static str> {
    let date = text.parse::<jiff::civil::Date>().ok().filter(|date| date.year() >= 0);
    let date = date.ok_or("it is not a date such as 2027-03-02")?;
    Ok(Date { year: date.year() as u16, month: date.month() as u8, day: date.day() as u8 })
}

pub fn run(options: &Options, out: &mut impl Write) -> Result<(), CommandError> {
    let Options { feed, output, .. } = options;
    if is_part_of(output, feed) {
        return Err(fault(output, "the image would replace the feed; give it another name"));
    }
    if feed.is_file() && matches!(File::open(feed).and_then(sniff), Ok(Sniffed::Image(_))) {
        return Err(fault(feed, "this is an image already; pack its feed's folder or zip instead"));
    }
    let packed = source::pack(&options.packer(), feed)?;
    let image = packed.image();
    let railway = Railway::open(image).map_err(|error| fault(feed, error))?;
    let unwritten = |error| fault(output, format!("cannot write the image: {error}"));
    if fs::metadata(output).is_ok_and(|old| !old.is_file()) {
        // A device or a pipe, which may be standard output.
        return fs::write(output, image).map_err(unwritten);
    }
    replace(output, image).map_err(unwritten)?;

    let (name, bytes) = (inert(&output.to_string_lossy()), image.len());
    let (stations, (first, last)) = (railway.stations().len(), railway.valid_dates());
    Ok(writeln!(out, "{name}: {bytes} bytes, {stations} stations, {first} to {last}")?)
}

/// Whether `path` is the feed's zip, or one of its tables.
fn is_part_of(path: &Path, feed: &Path) -> bool {
    let (Ok(path), Ok(feed)) = (path.canonicalize(), feed.canonicalize()) else { return false };
    let has_end = |end: &&str| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(end));
    // A table may lack its extension, but so may an image that was packed there before.
    let holds_text = || {
        fs::metadata(&path).is_ok_and(|file| file.is_file() && file.len() > 0)
            && matches!(File::open(&path).and_then(sniff), Ok(Sniffed::Other { .. }))
    };
    let is_table = ["txt", "csv", "tsv"].iter().any(has_end);
    let is_inside = path.parent() == Some(&feed);
    path == feed || (is_inside && (is_table || (path.extension().is_none() && holds_text())))
}

/// Puts a whole new file in the place of any old one, or else changes nothing.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link keeps pointing to the image.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let create = |path: &Path| File::create_new(path);
    let mut new = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create)?;
    if let Ok(old) = fs::metadata(&path) {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failed| failed.error)
}

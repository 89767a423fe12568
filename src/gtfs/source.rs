//! Finds a feed's tables in a folder or a zip.

use std::boxed::Box;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use zip::ZipArchive;

use super::report::{FeedError, quoted};

/// The tables that are read. Together they may have [`MOST_TEXT`] bytes.
const TABLES: [&str; 10] = [
    "agency.txt",
    "calendar.txt",
    "calendar_dates.txt",
    "feed_info.txt",
    "frequencies.txt",
    "routes.txt",
    "stop_times.txt",
    "stops.txt",
    "transfers.txt",
    "trips.txt",
];
const MOST_TEXT: u64 = 1 << 30;

pub(super) struct Source {
    place: Container,
    /// By the name that a table should have.
    files: BTreeMap<String, Listing>,
}

enum Container {
    Folder(PathBuf),
    Zip(ZipArchive<BufReader<File>>),
}

struct Listing {
    path: String,
    bytes: u64,
    /// Its index in a zip.
    index: usize,
}

impl Source {
    pub(super) fn open(path: &Path) -> Result<Self, FeedError> {
        let (place, mut listings) = if path.is_dir() { list_folder(path) } else { list_zip(path) }
            .map_err(|error| FeedError::new(format!("cannot open the feed: {error}")))?;
        listings.sort_by(|a, b| a.path.cmp(&b.path));
        let source = Self { place, files: choose_tables(listings)? };

        let sizes = TABLES.iter().filter_map(|&table| source.files.get(table));
        let bytes = sizes.fold(0, |sum, file| file.bytes.saturating_add(sum));
        if bytes > MOST_TEXT {
            let cause = format!("the tables have {bytes} bytes, more than the limit of 1 GiB");
            return Err(FeedError::new(cause));
        }
        Ok(source)
    }

    /// A table, if it is there. It fails rather than give more bytes than were listed.
    pub(super) fn read(&mut self, table: &str) -> io::Result<Option<impl Read>> {
        let Some(file) = self.files.get(table) else { return Ok(None) };
        let text: Box<dyn Read> = match &mut self.place {
            Container::Folder(folder) => Box::new(File::open(folder.join(&file.path))?),
            Container::Zip(zip) => Box::new(zip.by_index(file.index)?),
        };
        Ok(Some(AsListed { text, left: file.bytes }))
    }
}

fn list_folder(folder: &Path) -> io::Result<(Container, Vec<Listing>)> {
    let mut listings = vec![];
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if let Ok(path) = entry.file_name().into_string() {
            // A table that cannot be looked at must fail when it is read, and not seem absent.
            let bytes = fs::metadata(entry.path()).map_or(0, |metadata| metadata.len());
            listings.push(Listing { path, bytes, index: 0 });
        }
    }
    Ok((Container::Folder(folder.into()), listings))
}

fn list_zip(path: &Path) -> io::Result<(Container, Vec<Listing>)> {
    let zip = ZipArchive::new(BufReader::new(File::open(path)?))
        .map_err(|error| io::Error::other(format!("it is no folder, and no whole zip: {error}")))?;
    let mut listings = vec![];
    for index in 0..zip.len() {
        let entry = zip.by_index_data(index)?;
        let path = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        listings.push(Listing { path, bytes: entry.size(), index });
    }
    Ok((Container::Zip(zip), listings))
}

/// The files beside the topmost `stop_times.txt`. Their names may be in any case, and may end with
/// `.csv`, as spreadsheets save them: an optional table must not go unread for that.
fn choose_tables(listings: Vec<Listing>) -> Result<BTreeMap<String, Listing>, FeedError> {
    fn split(path: &str) -> (&str, String) {
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
        let name = name.to_ascii_lowercase();
        let stem = name.trim_end_matches(".txt").trim_end_matches(".csv").trim_end_matches(".txt");
        (folder, format!("{stem}.txt"))
    }
    let paths = listings.iter().map(|file| split(&file.path));
    let feeds = paths.filter(|(_, name)| name == "stop_times.txt");
    let mut folders =
        Vec::from_iter(feeds.map(|(folder, _)| (folder.matches('/').count(), folder)));
    folders.sort_unstable();
    folders.dedup();
    let folder = match folders[..] {
        [] => return Err(FeedError::in_file("stop_times.txt", "the feed has no such file")),
        [(depth, one), (next_depth, other), ..] if depth == next_depth => {
            let (one, other) = (quoted(one), quoted(other));
            return Err(FeedError::new(format!("the zip has a feed in {one} and one in {other}")));
        }
        [(_, folder), ..] => String::from(folder),
    };

    let mut files = BTreeMap::new();
    for file in listings {
        let (within, name) = split(&file.path);
        // A file of exactly the right name goes before any other.
        if within == folder && (file.path.ends_with(&name) || !files.contains_key(&name)) {
            files.insert(name, file);
        }
    }
    Ok(files)
}

/// A zip's list of sizes may lie.
struct AsListed<R> {
    text: R,
    left: u64,
}

impl<R: Read> Read for AsListed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.text.read(buffer)?;
        let longer = || io::Error::other("it is longer than its listed size");
        self.left = self.left.checked_sub(count as u64).ok_or_else(longer)?;
        Ok(count)
    }
}

//! Finds a feed's tables in a folder or a zip.

use std::boxed::Box;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use zip::ZipArchive;

use super::columns::{letters, resembles};
use super::report::{FeedError, Notes, quoted};

/// The tables that are read. Together they may have [`MOST_TEXT`] bytes.
const TABLES: [&str; 10] = [
    "agency.txt",
    "calendar.txt",
    "calendar_dates.txt",
    DISPENSABLE,
    "frequencies.txt",
    "routes.txt",
    "stop_times.txt",
    "stops.txt",
    "transfers.txt",
    "trips.txt",
];
/// This table changes no journey, so it never refuses a feed.
const DISPENSABLE: &str = "feed_info.txt";
pub(super) const MOST_TEXT: u64 = 1 << 30;
/// If only a part is kept, that may have [`MOST_TEXT`] bytes, and the tables so many.
const MOST_SIFTED_TEXT: u64 = 16 << 30;
/// An error names so many of the zips that stand in place of a feed.
const MOST_NAMED_ZIPS: usize = 20;

pub(super) struct Source {
    container: Container,
    /// By the name that a table should have.
    files: BTreeMap<String, Listing>,
}

enum Container {
    Folder(PathBuf),
    Zip(ZipArchive<BufReader<File>>),
}

#[derive(Clone)]
struct Listing {
    path: String,
    bytes: u64,
    /// Its index in a zip.
    index: usize,
}

impl Source {
    pub(super) fn open(path: &Path, is_whole: bool, notes: &mut Notes) -> Result<Self, FeedError> {
        let (container, mut listings) =
            if path.is_dir() { list_folder(path) } else { list_zip(path) }
                .map_err(|error| FeedError::new(format!("cannot open the feed: {error}")))?;
        if matches!(&container, Container::Zip(zip) if zip.has_duplicate_names()) {
            notes.say("The zip has several files of one name, of which the last counts.");
        }
        listings.sort_by(|a, b| a.path.cmp(&b.path));
        let mut source = Self { container, files: choose_tables(&listings, notes)? };

        if is_whole && source.total_size() > MOST_TEXT && source.files.remove(DISPENSABLE).is_some()
        {
            notes.add("A table that would pass the limit of 1 GiB is not read.", DISPENSABLE);
        }
        let bytes = source.total_size();
        let most = if is_whole { MOST_TEXT } else { MOST_SIFTED_TEXT };
        if bytes > most {
            let cause =
                format!("the tables have {bytes} bytes, more than the limit of {} GiB", most >> 30);
            let error = FeedError::new(cause);
            return Err(if bytes > MOST_SIFTED_TEXT { error } else { error.for_size() });
        }
        Ok(source)
    }

    fn total_size(&self) -> u64 {
        TABLES.into_iter().filter_map(|table| self.size(table)).fold(0, u64::saturating_add)
    }

    /// The size of a table, if it is there.
    pub(super) fn size(&self, table: &str) -> Option<u64> {
        self.files.get(table).map(|file| file.bytes)
    }

    /// The text of a table. It fails rather than give more bytes than were listed.
    pub(super) fn read(&mut self, table: &'static str) -> io::Result<impl Read> {
        let file = self.files.get(table).ok_or(io::ErrorKind::NotFound)?;
        let text: Box<dyn Read> = match &mut self.container {
            Container::Folder(folder) => Box::new(File::open(folder.join(&file.path))?),
            Container::Zip(zip) => Box::new(zip.by_index(file.index)?),
        };
        Ok(AsListed { text, left: file.bytes })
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
    let not_whole = |cause: &dyn Display| {
        io::Error::other(format!("it is no folder, and no whole zip: {cause}"))
    };
    let zip =
        ZipArchive::new(BufReader::new(File::open(path)?)).map_err(|error| not_whole(&error))?;
    // A zip is found from its end. If that is cut off, the end of one stored inside it is found.
    if has_zip_entry(File::open(path)?.take(zip.offset()))? {
        return Err(not_whole(&"it is cut short after another zip inside it, or two are joined"));
    }
    let mut listings = vec![];
    for index in 0..zip.len() {
        let entry = zip.by_index_data(index)?;
        let path = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        listings.push(Listing { path, bytes: entry.size(), index });
    }
    Ok((Container::Zip(zip), listings))
}

/// Whether the header of a zip's entry is among these bytes. The signature alone would not tell, as
/// the program at the start of a self-extracting zip has it too.
fn has_zip_entry(bytes: impl Read) -> io::Result<bool> {
    let mut last = [0; 30];
    for byte in BufReader::new(bytes).bytes() {
        last.rotate_left(1);
        last[29] = byte?;
        // The signature, the version needed, the flags and the method; then the name's length.
        if let [b'P', b'K', 3, 4, 0..=63, _, _, _, 0..=99, 0, .., low, high, _, _] = last
            && (1..4096).contains(&u16::from_le_bytes([low, high]))
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A file's folder, and the name that it should have as a table. Its own may be in any case, and
/// may end as spreadsheets save it: an optional table must not go unread for that.
fn split(path: &str) -> (&str, String) {
    let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    let name = name.to_ascii_lowercase();
    let stem = [".txt", ".csv", ".tsv", ".txt"].into_iter().fold(&*name, str::trim_end_matches);
    (folder, format!("{stem}.txt"))
}

/// The folder of the topmost `stop_times.txt`.
fn choose_folder(listings: &[Listing]) -> Result<&str, FeedError> {
    let paths = listings.iter().map(|file| split(&file.path));
    let feeds = paths.filter(|(_, name)| name == "stop_times.txt");
    let mut folders =
        Vec::from_iter(feeds.map(|(folder, _)| (folder.matches('/').count(), folder)));
    folders.sort_unstable();
    folders.dedup();
    match folders[..] {
        [] => Err(no_feed(listings)),
        [(depth, one), (next_depth, other), ..] if depth == next_depth => {
            let (one, other) = (quoted(one), quoted(other));
            Err(FeedError::new(format!("the zip has a feed in {one} and one in {other}")))
        }
        [(_, folder), ..] => Ok(folder),
    }
}

/// The error for files among which is no `stop_times.txt`.
fn no_feed(listings: &[Listing]) -> FeedError {
    let is_zip = |path: &&String| {
        let (_, name) = split(path);
        // A Mac adds a hidden file for each real one.
        name.ends_with(".zip.txt") && !name.starts_with("._")
    };
    let mut zips = listings.iter().map(|file| &file.path).filter(is_zip);
    let named = Vec::from_iter(zips.by_ref().take(MOST_NAMED_ZIPS).map(|path| quoted(path)));
    let mut cause = String::from("the feed has no such file");
    if !named.is_empty() {
        cause += &format!(", but holds {}", named.join(", "));
        if let more @ 1.. = zips.count() {
            cause += &format!(" and {more} more");
        }
        cause += "; pack such a zip by itself";
    }
    FeedError::in_file("stop_times.txt", cause)
}

/// The files of the feed's folder, by the names that they should have.
fn choose_tables(
    listings: &[Listing],
    notes: &mut Notes,
) -> Result<BTreeMap<String, Listing>, FeedError> {
    let folder = choose_folder(listings)?;
    let mut spellings: BTreeMap<String, Vec<&Listing>> = BTreeMap::new();
    for file in listings {
        let (within, name) = split(&file.path);
        if within == folder {
            spellings.entry(name).or_default().push(file);
        }
    }

    let mut files = BTreeMap::new();
    for (name, found) in spellings {
        let exact = found.iter().rfind(|file| file.path[folder.len()..] == name);
        if let (None, [one, other, ..]) = (exact, &found[..])
            && let Some(table) = TABLES.into_iter().find(|&table| table == name)
        {
            let (one, other) = (quoted(&one.path), quoted(&other.path));
            let doubt = FeedError::in_file(table, format!("it may be {one} or {other}"));
            if table != DISPENSABLE {
                return Err(doubt);
            }
            notes.add("A table that has two files is not read.", doubt);
            continue;
        }
        files.insert(name, Listing::clone(exact.unwrap_or(&found[0])));
    }
    for (name, file) in &files {
        let stem = |name: &str| letters(name.split('.').next().unwrap_or_default().as_bytes());
        let mut absent = TABLES.into_iter().filter(|&table| !files.contains_key(table));
        if absent.any(|table| resembles(&stem(name), &stem(table))) {
            let note = "A file whose name only resembles a table's is not read.";
            notes.add(note, quoted(&file.path));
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

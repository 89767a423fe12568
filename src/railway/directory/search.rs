//! The search of a railway's stations for a typed text.

use core::fmt;

use super::similar;
use super::typed::{Choice, Fit, Keys, Typed};
use crate::railway::image::format::Column;
use crate::railway::image::{Railway, Station, partition_point};

const RULES: usize = Fit::Abbreviation as usize + 1;
/// The most spellings of one code that are found. Three letters have so many.
const MOST_CASES: usize = 8;

/// A station that fits a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Candidate {
    station: Station,
    fit: Fit,
}

impl Candidate {
    /// To fill an array with.
    pub const BLANK: Self = Self { station: Station(0), fit: Fit::Exact };

    /// Which it is.
    pub const fn station(&self) -> Station {
        self.station
    }

    /// The first rule that it fits.
    pub const fn fit(&self) -> Fit {
        self.fit
    }
}

/// The stations that fit what a person has typed, by the rules of [`Fit`].
///
/// Making it reads every name once, and so does each list. Lists are in
/// [alphabetical](Railway::alphabetical) order unless they say otherwise.
///
/// ```
/// use startrain::railway::{Candidate, Railway, StationSearch};
///
/// let railway = Railway::open(include_bytes!("../../../examples/data/coast.rail"))?;
/// assert_eq!(StationSearch::new(&railway, "tarn").station(), railway.find("High Tarn").ok());
///
/// let mut rows = [Candidate::BLANK; 4];
/// let first = StationSearch::new(&railway, "sea").ranked(&mut rows)[0];
/// assert_eq!(railway.name(first.station()), "Seaholm");
/// # Ok::<(), startrain::railway::RailwayError>(())
/// ```
#[derive(Clone)]
pub struct StationSearch<'a> {
    railway: &'a Railway<'a>,
    typed: Typed<'a>,
    named: Option<Station>,
    identified: Option<Station>,
    /// The rows of the strings that are the text as a code.
    codes: heapless::Vec<u32, MOST_CASES>,
    /// How many stations fit each rule, and no earlier one.
    counts: [u32; RULES],
    choice: Choice<Station>,
}

impl<'a> StationSearch<'a> {
    /// Searches for a text. One of more than 100 characters fits only as an exact name, a code or
    /// an id. One with no letter or digit also fits, but never names, the stations that have it in
    /// their names, so an empty text lists them all.
    pub fn new(railway: &'a Railway<'a>, text: &str) -> Self {
        let mut search = Self {
            railway,
            typed: Typed::new(text, railway.alphabet()),
            named: railway.find(text).ok(),
            identified: railway.find_id(text).ok(),
            codes: heapless::Vec::new(),
            counts: [0; RULES],
            choice: Choice::NONE,
        };
        // The codes are in the order of their strings, so none is read twice.
        let mut last = None;
        for string in (0..railway.len(Column::CodeText)).map(|it| railway.get(Column::CodeText, it))
        {
            if last < Some(string) && search.typed.alphabet.agree(railway.text(string), text) {
                let _ = search.codes.push(string);
            }
            last = last.max(Some(string));
        }
        for station in railway.alphabetical() {
            let Some(fit) = search.fit(station) else { continue };
            search.counts.get_mut(fit as usize).into_iter().for_each(|count| *count += 1);
            search.choice.weigh(&search.typed, station, railway.searched_name(station), fit);
        }
        search
    }

    /// The station that the text names: the only one that fits the first rule that any fits, or
    /// the one of those that spaces and punctuation single out. Otherwise see [`best`](Self::best).
    pub fn station(&self) -> Option<Station> {
        self.choice.only()
    }

    /// The first rule that any station fits.
    pub fn rule(&self) -> Option<Fit> {
        self.choice.rule()
    }

    /// The stations that the text may mean: none, the [one](Self::station) that it names, or all
    /// that fit the [first rule](Self::rule).
    pub fn best(&self) -> impl Iterator<Item = Station> {
        let is_best = move |&station: &Station| match self.station() {
            Some(only) => station == only,
            None => self.fit(station) == self.rule(),
        };
        self.railway.alphabetical().filter(is_best).take(self.best_count())
    }

    /// How many stations [`best`](Self::best) gives.
    pub fn best_count(&self) -> usize {
        let tied = self.rule().and_then(|rule| self.counts.get(rule as usize));
        if self.station().is_some() { 1 } else { tied.map_or(0, |&count| count as usize) }
    }

    /// The stations that fit by any rule.
    pub fn all(&self) -> impl Iterator<Item = Candidate> {
        let candidate = |station| Some(Candidate { station, fit: self.fit(station)? });
        self.railway.alphabetical().filter_map(candidate).take(self.count())
    }

    /// How many stations [`all`](Self::all) gives.
    pub fn count(&self) -> usize {
        self.counts.iter().sum::<u32>() as usize
    }

    /// Fills `rows` as a picker would, and gives those that it filled: first the
    /// [station](Self::station) that the text names, and then the others that fit, rule by rule.
    pub fn ranked<'r>(&self, rows: &'r mut [Candidate]) -> &'r [Candidate] {
        // The next row for each rule. The first row is kept for the station that is named.
        let (mut next, mut end) = (self.counts, 0);
        for (count, rule) in next.iter_mut().zip(0..) {
            let is_kept = self.station().is_some() && self.rule().map(|it| it as u32) == Some(rule);
            (*count, end) = (end + u32::from(is_kept), end + *count);
        }
        for candidate in self.all() {
            let Some(next) = next.get_mut(candidate.fit as usize) else { continue };
            let is_named = Some(candidate.station) == self.station();
            if let Some(row) = rows.get_mut(if is_named { 0 } else { *next as usize }) {
                *row = candidate;
            }
            *next += u32::from(!is_named);
        }
        rows.get(..self.count()).unwrap_or(rows)
    }

    /// What may have been meant by a text that fits nothing: the stations that the fewest slips
    /// would make it fit, if those are few for its length. A slip is a letter that is missing,
    /// added, wrong, or swapped with the next. This takes several times as long as the search.
    pub fn similar(&self) -> impl Iterator<Item = Station> {
        let rating = |station| similar::rate(&self.typed, self.railway.searched_name(station));
        let best = self.railway.stations().filter_map(rating).min();
        self.railway
            .alphabetical()
            .filter(move |&station| best.is_some() && rating(station) == best)
    }

    fn fit(&self, station: Station) -> Option<Fit> {
        let keys = Keys {
            is_name: self.named == Some(station),
            is_code: self.codes.iter().any(|&string| self.has_code(station, string)),
            is_id: self.identified == Some(station),
        };
        self.typed.fit(self.railway.searched_name(station), keys)
    }

    fn has_code(&self, station: Station, string: u32) -> bool {
        let (railway, wanted) = (self.railway, (string, station.0));
        let code =
            |row| (railway.get(Column::CodeText, row), railway.get(Column::CodeStation, row));
        let end = railway.len(Column::CodeText);
        let row = partition_point(0..end, |row| code(row) < wanted);
        row < end && code(row) == wanted
    }
}

impl fmt::Debug for StationSearch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StationSearch").field("count", &self.count()).finish_non_exhaustive()
    }
}

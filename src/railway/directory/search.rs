//! The search of a railway's stations for a typed text.

use core::fmt;

use super::alphabet::Accents;
use super::similar;
use super::typed::{Choice, Fit, Keys, Literal, Typed};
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
/// Making it reads every name once, and a list reads some of them again. Lists are in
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
    /// For each rule, a bit for each [block](Self::in_blocks) in which some station fits it.
    blocks: [u32; RULES],
    count: usize,
    choice: Choice<Station>,
}

impl<'a> StationSearch<'a> {
    /// Searches for a text. The loose rules compare the first 256 bytes of it and of each name. A
    /// text with no letter or digit also fits, but does not name, the stations that have it in
    /// their names, so an empty one lists them all.
    pub fn new(railway: &'a Railway<'a>, text: &str) -> Self {
        let mut search = Self {
            railway,
            typed: Typed::new(text, railway.alphabet()),
            named: railway.find(text).ok(),
            identified: railway.find_id(text).ok(),
            codes: heapless::Vec::new(),
            blocks: [0; RULES],
            count: 0,
            choice: Choice::NONE,
        };
        search.find_codes(text);
        for (station, block) in search.in_blocks() {
            let Some(rating @ (fit, _)) = search.rate(station) else { continue };
            search.blocks.get_mut(fit as usize).into_iter().for_each(|blocks| *blocks |= block);
            search.count += 1;
            search.choice.weigh(&search.typed, station, rating);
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
        let tied = self.fitting(self.rule().map_or(RULES, |rule| rule as usize));
        tied.map(|it| it.station).filter(|&it| self.station().is_none_or(|only| it == only))
    }

    /// How many stations [`best`](Self::best) gives.
    pub fn best_count(&self) -> usize {
        self.choice.count()
    }

    /// The stations that fit by any rule.
    pub fn all(&self) -> impl Iterator<Item = Candidate> {
        self.within(self.blocks.iter().fold(0, |all, blocks| all | blocks))
    }

    /// How many stations [`all`](Self::all) gives.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Fills `rows` as a picker would, and gives those that it filled: first the
    /// [station](Self::station) that the text names, and then the others that fit, rule by rule.
    pub fn ranked<'r>(&self, rows: &'r mut [Candidate]) -> &'r [Candidate] {
        let mut count = 0;
        if let (Some(station), Some(fit), Some(row)) =
            (self.station(), self.rule(), rows.first_mut())
        {
            (*row, count) = (Candidate { station, fit }, 1);
        }
        for rule in 0..RULES {
            for candidate in self.fitting(rule) {
                let Some(row) = rows.get_mut(count) else { return rows };
                if Some(candidate.station) != self.station() {
                    (*row, count) = (candidate, count + 1);
                }
            }
        }
        rows.get(..count).unwrap_or_default()
    }

    /// What may have been meant by a text that fits nothing: the stations that the fewest slips
    /// would make it fit, if those are few for its length. A slip is a letter that is missing,
    /// added, wrong, or swapped with the next. This takes several times as long as the search.
    pub fn similar(&self) -> impl Iterator<Item = Station> {
        let rating = |station| similar::rate(&self.typed, self.railway.searched_name(station));
        let best = self.railway.stations().filter_map(rating).min();
        let stations = self.railway.alphabetical().take_while(move |_| best.is_some());
        stations.filter(move |&station| rating(station) == best)
    }

    /// The stations in order, each with the bit of one of up to 32 blocks of that list. To find a
    /// station again then takes one block, and no memory for each.
    fn in_blocks(&self) -> impl Iterator<Item = (Station, u32)> + use<'a> {
        let shift = u32::BITS - (self.railway.header.stations / u32::BITS).leading_zeros();
        self.railway.alphabetical().zip(0u32..).map(move |(it, place)| (it, 1 << (place >> shift)))
    }

    fn within(&self, blocks: u32) -> impl Iterator<Item = Candidate> {
        let mut stations = self.in_blocks();
        core::iter::from_fn(move || {
            loop {
                let (station, block) = stations.next().filter(|&(_, block)| block <= blocks)?;
                if block & blocks != 0
                    && let Some((fit, _)) = self.rate(station)
                {
                    return Some(Candidate { station, fit });
                }
            }
        })
    }

    fn fitting(&self, rule: usize) -> impl Iterator<Item = Candidate> {
        let blocks = self.blocks.get(rule).copied().unwrap_or(0);
        self.within(blocks).filter(move |found| found.fit as usize == rule)
    }

    fn find_codes(&mut self, text: &str) {
        let (railway, alphabet) = (self.railway, self.typed.alphabet);
        let (wanted, mut unread) = (alphabet.key(text, Accents::Kept), 0);
        // The codes are in the order of their strings, so none is read twice.
        for row in 0..railway.len(Column::CodeText) {
            let string = railway.get(Column::CodeText, row);
            if string >= unread {
                unread = string + 1;
                if alphabet.key(railway.text(string), Accents::Kept) == wanted {
                    let _ = self.codes.push(string);
                }
            }
        }
    }

    fn rate(&self, station: Station) -> Option<(Fit, Literal)> {
        let keys = Keys {
            is_name: self.named == Some(station),
            is_code: self.codes.iter().any(|&string| self.has_code(station, string)),
            is_id: self.identified == Some(station),
        };
        self.typed.rate(self.railway.searched_name(station), keys)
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

//! Groups numbers into the header and the records, checks them, and hands them to the sink.

use super::error::{Cause, Field};
use super::sink::Sink;
use crate::contest::error::{Error, Item};
use crate::contest::timetable::{Size, Train};
use crate::engine::meal::Meal;
use crate::engine::memory::to_usize;

pub(super) const HEADER_NUMBERS: u32 = 3;
const CONTEST_COUNT: u32 = 100_000;
const CONTEST_VALUE: u32 = 1_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Section {
    Header,
    Of(Item),
    End,
}

#[derive(Debug)]
pub(super) struct Records<'s, S> {
    sink: &'s mut S,
    pub contest_limits: bool,
    /// The header, once it is read.
    size: Size,
    section: Section,
    /// The current record's index in its section, and its first `filled` numbers.
    index: u32,
    row: [u32; 5],
    filled: u8,
}

impl<'s, S: Sink> Records<'s, S> {
    pub(super) const fn new(sink: &'s mut S) -> Self {
        let size = Size { planets: 0, trains: 0, meals: 0 };
        let section = Section::Header;
        Self { sink, contest_limits: false, size, section, index: 0, row: [0; 5], filled: 0 }
    }

    #[inline]
    pub(super) fn section(&self) -> Section {
        self.section
    }

    pub(super) fn trains_and_meals(&self) -> u32 {
        self.size.trains + self.size.meals
    }

    /// Whether some of a record has been read, but not all.
    #[inline]
    pub(super) fn is_midway(&self) -> bool {
        self.filled != 0
    }

    /// The kind of the next record, if it may be pushed whole rather than a number at a time.
    #[inline]
    pub(super) fn next_whole(&self) -> Option<Item> {
        match self.section {
            Section::Of(item) if !self.is_midway() && !self.contest_limits => Some(item),
            _ => None,
        }
    }

    /// How many numbers have been read, the header's included.
    pub(super) fn numbers_read(&self) -> u32 {
        let Size { planets, trains, meals } = self.size;
        let (planets, trains, meals) = match self.section {
            Section::Header => return self.filled.into(),
            Section::Of(Item::Planet) => (self.index, 0, 0),
            Section::Of(Item::Train) => (planets, self.index, 0),
            Section::Of(Item::Meal) => (planets, trains, self.index),
            Section::End => (planets, trains, meals),
        };
        HEADER_NUMBERS + planets + 5 * trains + 2 * meals + u32::from(self.filled)
    }

    /// Forgets numbers that turned out to be part of a title.
    pub(super) fn restart_header(&mut self) {
        self.filled = 0;
    }

    /// Where the next number goes, if any is due.
    pub(super) fn field(&self) -> Option<Field> {
        let item = match self.section {
            Section::Header => None,
            Section::Of(item) => Some(item),
            Section::End => return None,
        };
        Some(Field { item, index: self.index, column: self.filled })
    }

    #[inline]
    pub(super) fn push(&mut self, number: u32) -> Result<(), Cause> {
        if self.contest_limits {
            self.check_contest_limits(number)?;
        }
        *self.row.get_mut(usize::from(self.filled)).ok_or(Cause::Surplus)? = number;
        self.filled += 1;
        let taken = match (self.section, self.filled) {
            (Section::Of(Item::Train), 5) => self.push_train(self.row),
            (Section::Of(Item::Meal), 2) => self.push_meal([self.row[0], number]),
            (Section::Of(Item::Planet), _) => self.push_planet(number),
            (Section::Header, 3) => self.begin(),
            (Section::End, _) => return Err(Cause::Surplus),
            _ => Ok(()),
        };
        taken.map_err(Cause::Rejected)
    }

    fn begin(&mut self) -> Result<(), Error> {
        let [planets, trains, meals, ..] = self.row.map(to_usize);
        self.size = Size::new(planets, trains, meals)?;
        if planets == 0 {
            return Err(Error::NoPlanets);
        }
        self.sink.header(planets, trains, meals)?;
        self.next_section();
        Ok(())
    }

    #[inline]
    fn push_planet(&mut self, price: u32) -> Result<(), Error> {
        self.sink.planet(price).map(|()| self.advance(self.size.planets))
    }

    #[inline]
    pub(super) fn push_train(&mut self, row: [u32; 5]) -> Result<(), Error> {
        let [from, to, departs, arrives, fare] = row;
        let train = Train { from, to, departs, arrives, fare };
        train.validate(self.index, self.size.planets)?;
        self.sink.train(train).map(|()| self.advance(self.size.trains))
    }

    #[inline]
    pub(super) fn push_meal(&mut self, [opens, closes]: [u32; 2]) -> Result<(), Error> {
        let meal = Meal { opens, closes };
        meal.validate(self.index)?;
        self.sink.meal(meal).map(|()| self.advance(self.size.meals))
    }

    /// Moves past one of the `count` records of this section.
    #[inline]
    fn advance(&mut self, count: u32) {
        (self.index, self.filled) = (self.index + 1, 0);
        if self.index == count {
            self.next_section();
        }
    }

    #[cold]
    fn next_section(&mut self) {
        (self.index, self.filled) = (0, 0);
        self.section = match self.section {
            Section::Header => Section::Of(Item::Planet),
            Section::Of(Item::Planet) if self.size.trains > 0 => Section::Of(Item::Train),
            Section::Of(Item::Planet | Item::Train) if self.size.meals > 0 => {
                Section::Of(Item::Meal)
            }
            _ => Section::End,
        };
    }

    /// The limits of the statement that go beyond those of every timetable.
    #[cold]
    fn check_contest_limits(&self, number: u32) -> Result<(), Cause> {
        let within = |field: Field, value: u32, least: u32, most: u32| {
            let outside = Cause::OutsideContest { field, value, least, most };
            if (least..=most).contains(&value) { Ok(()) } else { Err(outside) }
        };
        let Some(field) = self.field() else { return Ok(()) };
        let [first, second, ..] = self.row;
        match (field.item, field.column) {
            // Until the header is whole, its numbers may belong to a title.
            (None, 2) => {
                within(Field { column: 0, ..field }, first, 2, CONTEST_COUNT)?;
                within(Field { column: 1, ..field }, second, 0, CONTEST_COUNT)?;
                within(field, number, 0, CONTEST_COUNT)
            }
            (Some(Item::Train), 1) if number == first => {
                Err(Cause::RoundTrip { train: self.index, planet: number })
            }
            (None, _) | (Some(Item::Train), 0 | 1) => Ok(()),
            _ => within(field, number, 1, CONTEST_VALUE),
        }
    }
}

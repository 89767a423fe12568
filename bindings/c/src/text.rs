//! The text reader: all at once into the caller's memory, or in chunks into its callbacks.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::slice;

use startrain::text::{Reader, Sink};
use startrain::{Error, Meal, Train};

use crate::code::Code;
use crate::error::CallError;
use crate::hook::heed;
use crate::memory::{borrow, check, room};
use crate::report::{AnyError, Outcome, Report, to_report};
use crate::request::RawTimetable;
use crate::slot::Slot;

const CONTEST_LIMITS: u32 = 1;

fn reader<S: Sink>(sink: &mut S, flags: u32) -> Result<Reader<'_, S>, CallError> {
    match flags {
        0 => Ok(Reader::new(sink)),
        CONTEST_LIMITS => Ok(Reader::new(sink).contest_limits()),
        _ => Err(CallError::OfCall(Code::UnknownOption, flags.into())),
    }
}

/// Lays the records end to end, as they come. They are all made of `u32`, so that gives the three
/// arrays of a timetable.
struct Shelf<'a> {
    free: slice::IterMut<'a, MaybeUninit<u32>>,
    /// The caller's bytes, some of which may be lost to alignment.
    bytes: usize,
    counts: [usize; 3],
}

impl Shelf<'_> {
    /// It does not depend on the alignment, so a second try cannot fail.
    fn needed(&self) -> u64 {
        let [planets, trains, meals] = self.counts.map(|count| count as u64);
        3 + 4 * planets + 20 * trains + 8 * meals
    }

    fn is_too_small(&self) -> bool {
        (self.bytes as u64) < self.needed()
    }

    fn put<const N: usize>(&mut self, numbers: [u32; N]) -> Result<(), Error> {
        for number in numbers {
            self.free.next().ok_or(Error::Internal)?.write(number);
        }
        Ok(())
    }
}

impl Sink for Shelf<'_> {
    fn header(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        self.counts = [planets, trains, meals];
        if self.is_too_small() { Err(Error::Cancelled) } else { Ok(()) }
    }

    fn planet(&mut self, price: u32) -> Result<(), Error> {
        self.put([price])
    }

    fn train(&mut self, Train { from, to, departs, arrives, fare }: Train) -> Result<(), Error> {
        self.put([from, to, departs, arrives, fare])
    }

    fn meal(&mut self, Meal { opens, closes }: Meal) -> Result<(), Error> {
        self.put([opens, closes])
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_read(
    text: *const u8,
    text_bytes: usize,
    flags: u32,
    arena: *mut u8,
    bytes: usize,
    timetable: *mut RawTimetable,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise. The arrays lie within the words that the shelf has filled.
    unsafe {
        to_report(report, || {
            let (text, timetable) = (borrow(text, text_bytes)?, check(timetable, 1)?);
            let padding = check(arena, bytes)?.addr().get().wrapping_neg() % align_of::<u32>();
            let prices = arena.wrapping_add(padding).cast::<u32>();
            let free = room(prices, bytes.saturating_sub(padding) / size_of::<u32>())?.iter_mut();
            let mut shelf = Shelf { free, bytes, counts: [0; 3] };

            let mut reader = reader(&mut shelf, flags)?;
            match reader.feed(text).and_then(|()| reader.finish()) {
                Err(error) if error.rejection() == Some(Error::Cancelled) => {
                    return Err(CallError::OfCall(Code::ArenaTooSmall, shelf.needed()).into());
                }
                read => read.map_err(AnyError::InText)?,
            }

            let [planet_count, train_count, meal_count] = shelf.counts;
            let trains = prices.add(planet_count).cast::<Train>();
            let meals = trains.add(train_count).cast();
            timetable.write(RawTimetable {
                prices,
                planet_count,
                trains,
                train_count,
                meals,
                meal_count,
            });
            Ok(Outcome::NOTHING)
        })
    }
}

/// `startrain_sink`. Only C can make one.
#[derive(Clone, Copy)]
#[repr(C)]
struct Callbacks {
    header: Option<unsafe extern "C" fn(*mut c_void, usize, usize, usize) -> c_int>,
    planet: Option<unsafe extern "C" fn(*mut c_void, u32) -> c_int>,
    train: Option<unsafe extern "C" fn(*mut c_void, *const Train) -> c_int>,
    meal: Option<unsafe extern "C" fn(*mut c_void, *const Meal) -> c_int>,
    context: *mut c_void,
}

// SAFETY, of each call: the function and its context came together from the caller.
impl Sink for Callbacks {
    fn header(&mut self, planets: usize, trains: usize, meals: usize) -> Result<(), Error> {
        heed(self.header.map_or(0, |take| unsafe { take(self.context, planets, trains, meals) }))
    }

    fn planet(&mut self, price: u32) -> Result<(), Error> {
        heed(self.planet.map_or(0, |take| unsafe { take(self.context, price) }))
    }

    fn train(&mut self, train: Train) -> Result<(), Error> {
        heed(self.train.map_or(0, |take| unsafe { take(self.context, &train) }))
    }

    fn meal(&mut self, meal: Meal) -> Result<(), Error> {
        heed(self.meal.map_or(0, |take| unsafe { take(self.context, &meal) }))
    }
}

/// `startrain_reader`.
type RawReader = Slot<Reader<'static, Callbacks>>;

const _: () = assert!(RawReader::fits(64));

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_reader_start(
    slot: *mut RawReader,
    sink: *const Callbacks,
    flags: u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            Slot::empty(slot)?;
            Slot::fill(slot, check(sink, 1)?.read(), |sink| reader(sink, flags))?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_reader_feed(
    slot: *mut RawReader,
    text: *const u8,
    text_bytes: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            Slot::get_mut(slot)?.feed(borrow(text, text_bytes)?).map_err(AnyError::InText)?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_reader_is_complete(slot: *const RawReader) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Slot::get(slot) }.is_ok_and(Reader::is_complete).into()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_reader_finish(slot: *mut RawReader, report: *mut Report) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            Slot::take(slot)?.finish().map_err(AnyError::InText)?;
            Ok(Outcome::NOTHING)
        })
    }
}

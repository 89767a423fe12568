//! The common uses, of which a feature picks one. Without any, it is a cost.

use core::hint::black_box;

use startrain::railway::{DepartureBoard, Question, Railway, RailwayError, UpdateReader};
use startrain::text::{Reader, Sink};
use startrain::{Error, Query, Scan, Train};

use crate::{controls, unknown};

/// The flash and stack figures are those of this function and all that it calls.
#[unsafe(no_mangle)]
#[inline(never)]
pub fn measured(query: Query<'_>, arena: &mut [u8]) -> Result<Option<u64>, Error> {
    controls::plant(arena);
    #[cfg(feature = "hook")]
    let query = query.progress(|| black_box(core::ops::ControlFlow::Continue(())));

    if cfg!(feature = "itinerary") {
        Ok(query.itinerary(arena, unknown(), unknown())?.map(|found| black_box(found).cost()))
    } else if cfg!(feature = "scan") {
        let mut scan = Scan::new(query, arena)?;
        unknown::<Train>().iter().try_for_each(|&train| scan.push(train))?;
        scan.cost(black_box(0))
    } else if cfg!(feature = "scan-itinerary") {
        let (mut scan, trains) = (Scan::with_trail(query, arena, unknown())?, &*unknown::<Train>());
        trains.iter().try_for_each(|&train| scan.push(train))?;
        Ok(scan.itinerary(trains, unknown(), unknown())?.map(|found| black_box(found).cost()))
    } else if cfg!(feature = "check") {
        query.check(unknown()).map(Some)
    } else if cfg!(feature = "reader") {
        let mut sink = Opaque;
        let mut reader = Reader::new(&mut sink);
        let _ = black_box(reader.feed(arena));
        let _ = black_box(reader.finish());
        Ok(None)
    } else if cfg!(feature = "railway") {
        Ok(journey(arena).ok().flatten())
    } else if cfg!(feature = "board") {
        Ok(board().ok().map(|()| 0))
    } else if cfg!(feature = "live-board") {
        Ok(live_board(arena).map(|()| 0))
    } else {
        query.cost(arena)
    }
}

/// From an image's bytes and two names to the legs, with all that it takes to print them.
fn journey(arena: &mut [u8]) -> Result<Option<u64>, RailwayError> {
    let railway = Railway::open(unknown())?;
    let [from, to, at] = black_box([""; 3]);
    let (from, to, at) = (railway.find(from)?, railway.find(to)?, railway.parse_time(at)?);
    let question = Question::new(&railway, from, to, at).meals(unknown());
    let Some(journey) = question.plan(arena, unknown())? else { return Ok(None) };
    for leg in journey.legs() {
        let label = leg.run().map(|run| railway.label(run));
        black_box((label, railway.name(leg.to()), railway.local_time(leg.arrives())));
    }
    Ok(Some(journey.cost()))
}

/// From an image's bytes and a name to the rows, with all that it takes to print them.
fn board() -> Result<(), RailwayError> {
    let railway = Railway::open(unknown())?;
    let station = railway.find(black_box(""))?;
    for row in black_box(DepartureBoard::new(&railway, station, black_box(0))).list(unknown())? {
        let call = row.call();
        black_box((railway.headsign(call), railway.platform(call), railway.line(call.run())));
        black_box(railway.clock(station).local_time(call.departs()));
    }
    Ok(())
}

/// The same with a message's update, and how each row differs from the timetable.
fn live_board(buffer: &mut [u8]) -> Option<()> {
    // There are two railways here. Moving one out of its result would copy it on the stack.
    let Ok(railway) = &Railway::open(unknown()) else { return None };
    read_message(railway, buffer)?;
    let Ok(railway) = &railway.with_update(buffer) else { return None };
    let station = railway.find(black_box("")).ok()?;
    let board = black_box(DepartureBoard::new(railway, station, black_box(0)));
    for row in board.list(unknown()).ok()? {
        let call = row.call();
        black_box((railway.headsign(call), railway.platform(call), railway.line(call.run())));
        black_box((railway.status(call), railway.clock(station).local_time(call.departs())));
    }
    black_box(railway.update_made());
    Some(())
}

fn read_message(railway: &Railway<'_>, buffer: &mut [u8]) -> Option<()> {
    let mut reader = UpdateReader::new(railway, buffer, unknown(), black_box(0)).ok()?;
    while black_box(true) {
        reader.feed(unknown()).ok()?;
    }
    reader.finish().ok().map(|summary| _ = black_box(summary))
}

struct Opaque;

impl Sink for Opaque {
    fn train(&mut self, train: Train) -> Result<(), Error> {
        black_box(black_box(train).fare.checked_sub(1).map(drop).ok_or(Error::Cancelled))
    }
}

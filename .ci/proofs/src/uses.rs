//! The common uses, of which a feature picks one. Without any, it is a cost.

use core::hint::black_box;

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
    } else {
        query.cost(arena)
    }
}

struct Opaque;

impl Sink for Opaque {
    fn train(&mut self, train: Train) -> Result<(), Error> {
        black_box(black_box(train).fare.checked_sub(1).map(drop).ok_or(Error::Cancelled))
    }
}

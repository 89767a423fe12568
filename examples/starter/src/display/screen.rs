//! The layout of the display: a title, a row for each departure, and whether the times are live.

use embedded_graphics::pixelcolor::BinaryColor::{self, Off as WHITE, On as BLACK};
use embedded_graphics::prelude::*;
use heapless::{String, format};
use startrain::railway::{Departure, Railway, Station, single_spaced};

use crate::live::Freshness;
use crate::row::{self, MARGIN, TIME_WIDTH, digits, rectangle};
use crate::text::{LARGE, MEDIUM, SMALL};

/// Sizes in pixels.
const TITLE_HEIGHT: i32 = 40;
const ROW_HEIGHT: i32 = 40;
const FOOT_HEIGHT: i32 = 20;

/// How many departures fit on a panel of this height.
pub const fn rows(height: usize) -> usize {
    (height - (TITLE_HEIGHT + FOOT_HEIGHT) as usize) / ROW_HEIGHT as usize
}

/// Draws on any one-bit target, such as the frame that a panel's driver has.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    railway: &Railway<'_>,
    station: Station,
    now: u32,
    departures: &[Departure],
    freshness: Freshness,
) -> Result<(), D::Error> {
    let size = target.bounding_box().size;
    let (width, height) = (size.width as i32, size.height as i32);
    target.clear(WHITE)?;
    target.fill_solid(&rectangle(0, 0, width, TITLE_HEIGHT), BLACK)?;
    let (name, time) = (single_spaced(railway.name(station)), digits(railway.clock(station), now));
    let time_left = width - MARGIN - TIME_WIDTH;
    LARGE.fit(name, time_left - 3 * MARGIN).draw(target, MARGIN, 30, WHITE)?;
    LARGE.fit(time, TIME_WIDTH).draw(target, time_left, 30, WHITE)?;

    if departures.is_empty() {
        let notice = MEDIUM.fit("No departures within 24 hours".chars(), width - 2 * MARGIN);
        notice.draw(target, MARGIN, TITLE_HEIGHT + 30, BLACK)?;
    }
    for (departure, place) in departures.iter().zip(0..) {
        let top = TITLE_HEIGHT + place * ROW_HEIGHT;
        let row = &mut target.cropped(&rectangle(0, top, width, ROW_HEIGHT));
        let dots = (MARGIN..width - MARGIN).step_by(2).map(|x| Point::new(x, ROW_HEIGHT - 1));
        row.draw_iter(dots.map(|dot| Pixel(dot, BLACK)))?;
        row::draw(row, railway, departure.call())?;
    }
    SMALL.fit(foot(freshness).chars(), width - 2 * MARGIN).draw(target, MARGIN, height - 5, BLACK)
}

fn foot(freshness: Freshness) -> String<64> {
    let text = match freshness {
        Freshness::Live(0) => format!("Live times, updated just now"),
        Freshness::Live(age) => format!("Live times, updated {age} min ago"),
        Freshness::Old(age @ ..120) => format!("Timetable only: the last update is {age} min old"),
        Freshness::Old(age) => format!("Timetable only: the last update is {} h old", age / 60),
        Freshness::NoUpdate => format!("Timetable only: no live times"),
    };
    text.expect("each of these fits")
}

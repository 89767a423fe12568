//! The layout of the display: a title, and under it a row for each departure.

use embedded_graphics::pixelcolor::BinaryColor::{self, Off as WHITE, On as BLACK};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, RoundedRectangle, StyledDrawable};
use startrain::railway::{Call, Departure, LocalTime, Mode, Railway, Station};

use crate::text::{LARGE, MEDIUM, SMALL};

/// Sizes in pixels.
const TITLE_HEIGHT: i32 = 40;
const ROW_HEIGHT: i32 = 43;
const MARGIN: i32 = 8;
const TIME_WIDTH: i32 = 60;
const MOST_PLATFORM_WIDTH: i32 = 72;

/// How many departures fit on a panel of this height.
pub const fn rows(height: usize) -> usize {
    (height - TITLE_HEIGHT as usize) / ROW_HEIGHT as usize
}

/// Draws on any one-bit target, such as the frame that a panel's driver has.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    railway: &Railway<'_>,
    station: Station,
    now: u32,
    departures: &[Departure],
) -> Result<(), D::Error> {
    let (width, clock) = (target.bounding_box().size.width as i32, railway.clock(station));
    target.clear(WHITE)?;
    target.fill_solid(&rectangle(0, 0, width, TITLE_HEIGHT), BLACK)?;
    let time_left = width - MARGIN - TIME_WIDTH;
    LARGE
        .fit(railway.name(station).chars(), time_left - 3 * MARGIN)
        .draw(target, MARGIN, 30, WHITE)?;
    LARGE.fit(digits(clock.local_time(now)), TIME_WIDTH).draw(target, time_left, 30, WHITE)?;

    if departures.is_empty() {
        let notice = MEDIUM.fit("No departures within 24 hours".chars(), width - 2 * MARGIN);
        notice.draw(target, MARGIN, TITLE_HEIGHT + 30, BLACK)?;
    }
    for (departure, place) in departures.iter().zip(1..) {
        let top = TITLE_HEIGHT + (place - 1) * ROW_HEIGHT + 1;
        let row = &mut target.cropped(&rectangle(0, top, width, ROW_HEIGHT));
        if place > 1 {
            row.draw_iter(
                (MARGIN..width - MARGIN).step_by(2).map(|x| Pixel(Point::new(x, 0), BLACK)),
            )?;
        }
        draw_row(row, railway, departure.call())?;
    }
    Ok(())
}

fn draw_row<D: DrawTarget<Color = BinaryColor>>(
    row: &mut D,
    railway: &Railway<'_>,
    call: Call,
) -> Result<(), D::Error> {
    let departs = railway.clock(call.station()).local_time(call.departs());
    LARGE.fit(digits(departs), TIME_WIDTH).draw(row, MARGIN, 31, BLACK)?;

    let (left, mut right) =
        (TIME_WIDTH + 3 * MARGIN, row.bounding_box().size.width as i32 - MARGIN);
    if let Some(platform) = railway.platform(call) {
        let platform = MEDIUM.fit(platform.chars(), MOST_PLATFORM_WIDTH);
        let width = platform.width() + 2 * MARGIN;
        RoundedRectangle::with_equal_corners(
            rectangle(right - width, 9, width, 26),
            Size::new(5, 5),
        )
        .draw_styled(&PrimitiveStyle::with_fill(BLACK), row)?;
        platform.draw(row, right - width + MARGIN, 29, WHITE)?;
        right -= width + MARGIN;
    }
    MEDIUM.fit(railway.headsign(call).chars(), right - left).draw(row, left, 20, BLACK)?;
    SMALL.fit(service(railway, call), right - left).draw(row, left, 38, BLACK)
}

/// Such as `IC 21 · R1`: the train's own label, if it has one, and its line. A bus says so first.
fn service<'a>(railway: &Railway<'a>, call: Call) -> impl Iterator<Item = char> + Clone + 'a {
    let (label, line) = (railway.label(call.run()), railway.line(call.run()));
    let bus = line.filter(|line| line.mode() == Mode::Bus).map(|_| "Bus");
    let line = line.map(|line| line.name()).filter(|&name| name != label);
    let parts = [bus, Some(label), line].into_iter().flatten().filter(|part| !part.is_empty());
    parts.flat_map(|part| [" · ", part]).skip(1).flat_map(str::chars)
}

/// Such as `08:05`.
fn digits(LocalTime { hour, minute, .. }: LocalTime) -> impl Iterator<Item = char> + Clone {
    let digit = |value| char::from(b'0' + value);
    [digit(hour / 10), digit(hour % 10), ':', digit(minute / 10), digit(minute % 10)].into_iter()
}

fn rectangle(left: i32, top: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(left, top), Size::new(width as u32, height as u32))
}

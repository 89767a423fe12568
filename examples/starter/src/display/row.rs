//! The layout of one departure: its time, where it goes, what it is, and its platform.

use embedded_graphics::pixelcolor::BinaryColor::{self, Off as WHITE, On as BLACK};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, RoundedRectangle, StyledDrawable};
use startrain::railway::{Call, Clock, LocalTime, Mode, Railway, Repeat, Stopping, single_spaced};

use crate::text::{LARGE, MEDIUM, SMALL};

/// Sizes in pixels.
pub const MARGIN: i32 = 8;
pub const TIME_WIDTH: i32 = 60;
const MOST_BADGE_WIDTH: i32 = 120;
const LEAST_SERVICE_WIDTH: i32 = 40;

pub fn draw<D: DrawTarget<Color = BinaryColor>>(
    row: &mut D,
    railway: &Railway<'_>,
    call: Call,
) -> Result<(), D::Error> {
    draw_time(row, railway, call)?;
    let left = TIME_WIDTH + 3 * MARGIN;
    let width = draw_badge(row, railway, call)? - MARGIN - left;
    MEDIUM.fit(single_spaced(railway.towards(call)), width).draw(row, left, 19, BLACK)?;

    // A long label is cut to make room for the notes.
    let notes = SMALL.fit(notes(railway, call), width - LEAST_SERVICE_WIDTH);
    let service = SMALL.fit(service(railway, call), width - notes.width() - MARGIN);
    service.draw(row, left, 35, BLACK)?;
    let notes_left = left + width - notes.width();
    notes.draw(row, notes_left, 35, BLACK)
}

/// The expected time, over the planned one if the update tells of this call.
fn draw_time<D: DrawTarget<Color = BinaryColor>>(
    row: &mut D,
    railway: &Railway<'_>,
    call: Call,
) -> Result<(), D::Error> {
    let (clock, status) = (railway.clock(call.station()), railway.status(call));
    let expected = LARGE.fit(digits(clock, call.departs()), TIME_WIDTH);
    if status.is_cancelled() {
        row.fill_solid(&rectangle(MARGIN, 19, expected.width(), 2), BLACK)?;
    }
    if status.is_cancelled() || status.delay().is_none() {
        return expected.draw(row, MARGIN, 29, BLACK);
    }
    expected.draw(row, MARGIN, 22, BLACK)?;
    if status.planned_departs() / 60 == call.departs() / 60 {
        return SMALL.fit("on time".chars(), TIME_WIDTH).draw(row, MARGIN, 35, BLACK);
    }
    let planned = "was ".chars().chain(digits(clock, status.planned_departs()));
    SMALL.fit(planned, TIME_WIDTH + MARGIN).draw(row, MARGIN, 35, BLACK)
}

/// The platform in an outline, or bad news in white on black. It gives the badge's left edge.
fn draw_badge<D: DrawTarget<Color = BinaryColor>>(
    row: &mut D,
    railway: &Railway<'_>,
    call: Call,
) -> Result<i32, D::Error> {
    let (right, status) = (row.bounding_box().size.width as i32 - MARGIN, railway.status(call));
    let (news, platform) = match (status.planned_platform(), railway.platform(call)) {
        _ if status.is_cancelled() => ("Cancelled", ""),
        (Some(planned), Some(platform)) if planned != platform => ("Moved to ", platform),
        (_, Some(platform)) => ("", platform),
        (_, None) => return Ok(right + MARGIN),
    };
    let (style, ink) = match news {
        "" => (PrimitiveStyle::with_stroke(BLACK, 1), BLACK),
        _ => (PrimitiveStyle::with_fill(BLACK), WHITE),
    };
    let text = MEDIUM.fit(news.chars().chain(single_spaced(platform)), MOST_BADGE_WIDTH);
    let left = right - text.width() - 2 * MARGIN;
    RoundedRectangle::with_equal_corners(rectangle(left, 7, right - left, 26), Size::new(5, 5))
        .draw_styled(&style, row)?;
    text.draw(row, left + MARGIN, 27, ink)?;
    Ok(left)
}

/// Such as `IC 21 · R1`: a train's label and its line. Anything else is known by its line alone.
fn service<'a>(railway: &Railway<'a>, call: Call) -> impl Iterator<Item = char> + Clone + 'a {
    let heading = railway.heading(call.run());
    let line = railway.line(call.run()).map(|line| line.name()).filter(|&name| name != heading);
    joined([heading, line.unwrap_or_default()])
}

/// Such as `bus · telephone first`. The longest comes last, since it still makes sense when cut.
fn notes(railway: &Railway<'_>, call: Call) -> impl Iterator<Item = char> + Clone + use<> {
    let request = match railway.pickup(call) {
        Stopping::Phone => "telephone first",
        Stopping::Driver => "ask the driver",
        _ => "",
    };
    let repeat = match railway.clock(call.station()).repeat(call.departs()) {
        Some(Repeat::First) => "before clocks change",
        Some(Repeat::Second) => "after clocks change",
        None => "",
    };
    let mode = match railway.line(call.run()).map(|line| line.mode()) {
        None | Some(Mode::Rail | Mode::Other) => "",
        Some(mode) => mode.name(),
    };
    joined([mode, request, repeat])
}

/// The parts that are not empty, with dots between them.
fn joined<const N: usize>(parts: [&str; N]) -> impl Iterator<Item = char> + Clone {
    let parts = parts.into_iter().filter(|part| !part.is_empty());
    parts.flat_map(|part| [" · ", part]).skip(1).flat_map(single_spaced)
}

/// Such as `08:05`.
pub fn digits(clock: Clock<'_>, time: u32) -> impl Iterator<Item = char> + Clone + use<> {
    let LocalTime { hour, minute, .. } = clock.local_time(time);
    let digit = |value| char::from(b'0' + value);
    [digit(hour / 10), digit(hour % 10), ':', digit(minute / 10), digit(minute % 10)].into_iter()
}

pub fn rectangle(left: i32, top: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(left, top), Size::new(width as u32, height as u32))
}

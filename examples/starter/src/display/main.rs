//! Draws a station's live departures for an e-paper panel. It needs no arena and links no planner.

#![no_std]
#![no_main]

mod live;
mod row;
mod screen;
mod text;

use core::ffi::CStr;

// It provides the critical section, and is linked only if it is named.
use cortex_m as _;
use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU1};
use semihosting::fs::File;
use semihosting::io::{self, Write};
use semihosting::{eprintln, println, process};
use startrain::railway::{
    Departure, DepartureBoard, Railway, RailwayError, Station, StationSearch,
};
use static_cell::ConstStaticCell;

use live::Updates;

/// What `startrain rail pack` made of a feed. Live times need `--live`.
const IMAGE: &[u8] = include_bytes!("../railway.rail");
/// A station's exact name, or better its id, which a later edition of the feed will still have.
const STATION: &str = "WEN";
/// A product would take the Unix time from its clock.
const AT: &str = "2027-03-02T07:31";
/// These stand for your network. Each file that the host has is one download.
const MESSAGES: [&CStr; 2] = [c"first.pb", c"second.pb"];

/// The pixels of a 4.2-inch panel. The layout follows them.
const WIDTH: usize = 400;
const HEIGHT: usize = 300;
const FRAME_BYTES: usize = buffer_size::<BinaryColor>(WIDTH, HEIGHT);

/// Rows from the top, with the leftmost pixel in a byte's highest bit. A set bit is black.
type Frame = Framebuffer<BinaryColor, RawU1, BigEndian, WIDTH, HEIGHT, FRAME_BYTES>;

static FRAME: ConstStaticCell<Frame> = ConstStaticCell::new(Frame::new());
static UPDATES: ConstStaticCell<Updates> = ConstStaticCell::new(Updates::NONE);

#[cortex_m_rt::entry]
fn main() -> ! {
    let frame = FRAME.take();
    if let Err(error) = draw(frame, UPDATES.take()) {
        eprintln!("error: {error}");
        process::exit(1);
    }
    show(frame).expect("display.pbm cannot be written");
    println!("wrote display.pbm");
    process::exit(0)
}

fn draw(frame: &mut Frame, updates: &mut Updates) -> Result<(), RailwayError> {
    // Opening checks every byte, so a product does it once, and keeps the railway.
    let railway = Railway::open(IMAGE)?;
    let station = find(&railway, STATION)?;
    let now = railway.clock(station).parse_time(AT)?;

    for name in MESSAGES {
        let Ok(socket) = File::open(name) else { continue };
        match updates.receive(&railway, socket, now) {
            Ok(summary) => println!("{name:?} updates {} runs", summary.runs()),
            Err(failure) => println!("{name:?} is dropped: {failure}"),
        }
    }

    let (railway, freshness) = updates.apply(&railway, now);
    let mut rows = [Departure::BLANK; screen::rows(HEIGHT)];
    let rows = DepartureBoard::new(&railway, station, now).list(&mut rows)?;
    let Ok(()) = screen::draw(frame, &railway, station, now, rows, freshness);
    Ok(())
}

fn find(railway: &Railway<'_>, text: &str) -> Result<Station, RailwayError> {
    match railway.find_id(text) {
        // An early release's image has no ids, but the text may be a name or a part of one.
        Err(old @ RailwayError::ImageTooOld) => {
            StationSearch::new(railway, text).station().ok_or(old)
        }
        found => found.or_else(|_| railway.find(text)),
    }
}

/// Stands for your panel's driver. This writes a picture on the host, through the debugger.
fn show(frame: &Frame) -> io::Result<()> {
    let mut file = File::create(c"display.pbm")?;
    writeln!(file, "P4\n{WIDTH} {HEIGHT}")?;
    file.write_all(frame.data())
}

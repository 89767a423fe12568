//! Draws a station's next departures for an e-paper panel. It needs no arena and links no planner.

#![no_std]
#![no_main]

mod screen;
mod text;

// It provides the critical section, and is linked only if it is named.
use cortex_m as _;
use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU1};
use semihosting::fs::File;
use semihosting::io::{self, Write};
use semihosting::{eprintln, println, process};
use startrain::railway::{Departure, DepartureBoard, Railway, RailwayError};
use static_cell::ConstStaticCell;

/// What `startrain rail pack` made of a feed.
const IMAGE: &[u8] = include_bytes!("../railway.rail");
const STATION: &str = "Wendle Junction";
/// A product would take the Unix time from its clock.
const AT: &str = "2027-03-02T17:15";

/// The pixels of a 4.2-inch panel. The layout follows them.
const WIDTH: usize = 400;
const HEIGHT: usize = 300;
const FRAME_BYTES: usize = buffer_size::<BinaryColor>(WIDTH, HEIGHT);

/// Rows from the top, with the leftmost pixel in a byte's highest bit. A set bit is black.
type Frame = Framebuffer<BinaryColor, RawU1, BigEndian, WIDTH, HEIGHT, FRAME_BYTES>;

static FRAME: ConstStaticCell<Frame> = ConstStaticCell::new(Frame::new());

#[cortex_m_rt::entry]
fn main() -> ! {
    let frame = FRAME.take();
    if let Err(error) = draw(frame) {
        eprintln!("error: {error}");
        process::exit(1);
    }
    show(frame).expect("display.pbm cannot be written");
    println!("wrote display.pbm");
    process::exit(0)
}

fn draw(frame: &mut Frame) -> Result<(), RailwayError> {
    // Opening checks every byte, so a product does it once, and keeps the railway.
    let railway = Railway::open(IMAGE)?;
    let station = railway.find(STATION)?;
    let now = railway.clock(station).parse_time(AT)?;

    let mut rows = [Departure::BLANK; screen::rows(HEIGHT)];
    let rows = DepartureBoard::new(&railway, station, now).list(&mut rows)?;
    let Ok(()) = screen::draw(frame, &railway, station, now, rows);
    Ok(())
}

/// Stands for your panel's driver. This writes a picture on the host, through the debugger.
fn show(frame: &Frame) -> io::Result<()> {
    let mut file = File::create(c"display.pbm")?;
    writeln!(file, "P4\n{WIDTH} {HEIGHT}")?;
    file.write_all(frame.data())
}

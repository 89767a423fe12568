//! The host's end of the line: reads a timetable, and writes what the board is to receive.
//!
//! A scan needs the meals first and the trains in order of departure, which a file has not. So the
//! line carries these, with every number outside the text in LEB128:
//!
//! 1. The length of a text, and that text: the timetable without its trains.
//! 2. The number of trains, the most under way at once, and the most meals open at once.
//! 3. For each train in order of departure: its number in the file, its two planets, the time since
//!    the previous departure, how long it takes, and its fare.
//! 4. The same trains again, from which the board picks those of its journey.

use std::error::Error;
use std::io::{self, Read, Write};

use startrain::text::{self, Reader, Sink};
use startrain::{Meal, Peaks, Timetable, Train};

fn main() -> Result<(), Box<dyn Error>> {
    let (mut file, mut line) = (vec![], vec![]);
    io::stdin().read_to_end(&mut file)?;
    match text::read(&file[..]) {
        Ok(owned) => {
            let blank_lines = "\n".repeat(header_line(&file) as usize - 1);
            push_text(&mut line, (blank_lines + &without_trains(owned.as_timetable())).as_bytes());
            push_trains(&mut line, owned.as_timetable())?;
        }
        // The board has the same reader, and will name the mistake.
        Err(_) => push_text(&mut line, &file),
    }
    match io::stdout().write_all(&line).and_then(|()| io::stdout().flush()) {
        // The board stops once it has heard enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => Ok(result?),
    }
}

/// The header must stay on its line, which the board names if it has no room.
fn header_line(file: &[u8]) -> u32 {
    struct StopAtHeader;

    impl Sink for StopAtHeader {
        fn header(&mut self, _: usize, _: usize, _: usize) -> Result<(), startrain::Error> {
            Err(startrain::Error::Cancelled)
        }
    }

    Reader::new(&mut StopAtHeader).feed(file).map_or_else(|stop| stop.line(), |()| 1)
}

fn without_trains(timetable: Timetable<'_>) -> String {
    let (prices, meals) = (timetable.prices(), timetable.meals());
    let mut text = format!("{} 0 {}\n", prices.len(), meals.len());
    text.extend(prices.iter().map(|price| format!("{price} ")));
    text.extend(meals.iter().map(|Meal { opens, closes }| format!("\n{opens} {closes}")));
    text
}

fn push_text(line: &mut Vec<u8>, text: &[u8]) {
    push_numbers(line, [text.len()]);
    line.extend(text);
}

fn push_trains(line: &mut Vec<u8>, timetable: Timetable<'_>) -> Result<(), startrain::Error> {
    let peaks = Peaks::of(timetable, &mut vec![])?;
    push_numbers(line, [timetable.trains().len(), peaks.under_way(), peaks.open_meals()]);

    let mut trains = Vec::from_iter(timetable.trains().iter().zip(0..));
    trains.sort_by_key(|(train, _)| train.departs);
    let (first, mut now) = (line.len(), 0);
    for (&Train { from, to, departs, arrives, fare }, number) in trains {
        let numbers = [number, from, to, departs - now, arrives - departs, fare];
        push_numbers(line, numbers.map(|number| number as usize));
        now = departs;
    }
    line.extend_from_within(first..);
    Ok(())
}

fn push_numbers<const N: usize>(line: &mut Vec<u8>, numbers: [usize; N]) {
    for mut number in numbers {
        while number >= 0x80 {
            line.push(number as u8 | 0x80);
            number >>= 7;
        }
        line.push(number as u8);
    }
}

//! The board's end of the line. `send.rs` describes what comes over it.

use core::array;

use startrain::Train;
use startrain::text::{ReadError, Reader, Sink};

use crate::board::{Uart, Watchdog};

/// A train, with its number in the file.
pub type Numbered = (u32, Train);

/// It feeds the watchdog as it listens.
pub struct Line<'a> {
    uart: Uart,
    watchdog: &'a Watchdog,
}

impl<'a> Line<'a> {
    pub fn new(uart: Uart, watchdog: &'a Watchdog) -> Self {
        Self { uart, watchdog }
    }

    pub fn text(&self, sink: &mut impl Sink) -> Result<(), ReadError> {
        let mut reader = Reader::new(sink);
        (0..self.number()).try_for_each(|_| reader.feed(&[self.byte()]))?;
        reader.finish()
    }

    pub fn counts<const N: usize>(&self) -> [usize; N] {
        array::from_fn(|_| self.number() as usize)
    }

    pub fn trains(&self, count: usize) -> impl Iterator<Item = Numbered> {
        (0..count).scan(0, |now: &mut u32, _| {
            let [number, from, to, later, takes, fare] = array::from_fn(|_| self.number());
            *now = now.saturating_add(later);
            Some((
                number,
                Train { from, to, departs: *now, arrives: now.saturating_add(takes), fare },
            ))
        })
    }

    fn number(&self) -> u32 {
        let mut number = 0;
        for shift in (0..u32::BITS).step_by(7) {
            let byte = self.byte();
            number |= u32::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                break;
            }
        }
        number
    }

    fn byte(&self) -> u8 {
        loop {
            self.watchdog.feed();
            if let Some(byte) = self.uart.poll() {
                return byte;
            }
        }
    }
}

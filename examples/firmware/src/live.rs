//! Feeds the message of `--live`, if there is one, to the reader in chunks, as a socket would.

use core::hint::black_box;

use semihosting::println;
use startrain::railway::{Railway, UpdateError, UpdateReader};
use static_cell::ConstStaticCell;

use crate::{AT, MESSAGE, SCRATCH_BYTES, UPDATE_BYTES, measure};

const CHUNK_BYTES: usize = 64;
const CHECKED: &str = "the build script has read the message";

/// The least memory in which the message can be read.
pub struct Update {
    buffer: [u8; UPDATE_BYTES],
    scratch: [u8; SCRATCH_BYTES],
}

pub static UPDATE: ConstStaticCell<Update> =
    ConstStaticCell::new(Update { buffer: [0; UPDATE_BYTES], scratch: [0; SCRATCH_BYTES] });

impl Update {
    /// The railway with the message's update. It prints the memory that reading took.
    pub fn apply<'a>(&'a mut self, railway: &Railway<'a>) -> Railway<'a> {
        let Some(message) = MESSAGE else { return railway.clone() };
        let (read, stack) = measure::stack(|| self.read(railway, message));
        read.expect(CHECKED);
        println!("update bytes: {UPDATE_BYTES}\nscratch bytes: {SCRATCH_BYTES}");
        println!("peak stack bytes to read the message: {stack}");
        railway.with_update(&self.buffer).expect(CHECKED)
    }

    /// Reads the message again, and prints the instructions. The clock must be counting.
    pub fn count(&mut self, railway: &Railway<'_>) {
        let Some(message) = MESSAGE else { return };
        let (read, instructions) = measure::instructions(|| {
            self.read(railway, message)?;
            black_box(railway.with_update(&self.buffer)).map(drop)
        });
        read.expect(CHECKED);
        println!("instructions to read the message: {instructions}");
    }

    fn read(&mut self, railway: &Railway<'_>, message: &[u8]) -> Result<(), UpdateError> {
        let (buffer, scratch) = black_box((&mut self.buffer[..], &mut self.scratch[..]));
        let mut reader = UpdateReader::new(railway, buffer, scratch, AT)?;
        black_box(message).chunks(CHUNK_BYTES).try_for_each(|chunk| reader.feed(chunk))?;
        reader.finish().map(drop)
    }
}

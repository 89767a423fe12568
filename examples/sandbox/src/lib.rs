//! Solves any input of the contest's size in a WebAssembly module that imports nothing, and whose
//! memory cannot grow. `build.rs` sets that cap, and `host.mjs` is the other side.
//!
//! The host writes each piece of the text to the [`window`] and calls [`feed`]. Then it calls
//! [`finish`], and reads the reply from the window. An instance answers one text.

#![no_std]
#![expect(static_mut_refs, reason = "with one thread and no imports, one export runs at a time")]

use core::fmt::{Display, Write};

use startrain::heapless::String;
use startrain::text::Reader;
use startrain::{FixedTimetable, Query, arena_bytes};

const MOST: usize = 100_000;
const ARENA_BYTES: usize = arena_bytes(MOST, MOST, MOST).unwrap();
const WINDOW_BYTES: usize = 32 * 1024;

type Store = FixedTimetable<MOST, MOST, MOST>;

static mut WINDOW: [u8; WINDOW_BYTES] = [0; WINDOW_BYTES];
static mut ARENA: [u8; ARENA_BYTES] = [0; ARENA_BYTES];
static mut STORE: Store = Store::new();
// SAFETY: nothing else touches the store until `finish` has taken the reader.
static mut READER: Option<Reader<'static, Store>> = Some(Reader::new(unsafe { &mut STORE }));

/// The address of the 32 KiB through which all text passes.
#[unsafe(no_mangle)]
pub extern "C" fn window() -> *mut u8 {
    (&raw mut WINDOW).cast()
}

/// Reads the first `len` bytes of the window. After a mistake it is false, and needs no more.
#[unsafe(no_mangle)]
pub extern "C" fn feed(len: usize) -> bool {
    // SAFETY: no other export is running.
    let (reader, window) = unsafe { (&mut READER, &WINDOW) };
    reader.as_mut().expect("the text has not ended").feed(&window[..len]).is_ok()
}

/// Writes the answer to the window and gives its length, or an error and minus its length.
#[unsafe(no_mangle)]
pub extern "C" fn finish() -> isize {
    // SAFETY: no other export is running.
    let reader = unsafe { READER.take() };
    if let Err(error) = reader.expect("the text has not ended").finish() {
        return -reply(error);
    }
    // SAFETY: the same, and the reader is gone.
    let (store, arena) = unsafe { (&STORE, &mut ARENA) };
    match Query::new(store.as_timetable()).cost(arena) {
        Ok(Some(cost)) => reply(cost),
        Ok(None) => reply("-1"),
        Err(error) => -reply(error),
    }
}

fn reply(text: impl Display) -> isize {
    let mut line = String::<1024>::new();
    // Errors are far shorter than that.
    let _ = write!(line, "{text}");
    // SAFETY: the window is longer than the line, and nothing borrows it.
    unsafe { window().copy_from(line.as_ptr(), line.len()) };
    line.len().cast_signed()
}

/// A host that breaks the rules above gets a trap.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}

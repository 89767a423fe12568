//! Errors in words.

use core::ffi::c_char;
use core::fmt::{self, Write};
use core::mem::MaybeUninit;

use crate::code;
use crate::memory::{check, room};
use crate::report::{AnyError, Report};

#[unsafe(no_mangle)]
extern "C" fn startrain_error_text(code: i32) -> *const c_char {
    code::text(code).as_ptr().cast()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_message(
    report: *const Report,
    text: *mut c_char,
    text_bytes: usize,
) -> usize {
    // SAFETY: the caller's promise.
    let (error, room) = unsafe {
        let error = check(report, 1).map_or_else(AnyError::from, |from| from.as_ref().error());
        (error, room(text.cast(), text_bytes).unwrap_or_default())
    };
    let mut message = Message { room, length: 0 };
    // A `Message` takes any text.
    let _ = match error {
        AnyError::Plain(error) => write!(message, "{error}"),
        AnyError::InText(error) => write!(message, "{error}"),
        AnyError::OfRailway(wording) => write!(message, "{wording}"),
    };
    let Message { room, length } = message;
    if let Some(end) = room.iter_mut().take(length + 1).next_back() {
        end.write(0);
    }
    length
}

/// Keeps the bytes that fit, and counts all. Quoted input is escaped, so each is a character.
struct Message<'a> {
    room: &'a mut [MaybeUninit<u8>],
    length: usize,
}

impl Write for Message<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for (slot, byte) in self.room.iter_mut().skip(self.length).zip(text.bytes()) {
            slot.write(byte);
        }
        self.length += text.len();
        Ok(())
    }
}

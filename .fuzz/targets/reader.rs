//! Any bytes read the same whole and in chunks, and what is accepted can be solved.

#![no_main]

use startrain::text::{ReadError, Reader};
use startrain::{FixedTimetable, solve};

type Store = FixedTimetable<32, 32, 32>;

fn read(text: &[u8], chunk: usize, strict: bool) -> Result<Store, ReadError> {
    let mut store = Store::new();
    let reader = Reader::new(&mut store);
    let mut reader = if strict { reader.contest_limits() } else { reader };
    text.chunks(chunk).try_for_each(|chunk| reader.feed(chunk))?;
    reader.finish().map(|()| store)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&mode, text)) = bytes.split_first() else { return };
    let (chunk, strict) = (1 + usize::from(mode / 2), mode % 2 == 1);
    let whole = read(text, usize::MAX, strict);
    assert_eq!(read(text, chunk, strict), whole);
    match whole {
        Ok(store) => assert!(solve(store.as_timetable()).is_ok()),
        Err(error) => assert!(error.to_string().bytes().all(|byte| (b' '..=b'~').contains(&byte))),
    }
});

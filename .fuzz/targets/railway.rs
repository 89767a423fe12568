//! No image panics or hangs, even with a right checksum. Start from one: give a folder that has
//! copies of `tests/data/*.rail` as the corpus.

#![no_main]

#[path = "../../tests/feeds/probe.rs"]
mod probe;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut image = bytes.to_vec();
    if image.len() >= 20 {
        probe::mend(&mut image);
    }
    probe::probe(&image);
});

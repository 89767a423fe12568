//! The reader of live updates makes of any bytes what prost does. Start from a message: give a
//! folder that has a copy of `examples/data/coast.pb` as the corpus.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    startrain_fuzz::compare(bytes);
});

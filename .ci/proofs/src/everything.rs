//! Calls the rest of what works without an allocator.

use core::hint::black_box;
use core::ops::ControlFlow;

use startrain::text::Reader;
use startrain::{FixedTimetable, Progress, Query, Serving, arena_bytes, itinerary_arena_bytes};

use crate::{query, unknown};

pub fn call() {
    ask(query);
    ask(|| query().progress(|| black_box(ControlFlow::Continue(()))));

    let [n, m, w] = black_box([0; 3]);
    black_box((arena_bytes(n, m, w), itinerary_arena_bytes(n, m, w)));

    let (mut trains, mut meals) =
        (heapless::Vec::<u32, 9>::new(), heapless::Vec::<Serving, 9>::new());
    let (trains, meals) = black_box((trains.as_mut_view(), &mut meals));
    let _ = black_box(query().itinerary(unknown(), trains, meals));

    let mut store = FixedTimetable::<9, 9, 9>::new();
    let mut reader = black_box(Reader::new(&mut store));
    let _ = black_box((reader.feed(unknown()), reader.is_complete()));
    let _ = black_box(reader.finish());
    black_box(store.as_timetable());
}

fn ask<P: Progress>(query: impl Fn() -> Query<'static, P>) {
    let _ = black_box(query().cost(unknown()));
    let _ = black_box(query().costs(unknown(), unknown()));
    let _ = black_box(query().itinerary(unknown(), unknown(), unknown()));
    let _ = black_box(query().check(unknown()));
}

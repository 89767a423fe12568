//! The sizes of arenas. The header has each as a macro too.

#[unsafe(no_mangle)]
pub extern "C" fn startrain_arena_bytes(planets: usize, trains: usize, meals: usize) -> usize {
    startrain::arena_bytes(planets, trains, meals).unwrap_or(0)
}

#[unsafe(no_mangle)]
pub extern "C" fn startrain_itinerary_arena_bytes(
    planets: usize,
    trains: usize,
    meals: usize,
) -> usize {
    startrain::itinerary_arena_bytes(planets, trains, meals).unwrap_or(0)
}

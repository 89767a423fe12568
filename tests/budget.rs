//! Keeps the numbers of `memory-budget.md` true.

use startrain::{Meal, Train, arena_bytes, itinerary_arena_bytes};

const PAGE: &str = include_str!("../memory-budget.md");

/// N, M, W, and the three sizes of each row of the table.
fn table() -> Vec<[usize; 6]> {
    let number = |cell: &str| cell.trim().replace(',', "").parse().ok();
    let row = |line: &str| Vec::from_iter(line.split('|').filter_map(number)).try_into().ok();
    PAGE.lines().filter_map(row).collect()
}

#[test]
fn the_table_of_sizes_is_exact() {
    assert_eq!(table().len(), 6);
    for [n, m, w, cost, itinerary, timetable] in table() {
        assert_eq!(arena_bytes(n, m, w), Some(cost));
        assert_eq!(itinerary_arena_bytes(n, m, w), Some(itinerary));
        assert_eq!(4 * n + size_of::<Train>() * m + size_of::<Meal>() * w, timetable);
    }
}

#[test]
fn the_formula_is_a_close_upper_bound() {
    assert!(PAGE.contains("256 + 4.5 M + 4.25 W + max(8 M + 10 max(M, W), 4 N + 16 M + 3.25 W)"));
    let edges = (0..20).flat_map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]);
    let counts: Vec<usize> = edges.chain([100_000, 1_000_000]).collect();
    for (&n, &m) in counts.iter().flat_map(|n| counts.iter().map(move |m| (n, m))) {
        for &w in &counts {
            let shared = (8 * m + 10 * m.max(w)).max(4 * n + 16 * m + 13 * w / 4);
            let bound = 256 + 9 * m / 2 + 17 * w / 4 + shared;
            let bytes = arena_bytes(n, m, w).unwrap();
            assert!(bytes <= bound && bound <= bytes + bytes / 5 + 256, "{n} {m} {w}: {bytes}");
        }
    }
}

/// An arena that was large enough for a release stays so. These may be lowered, but never raised.
#[test]
fn no_size_exceeds_the_released_one() {
    for (n, m, w, released) in [
        (1, 0, 0, 175),
        (100, 1000, 100, 21_975),
        (100_000, 100_000, 100_000, 3_144_975),
        (1, 1_000_000, 0, 20_762_151),
        (1, 0, 1_000_000, 12_512_151),
        (1_000_000, 1_000_000, 1_000_000, 31_923_895),
    ] {
        assert!(arena_bytes(n, m, w).unwrap() <= released, "{n} {m} {w}");
    }
}

//! Keeps the numbers of `memory-budget.md` true.

use startrain::{Meal, Train, arena_bytes, itinerary_arena_bytes, scan_arena_bytes};

const PAGE: &str = include_str!("../../memory-budget.md");

/// The rows under a heading that have `N` numbers.
fn table<const N: usize>(heading: &str) -> Vec<[usize; N]> {
    let section =
        PAGE.split("\n#").find(|section| section.lines().next().unwrap().ends_with(heading));
    let number = |cell: &str| cell.trim().replace(',', "").parse().ok();
    let row = |line: &str| Vec::from_iter(line.split('|').filter_map(number)).try_into().ok();
    section.unwrap().lines().filter_map(row).collect()
}

/// Every count at which a table gains a level.
fn edges() -> Vec<usize> {
    let edges = (0..20).flat_map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]);
    edges.chain([100_000, 1_000_000]).collect()
}

#[test]
fn the_table_of_sizes_is_exact() {
    let rows = table("A query");
    assert_eq!(rows.len(), 6);
    for [n, m, w, cost, itinerary, timetable] in rows {
        assert_eq!(arena_bytes(n, m, w), Some(cost));
        assert_eq!(itinerary_arena_bytes(n, m, w), Some(itinerary));
        assert_eq!(4 * n + size_of::<Train>() * m + size_of::<Meal>() * w, timetable);
    }
}

#[test]
fn the_meals_of_the_full_task_outgrow_every_chip() {
    let meals_alone = scan_arena_bytes(1, 100_000, 0, 0).unwrap();
    assert_eq!((meals_alone + 50_000) / 100_000, 19);
    assert!(table("What fits on a chip").iter().all(|[ram, _, _, _, _]| ram * 1024 < meals_alone));
}

#[test]
fn the_formula_is_a_close_upper_bound() {
    let counts = edges();
    for (&n, &m) in counts.iter().flat_map(|n| counts.iter().map(move |m| (n, m))) {
        for &w in &counts {
            let shared = (8 * m + 10 * m.max(w)).max(4 * n + 16 * m + 13 * w / 4);
            let bound = 256 + 9 * m / 2 + 17 * w / 4 + shared;
            let bytes = arena_bytes(n, m, w).unwrap();
            assert!(bytes <= bound && bound <= bytes + bytes / 5 + 256, "{n} {m} {w}: {bytes}");
        }
    }
}

/// For a scan, these are also the released sizes. They may be lowered, but never raised.
#[test]
fn the_table_of_scans_is_exact() {
    let rows = table("A scan");
    assert_eq!(rows.len(), 5);
    for [n, w, u, k, bytes] in rows {
        assert_eq!(scan_arena_bytes(n, w, u, k), Some(bytes));
    }
}

#[test]
fn the_formula_for_a_scan_is_a_close_upper_bound_and_the_size_never_falls() {
    let counts = edges();
    for (&n, &w) in counts.iter().flat_map(|n| counts.iter().map(move |w| (n, w))) {
        for (u, k) in [(0, 0), (1, 1), (200, 3), (100_000, 0), (0, w), (1_000_000, w)] {
            let (bytes, records) = (scan_arena_bytes(n, w, u, k).unwrap(), u + n * (k.min(w) + 1));
            let bound = 300 + 276 * records / 10 + 4 * n + 77 * w / 4;
            assert!(bytes <= bound && bytes <= 32 * records + 20 * w + 512, "{n} {w} {u} {k}");
            assert!(records > 800_000 || bound <= bytes + bytes / 5 + 300, "{n} {w} {u} {k}");
        }
    }
    for [a, b, c] in [[1, 0, 0], [900, 200, 3], [1_000_000; 3]] {
        assert!((0..=1_000_000).map(|n| scan_arena_bytes(n, a, b, c).unwrap()).is_sorted());
        assert!((0..=1_000_000).map(|w| scan_arena_bytes(a, w, b, c).unwrap()).is_sorted());
        assert!((0..=1_000_000).map(|u| scan_arena_bytes(a, b, u, c).unwrap()).is_sorted());
        assert!((0..=1_000_000).map(|k| scan_arena_bytes(a, b, c, k).unwrap()).is_sorted());
    }
    for past in 0..4 {
        let [n, w, u, k] = std::array::from_fn(|i| if i == past { 1_000_001 } else { 1 });
        assert_eq!(scan_arena_bytes(n, w, u, k), None);
    }
}

#[test]
fn each_chip_holds_what_the_table_says_and_no_more() {
    let rows = table("What fits on a chip");
    assert_eq!(rows.len(), 5);
    for [ram, trains, planets, flash, stored] in rows {
        let room = (ram - 4) * 1024;
        let query = |m| arena_bytes(100, m, 3).unwrap();
        let scan = |n| scan_arena_bytes(n, 3, n / 4, 1).unwrap();
        assert!(query(trains) <= room && room < query(trains + 1), "{ram}");
        assert!(scan(planets) <= room && room < scan(planets + 1), "{ram}");
        // Each train comes with its number in the file.
        assert_eq!(stored, (flash - 64) * 1024 / (size_of::<Train>() + size_of::<u32>()));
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

//! Walks between stations. A thousandth of a degree is 111.2 m to the north.

use startrain::gtfs::Packer;

use crate::feeds::Tables;
use crate::sketch::{MORNING, advice, advice_with_change, trains, with_transfers};

/// Trains call at the stop `m` of these rows, and at `n`.
fn neighbours(stops: &str) -> Tables {
    trains(&["t: a 8:00, m 8:30", "u: n 9:00, c 9:30"]).append("stops.txt", stops)
}

/// M and N, of which N is at a latitude.
fn apart(latitude: &str) -> Tables {
    neighbours(&format!("m,M,60,10\nn,N,{latitude},10\n"))
}

/// The way from M to N at 07:00, and the way back.
fn walks(feed: &Tables) -> [String; 2] {
    [advice(feed, "M", "N", MORNING), advice(feed, "N", "M", MORNING)]
}

#[test]
fn stations_within_400_metres_get_a_walk_of_the_estimate() {
    for (latitude, walk) in [
        ("60.00071", "walk 07:03"),
        ("60.00072", "walk 07:04"),
        ("60.00359", "walk 07:07"),
        ("60.00360", "none"),
    ] {
        assert_eq!(walks(&apart(latitude)), [walk; 2], "{latitude}");
    }
    assert_eq!(advice_with_change(&apart("60").image(), "M", "N", MORNING, 60), "walk 07:02");
    assert_eq!(advice(&apart("60.001"), "A", "C", MORNING), "t walk u 09:30");
    assert_eq!(walks(&neighbours("m,M,1,179.9995\nn,N,1,-179.9995\n")), ["walk 07:04"; 2]);
}

#[test]
fn the_packer_sets_the_distance() {
    for (latitude, metres, walk) in
        [("60", 0, "none"), ("60.009", 1000, "none"), ("60.009", 1001, "walk 07:15")]
    {
        let packed = Packer::new().walk_metres(metres).pack(&apart(latitude).saved().0).unwrap();
        assert_eq!(advice_with_change(packed.image(), "M", "N", MORNING, 180), walk, "{metres}");
    }
}

#[test]
fn the_distance_is_between_the_nearest_stops_at_which_runs_call() {
    let stops = "top,M,60,10,1\nm,,60.01,10,0,top\nnear,,60.002,10,0,top\nn,N,60,10\n";
    let feed = neighbours(stops);
    assert_eq!(walks(&feed), ["none"; 2]);
    assert_eq!(walks(&feed.append("stop_times.txt", "t,9,near,8:40\n")), ["walk 07:05"; 2]);
}

#[test]
fn a_stop_with_no_coordinates_has_its_parents() {
    for none in [",", "0,0", "0.0,-0.0"] {
        let feed = neighbours(&format!("top,M,60,10,1\nm,,{none},0,top\nn,N,60.001,10\n"));
        assert_eq!(walks(&feed), ["walk 07:04"; 2]);
        assert_eq!(walks(&neighbours(&format!("m,M,{none}\nn,N,{none}\n"))), ["none"; 2]);
    }
}

#[test]
fn a_general_row_replaces_its_inferred_walk_and_leaves_the_walk_back() {
    for (row, there, back) in [
        ("2,m,n,600", "walk 07:10", "walk 07:10"),
        ("0,m,n", "walk 07:04", "walk 07:04"),
        ("3,m,n", "none", "walk 07:04"),
        ("2,m,n,600\n3,n,m", "walk 07:10", "none"),
        ("2,m,n,600\n2,n,m,300", "walk 07:10", "walk 07:05"),
        ("3,m,n\n2,m,n,600\n1,n,m", "none", "walk 07:04"),
        ("2,m,n,60\n0,m,n", "walk 07:04", "walk 07:04"),
        ("2,m,n,60", "walk 07:03", "walk 07:04"),
        ("3,m,n,,t\n2,n,m,600,,,r", "walk 07:04", "walk 07:04"),
    ] {
        assert_eq!(walks(&with_transfers(&apart("60.001"), row)), [there, back], "{row}");
    }
    assert_eq!(walks(&with_transfers(&apart("60.1"), "0,m,n")), ["walk 09:21", "none"]);
}

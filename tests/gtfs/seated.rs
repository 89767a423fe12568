//! Staying seated, by blocks and by rows of type 4.

use crate::feeds::Tables;
use crate::sketch::{MORNING, advice, assert_noted, trains, with_transfers};

const FIRST: &str = "t r s 7: a 8:00, b 8:30";

#[test]
fn a_block_goes_on_from_the_same_station_within_20_minutes() {
    for (second, journey) in [
        ("u r s 7: b 8:30, c 9:00", "t +u 09:00"),
        ("u q s 7: b2 8:50, c 9:00", "t +u 09:00"),
        ("u r s 7: b 8:31 8:31 1, c 9:00", "t +u 09:00"),
        ("u r s 7: b 8:50:01, c 9:00", "t u 09:00"),
        ("u r s 7: b 8:29:59, c 9:00", "none"),
        ("u r s 7: d 8:31, c 9:00", "none"),
        ("u r s 8: b 8:31, c 9:00", "none"),
    ] {
        assert_eq!(advice(&trains(&[FIRST, second]), "A", "C", MORNING), journey, "{second}");
    }
}

#[test]
fn a_ring_line_is_no_change_where_one_lap_becomes_the_next() {
    let lap = |hour| format!("t{hour} r s 7: a {hour}:00, b {hour}:20, c {hour}:40, a {hour}:59");
    assert_eq!(advice(&trains(&[lap(8), lap(9), lap(10)]), "C", "B", MORNING), "t8 +t9 09:20");
}

#[test]
fn a_train_that_turns_back_keeps_nobody_on_board() {
    let first = "t r s 7: a 8:00, b1 8:10 8:10 0 1, c 8:20";
    let back = trains(&[first, "u r s 7: c 8:21, b2 8:30, d 8:40"]);
    assert_eq!(advice(&back, "A", "D", MORNING), "none");
    let round = trains(&[first, "u r s 7: c 8:21, e 8:25, b2 8:30, d 8:40"]);
    assert_eq!(advice(&round, "A", "D", MORNING), "t +u 08:40");
}

#[test]
fn a_block_has_its_own_next_trip_on_each_day() {
    let feed = trains(&[FIRST, "u r work 7: b 8:31, c 9:00", "v r s 7: b 8:32, d 9:00"]);
    let feed = feed.rows("calendar_dates.txt", "work,20271028,2\n");
    for (day, is_work) in [("03-02", true), ("03-06", false), ("10-27", true), ("10-28", false)] {
        let journeys = ["C", "D"].map(|to| advice(&feed, "A", to, &format!("{day}T07:00")));
        let expected = if is_work { ["t +u 09:00", "none"] } else { ["none", "t +v 09:00"] };
        assert_eq!(journeys, expected, "{day}");
    }
}

#[test]
fn a_row_of_type_4_or_5_overrules_the_block() {
    let feed = trains(&[FIRST, "u r s 7: b 8:31, c 9:00", "v: b 8:32, d 9:00"]);
    for (row, to_c, to_d) in [
        ("5,,,,t,v", "t +u 09:00", "none"),
        ("5,,,,t,u", "none", "none"),
        ("4,,,,t,v", "none", "t +v 09:00"),
        ("4,,,,t,v\n4,b,b,,t,u", "t +u 09:00", "t +v 09:00"),
    ] {
        let feed = with_transfers(&feed, row);
        assert_eq!(["C", "D"].map(|to| advice(&feed, "A", to, MORNING)), [to_c, to_d], "{row}");
    }
}

#[test]
fn a_row_links_the_last_call_at_one_stop_to_the_first_at_another() {
    let feed = trains(&[
        "t: a 8:00, b1 8:10 8:10 1 1, c 8:20, b1 8:30 8:30 1 1, e 8:40",
        "u: e 8:00, b2 8:31 8:31 1 1, d 8:40, b2 8:50 8:50 1 1, a 9:00",
    ]);
    // The last names platforms of the right station at which the trips do not call.
    for row in ["4,b1,b2,,t,u", "4,b,b,,t,u", "4,b2,b1,,t,u"] {
        assert_eq!(advice(&with_transfers(&feed, row), "C", "D", MORNING), "t +u 08:40", "{row}");
    }
}

#[test]
fn a_row_leads_into_the_next_service_day_if_the_time_is_earlier() {
    let feed = trains(&["t: a 23:00, b 24:30", "u r work: b 0:31, c 4:00"]);
    let feed = with_transfers(&feed, "4,,,,t,u");
    assert_eq!(advice(&feed, "A", "C", "03-07T22:00"), "t +u 04:00", "Sunday into Monday");
    assert_eq!(advice(&feed, "A", "C", "03-05T22:00"), "none", "Friday into Saturday");

    // The service day of 28 March begins 23 hours after the one before.
    let daily = feed.edit("trips.txt", "work", "s");
    assert_eq!(advice(&daily, "A", "C", "03-27T22:00"), "none");
    assert_eq!(advice(&daily, "A", "C", "10-30T22:00"), "t +u 04:00");
}

#[test]
fn a_wait_on_board_of_over_12_hours_is_noted() {
    let linked = |second| with_transfers(&trains(&["t: a 8:00, b 8:30", second]), "4,,,,t,u");
    for second in ["u: b 8:29, c 9:00", "u: b 20:31, c 21:00"] {
        assert_noted(&linked(second), &["over 12 hours", "transfers.txt, line 2"]);
    }
    assert!(linked("u: b 20:30, c 21:00").notes().is_empty());
}

#[test]
fn a_link_that_cannot_hold_is_noted() {
    let feed =
        trains(&["t r work: a 8:00, b 8:30", "u r sun: b 8:31, c 9:00", "v: b 9:00, c 9:30"]);
    for (row, cause) in [
        ("4,,,,t,u", "on no day"),
        ("4,a,b,,t,v", "do not meet"),
        ("4,b,c,,t,v", "do not meet"),
        ("4,e,b,,t,v", "do not meet"),
        ("4,x,b,,t,v", "unknown stop"),
        ("4,,,,t,x", "does not run"),
        ("4,b,b,,,,r,r", "two trips"),
    ] {
        let linked = with_transfers(&feed, row);
        assert_noted(&linked, &[cause, "transfers.txt, line 2"]);
        assert!(linked.image() == feed.image(), "{row}");
    }
}

#[test]
fn a_trip_with_frequencies_has_no_link() {
    let repeated = |feed: Tables| feed.rows("frequencies.txt", "u,8:31,8:32,60\n");
    let block = repeated(trains(&[FIRST, "u r s 7: b 8:31, c 9:00"]));
    let row = with_transfers(&repeated(trains(&[FIRST, "u: b 8:31, c 9:00"])), "4,,,,t,u");
    for feed in [block, row] {
        assert_eq!(advice(&feed, "A", "C", MORNING), "none");
        assert_noted(&feed, &["frequencies"]);
    }
}

#[test]
fn links_that_take_no_time_are_followed_whatever_the_order_of_their_runs() {
    for [t, u, v] in [["t", "u", "v"], ["v", "u", "t"], ["u", "v", "t"]] {
        let feed = trains(&[
            format!("{t}: c 8:00, b 8:00, d 8:00"),
            format!("{u}: d 8:00, a 8:00"),
            format!("{v}: b 7:30, a 8:00, e 8:10"),
        ]);
        let feed = with_transfers(&feed, &format!("4,,,,{t},{u}\n4,a,a,,{u},{v}"));
        assert_eq!(advice(&feed, "C", "E", MORNING), format!("{t} +{u} +{v} 08:10"));
    }
}

#[test]
fn a_second_holds_no_circle_and_only_255_hops_before_a_link() {
    let circle = trains(&["t: a 8:00, b 8:00", "u: b 8:00, a 8:00"]);
    assert_noted(&with_transfers(&circle, "4,,,,t,u\n4,,,,u,t"), &["circle", "This is in"]);

    let after = |hops: usize| {
        let first = format!("t: a 8:00{}", ", b 8:00".repeat(hops));
        with_transfers(&trains(&[first.as_str(), "u: b 8:00, c 9:00"]), "4,,,,t,u")
    };
    assert_eq!(advice(&after(255), "A", "C", MORNING), "t +u 09:00");
    assert_noted(&after(256), &["255 hops"]);
}

#[test]
fn a_block_does_not_lead_into_a_run_that_nobody_may_board_or_leave() {
    for (rules, journey) in [
        (["1 1", "1 1"], "none"),
        (["1 0", "0 1"], "none"),
        (["0 1", "1 1"], "t +u +v 10:00"),
        (["1 1", "1 0"], "t +u +v 10:00"),
    ] {
        let empty = format!("u r s k: b 8:31 8:31 {}, c 9:00 9:00 {}", rules[0], rules[1]);
        let feed = trains(&["t r s k: a 8:00, b 8:30", &empty, "v r s k: c 9:01, d 10:00"]);
        assert_eq!(advice(&feed, "A", "D", MORNING), journey, "{rules:?}");
    }
}

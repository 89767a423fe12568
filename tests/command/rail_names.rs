//! How the command finds a station. The npm package and the page are held to the same cases.

use serde_json::Value;

use crate::common::process::{Outcome, command, run, startrain};
use crate::feeds::Tables;
use crate::feeds::line::assert_has;

const FEED: &str = "tests/data/names";

fn plan_from(typed: &str) -> Outcome {
    let options = ["Terminus", "--at", "2027-03-02T07:00", "--json"];
    run(command("rail plan").args([FEED, typed]).args(options), "")
}

/// The station that the command takes, or those among which it cannot choose.
fn fits(typed: &str) -> Vec<String> {
    let outcome = plan_from(typed);
    if outcome.code == Some(0) {
        let answer: Value = serde_json::from_str(&outcome.printed()).unwrap();
        return vec![answer["legs"][0]["from"].as_str().unwrap().into()];
    }
    assert_eq!((outcome.code, &*outcome.stdout), (Some(1), ""));
    assert_has(&outcome.stderr, &[" fit"]);
    outcome.stderr.lines().skip(1).map(|line| line.split('"').nth(1).unwrap().into()).collect()
}

#[test]
fn each_text_of_the_shared_list_fits_its_stations() {
    let list: Value = serde_json::from_str(include_str!("../data/names.json")).unwrap();
    let cases = list["cases"].as_array().unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let mut expected: Vec<String> = serde_json::from_value(case["fits"].clone()).unwrap();
        let mut found = fits(case["typed"].as_str().unwrap());
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{case}");
    }
}

#[test]
fn an_error_helps_to_choose() {
    let listed = "startrain: 2 stations fit \"dk\":\n  \"East Dock\" (N1)\n  \"West Dock\" (N1)\n";
    assert_eq!(plan_from("dk").stderr, listed);
    assert_has(&plan_from("Calderwod").refusal(), &["Calderwod", "\"Calderwood\""]);
    assert_has(&plan_from("xyz").refusal(), &["xyz", "rail stations"]);
}

#[test]
fn stations_lists_those_that_fit_by_any_rule() {
    let listed = startrain(&format!("rail stations {FEED} ncap"), "").printed();
    assert_eq!(listed, "Ncapville\nNorth Capital\n");
    let listed = startrain(&format!("rail stations {FEED} ("), "").printed();
    assert_eq!(listed, "Mill Square (Lower)\nMill Square (Upper)\n");
}

/// A line that calls at `Dock 7`, `Dock7` and C, and one with a long name that leaves out `Dock 7`.
fn board_of(typed: &str) -> Outcome {
    let feed = Tables::line()
        .edit("stops.txt", ",A,", ",Dock 7,")
        .edit("stops.txt", ",B,", ",Dock7,")
        .rows("routes.txt", "r,Common\nx,Rare but with too long a name to share\n")
        .append("trips.txt", "u,x,s\n")
        .append("stop_times.txt", "u,1,b,10:00:00\nu,2,c,11:00:00\n");
    let mut board = command("rail departures . --at 2027-03-02T07:00");
    run(board.arg(typed).current_dir(&feed.saved().0), "")
}

#[test]
fn stations_that_fit_alike_show_first_the_lines_that_tell_them_apart() {
    let lines =
        ["\"Dock 7\" (Common)\n", "\"Dock7\" (Rare but with too long a name to share, ...)\n"];
    assert_has(&board_of("dock").stderr, &lines);
}

#[test]
fn spaces_and_punctuation_decide_between_stations_that_fit_alike() {
    for (typed, name) in [("dock 7", "Dock 7,"), ("dock7", "Dock7,"), ("k 7", "Dock 7,")] {
        assert!(board_of(typed).printed().starts_with(name), "{typed}");
    }
    assert_has(&board_of("dock-7").stderr, &["2 stations fit"]);
}

//! How the command finds a station. The npm package and the page are held to the same cases.

use serde_json::{Value, json};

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

#[test]
fn stations_gives_ids_and_positions_as_json() {
    let listed = startrain(&format!("rail stations {FEED} lehota --json"), "").printed();
    let station = json!({
        "name": "Horná-Lehota", "id": "15", "codes": ["7301"], "lines": ["N1"],
        "latitude": 25.0, "longitude": 16.0,
    });
    let listed: Value = serde_json::from_str(&listed).unwrap();
    assert_eq!(listed, json!({"version": 1, "stations": [station]}));
}

#[test]
fn stations_lists_the_ten_nearest_of_those_that_fit() {
    let near = |words: &str| startrain(&format!("rail stations {FEED} {words}"), "");
    assert_eq!(near("dock --near 21,16").printed(), "     0 m  West Dock\n111195 m  East Dock\n");
    let listed: Value = serde_json::from_str(&near("--near -1,16 --json").printed()).unwrap();
    assert_eq!(listed["stations"].as_array().unwrap().len(), 10);
    assert_eq!(listed["stations"][0]["metres"], 1_223_144);
    assert_eq!(near("--near 91,0").code, Some(2));
}

#[test]
fn an_older_image_is_listed_but_has_no_ids_or_positions() {
    let old = |words| startrain(&format!("rail stations tests/data/railway-v2.rail {words}"), "");
    assert_eq!(old("HAJ").printed(), "Háj\n");
    for option in ["--json", "--near 50,8"] {
        assert_has(&old(option).refusal(), &["railway-v2.rail", "pack its feed again"]);
    }
}

#[test]
fn a_ligature_may_be_typed() {
    assert_eq!(fits("42 \u{FB06}"), ["42 St"]);
}

#[test]
fn a_message_spells_names_as_the_feed_does() {
    let names = ["東\u{3000}駅", "نی\u{200C}駅", "En\u{2002}駅"];
    let rows = ["a", "b", "c"].iter().zip(names).map(|(id, name)| format!("{id},{name}\n"));
    let feed = Tables::line().rows("stops.txt", &String::from_iter(rows)).saved();
    let board = |typed| run(command("rail departures .").arg(typed).current_dir(&feed.0), "");
    assert_has(&board("駅").stderr, &names);
    assert_has(&board("x\u{200B}\u{A0}").stderr, &["x\\u{200b}\\u{a0}"]);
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
    assert_has(&board_of("doc").stderr, &lines);
}

#[test]
fn spaces_and_punctuation_decide_between_stations_that_fit_alike() {
    for (typed, name) in [("dock 7", "Dock 7,"), ("dock7", "Dock7,"), ("k 7", "Dock 7,")] {
        assert!(board_of(typed).printed().starts_with(name), "{typed}");
    }
    assert_has(&board_of("dock-7").stderr, &["2 stations fit"]);
}

//! How the command finds a station. The npm package and the page are held to the same cases.

use serde_json::Value;

use crate::common::process::{Outcome, command, run, startrain};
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
    match outcome.refusal() {
        error if error.contains("no station fits") => vec![],
        error => error.split('"').skip(3).step_by(2).map(String::from).collect(),
    }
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
    assert_has(&plan_from("dk").refusal(), &["\"East Dock\" (N1), \"West Dock\" (N1)"]);
    assert_has(&plan_from("Calderwod").refusal(), &["Calderwod", "\"Calderwood\""]);
    assert_has(&plan_from("xyz").refusal(), &["xyz", "rail stations"]);
}

#[test]
fn stations_lists_those_that_fit_by_any_rule() {
    let listed = startrain(&format!("rail stations {FEED} ncap"), "").printed();
    assert_eq!(listed, "Ncapville\nNorth Capital\n");
}

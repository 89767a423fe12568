//! `startrain check`, and the JSON plans that it reads.

use crate::common::process::{Outcome, command, run, startrain};
use crate::common::shapes::{SHAPES, generate};
use crate::common::textbook;

const PLAN: &str = include_str!("../data/plan-v1.json");
const WINDOW: &str = include_str!("../data/plan-v1-window.json");

fn check(plan: impl AsRef<[u8]>) -> Outcome {
    startrain("check SAMPLE -", plan)
}

/// The files in `tests/data` were written by a release, and must never be edited.
#[test]
fn stored_plans_open_and_are_still_what_solve_writes() {
    for (name, route, cost) in [
        ("plan-v1", "", "90\n"),
        ("plan-v1-endpoints", " --from 1 --to 2", "61\n"),
        ("plan-v1-window", " --at 480 --by 900", "78\n"),
        ("plan-v1-unreachable", " --from 3 --to 0", "-1\n"),
    ] {
        let path = format!("tests/data/{name}.json");
        assert_eq!(startrain(&format!("check SAMPLE {path}"), "").printed(), cost);
        let written = startrain(&format!("solve SAMPLE --json{route}"), "").printed();
        assert_eq!(written.trim_end(), std::fs::read_to_string(path).unwrap().trim_end());
    }
}

#[test]
fn every_plan_checks_at_the_oracles_cost() {
    for (name, _) in SHAPES {
        let instance = generate(name, 4, 2000).unwrap();
        let path = format!("{}/{name}.json", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, startrain("solve --json", instance.to_string()).printed()).unwrap();
        let cost = textbook::costs(instance.timetable(), 0).pop().flatten().map_or(-1, i128::from);
        let checked = run(command("check -").arg(path), instance.to_string());
        assert_eq!(checked.printed(), format!("{cost}\n"), "{name}");
    }
}

#[test]
fn check_prices_the_plan_itself() {
    assert_eq!(check(r#"{"version": 1, "trains": [0, 2], "note": "mine"}"#).printed(), "122\n");
    assert_eq!(
        startrain("check SAMPLE - --to 1", r#"{"version":1,"trains":[0]}"#).printed(),
        "117\n"
    );
    let wasteful = PLAN.replace(r#""time": 610, "train": 1"#, r#""time": 620, "planet": 2"#);
    let stderr = "startrain: standard input: the plan says 90, but it costs 99\n".into();
    assert_eq!(check(wasteful), Outcome { code: Some(0), stdout: "99\n".into(), stderr });
}

#[test]
fn a_plan_may_be_saved_with_a_mark_or_in_utf_16() {
    for text in [PLAN.into(), format!("\u{FEFF}{}", PLAN.replace(", ", ",\r\n"))] {
        assert_eq!(check(&text).printed(), "90\n");
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                check(Vec::from_iter(text.encode_utf16().flat_map(order))).printed(),
                "90\n"
            );
        }
    }
}

#[test]
fn check_names_the_first_fault() {
    for (right, wrong, message) in [
        ("[1, 3]", "[1, 2]", "step 1: train 2 leaves planet 1, but the travellers are on planet 2"),
        ("[1, 3]", "[1, 9]", "step 1 takes train 9, but the trains are numbered 0 to 5"),
        ("[1, 3]", "[1]", "the journey ends on planet 2, not on planet 3"),
        ("[1, 3]", "[0, 2]", "meal 1 is eaten on train 1 at 610, when the travellers are not"),
        ("610", "621", "meal 1 is eaten on train 1 at 621, when the travellers are not"),
        ("\"train\": 1", "\"planet\": 0", "meal 1 is eaten on planet 0 at 610, when the"),
        ("\"planet\": 2", "\"planet\": 99", "meal 2 is eaten on planet 99 at 720, when the"),
        ("420", "419", "meal 0 is eaten at 419, outside its window of 420 to 470"),
        (", \"train\": 1", "", "meal 1 needs either a \"train\" or a \"planet\""),
        ("{\"time\": 610, \"train\": 1}, ", "", "\"meals\" lists 3, but the timetable has 4"),
        (", \"train\": 1", ", \"train\": 1, \"planet\": 0", "meal 1 has both a \"train\" and"),
        ("\"version\": 1", "\"version\": 2", "the plan has version 2, but this startrain reads"),
    ] {
        let refusal = check(PLAN.replacen(right, wrong, 1)).refusal();
        assert!(refusal.starts_with("startrain: standard input: "), "{refusal}");
        assert!(refusal.contains(message) && refusal.len() < 160, "{refusal}");
    }
}

#[test]
fn a_malformed_plan_is_refused_by_key_in_plain_words() {
    let whole = "must be a whole number from 0 to 4294967295, but is";
    for (right, wrong, message) in [
        ("[1, 3]", "\n[1, -1]", format!("line 2, column 7: step 1 of \"trains\" {whole} -1")),
        ("[1, 3]", "[1.5]", format!("step 0 of \"trains\" {whole} 1.5")),
        ("[1, 3]", "[4294967296]", format!("step 0 of \"trains\" {whole} 4294967296")),
        ("[1, 3]", "[1e300]", format!("step 0 of \"trains\" {whole} 1e300")),
        ("[1, 3]", "[\"\\u001b\"]", format!("step 0 of \"trains\" {whole} text in quotes")),
        ("[1, 3]", "[null]", format!("step 0 of \"trains\" {whole} null")),
        ("[1, 3]", "3", "\"trains\" must be a list, but is 3".into()),
        ("610", "[610]", format!("\"time\" of meal 1 {whole} a list")),
        ("\"price\": 9", "\"price\": true", format!("\"price\" of meal 2 {whole} true")),
        ("\"cost\"", "\"to\": {\"a\": 1}, \"cost\"", format!("\"to\" {whole} an object")),
        ("90", "-1", "\"cost\" must be a whole number from 0 to 9007199254740991, but".into()),
        ("90", "9007199254740992", "to 9007199254740991, but is 9007199254740992".into()),
        ("1,", "\"1\",", format!("\"version\" {whole} text in quotes")),
        ("[{", "[7, {", "meal 0 of \"meals\" must be an object, but is 7".into()),
        ("\"meals\"", "\"meals\": {}, \"x\"", "\"meals\" must be a list, but is an object".into()),
        ("\"time\": 610,", "", "meal 1 has no \"time\"".into()),
        ("\"trains\"", "\"train\"", "the plan has no \"trains\"".into()),
        ("\"version\": 1,", "", "the plan has no \"version\"".into()),
        ("\"cost\"", "\"trains\": [], \"cost\"", "\"trains\" is given twice".into()),
        ("90", "nil", "not valid JSON: expected true, false or null".into()),
        ("}]}", "}]} {}", "not valid JSON: trailing characters".into()),
        ("}]}", "}]", "the JSON ends before its last bracket".into()),
    ] {
        let refusal = check(PLAN.replacen(right, wrong, 1)).refusal();
        assert!(refusal.starts_with("startrain: standard input: line "), "{refusal}");
        assert!(refusal.contains(&message), "{refusal}");
    }
}

#[test]
fn a_plan_is_held_to_its_start_and_deadline() {
    for (right, wrong, message) in [
        ("480", "501", "step 0: train 1 departs at 500, before the start time 501"),
        ("900", "899", "step 1: train 3 arrives at 900, after the deadline 899"),
        ("900", "479", "the deadline 479 is before the start time 480"),
        ("480", "470", "meal 0 is eaten at 420, before the start time 470"),
        ("420", "471", "meal 0 is eaten at 471, outside its window of 420 to 470"),
        ("480", "-1", "\"at\" must be a whole number from 0 to 4294967295, but is -1"),
        ("900", "0.5", "\"by\" must be a whole number from 0 to 4294967295, but is 0.5"),
    ] {
        let refusal = check(WINDOW.replacen(right, wrong, 1)).refusal();
        assert!(refusal.ends_with(message), "{refusal}");
    }
    assert_eq!(check(r#"{"version": 1, "at": 471, "trains": [1, 3]}"#).printed(), "78\n");
    assert_eq!(check(r#"{"version": 1, "by": 839, "cost": null, "trains": []}"#).printed(), "-1\n");
}

#[test]
fn options_override_the_plans_times() {
    let with = |options: &str, plan: &str| startrain(&format!("check SAMPLE - {options}"), plan);
    assert_eq!(with("--at 420", PLAN).printed(), "90\n");
    assert_eq!(with("--at 471", PLAN).stdout, "78\n");
    assert_eq!(with("--at 0", WINDOW).stdout, "90\n");
    assert_eq!(with("--by 900", &WINDOW.replace("900", "5")).printed(), "78\n");
    assert!(with("--by 899", PLAN).refusal().ends_with("after the deadline 899"));
}

#[test]
fn an_at_or_by_of_the_writers_own_is_ignored_aloud() {
    let plan = PLAN.replace("\"cost\"", r#""by": "Ada", "at": {"day": 3}, "cost""#);
    let note =
        |key| format!("startrain: standard input: {key:?} is not a number, so it is ignored\n");
    let stderr = note("by") + &note("at");
    assert_eq!(check(plan), Outcome { code: Some(0), stdout: "90\n".into(), stderr });
}

#[test]
fn a_plan_with_no_journey_lists_nothing() {
    let contradiction = "\"cost\" is null, which says that there is no journey, but";
    let refusal = check(r#"{"version": 1, "cost": null, "trains": [1, 3]}"#).refusal();
    assert!(refusal.ends_with(&format!("{contradiction} \"trains\" is not empty")), "{refusal}");
    let refusal = check(PLAN.replace("90, \"trains\": [1, 3]", "null, \"trains\": []")).refusal();
    assert!(refusal.ends_with(&format!("{contradiction} \"meals\" is not empty")), "{refusal}");
    let refusal = check(r#"{"version": 1, "cost": null, "trains": []}"#).refusal();
    assert!(refusal.ends_with("the plan says there is no journey, but one costs 90"), "{refusal}");
}

#[test]
fn the_wrong_kind_of_file_is_named() {
    let swapped = startrain("check tests/data/plan-v1.json SAMPLE", "").refusal();
    assert!(swapped.contains("plan-v1.json: line 1: this looks like JSON"), "{swapped}");
    let table = startrain("solve SAMPLE --plan", "").printed();
    for text in [&table, "", "90\n", "[1, 3]", include_str!("../../examples/data/sample.in")] {
        let refusal = check(text).refusal();
        assert!(
            refusal.contains("not a JSON plan, which starts with \"{\": `solve --json`"),
            "{refusal}"
        );
    }
}

#[test]
fn a_plan_may_be_written_in_any_way_that_means_the_same() {
    let mut plans = vec![
        PLAN.replace("[1, 3]", "[1.0, 0.3e1]").replace("90", "90.00").replace(": 1,", ": 1.0,"),
        PLAN.replace("\"trains\"", "\"from\": -0.0, \"to\": null, \"tr\\u0061ins\""),
        PLAN.replace("\"train\": 1", "\"planet\": null, \"train\": 1, \"price\": null"),
        r#"{"meals": [], "trains": [1, 3], "version": 1}"#.into(),
    ];
    // Unknown keys, also with strings that are cut short at each point of an escape.
    let long =
        (0..12).map(|shift| format!("\"{}{}\"", "[".repeat(65_525 + shift), r#"\u00e9\"\\"#));
    let nested = format!("{}{}", "[".repeat(9999), "]".repeat(9999));
    for value in long.chain([nested, "{\"trains\": 1e999}".into(), "\"été\"".into()]) {
        let extra = format!("{{\"année\": {value}, \"année\": 0, \"");
        plans.push(PLAN.replace("{\"", &extra));
    }
    for plan in plans {
        assert_eq!(check(&plan).printed(), "90\n", "{plan:.200}");
    }
    let latin1 = b"{\"version\": 1, \"ann\xE9e\": \"\xE9t\xE9\", \"trains\": [1, 3]}";
    assert_eq!(check(latin1).printed(), "90\n");
}

/// `check` gets 16 MB here, which is less than most of these plans.
#[cfg(target_os = "linux")]
#[test]
fn a_huge_plan_takes_little_memory() {
    let limit = "lists more than the limit of 1000000";
    let million = 1_000_000;
    for (start, entry, count, end, message) in [
        ("\"trains\": [", "1,", 40 * million, "1]}", &*format!("\"trains\" {limit}")),
        ("\"trains\": [", "1,", million, "1]}", &format!("\"trains\" {limit}")),
        ("\"trains\": [", "1,", million - 1, "1]}", "step 1: train 1 leaves planet 0"),
        ("\"meals\": [", "{\"time\":1},", million, "{\"time\":1}]}", &format!("\"meals\" {limit}")),
        ("\"", "key ", 5 * million, "\": 0}", "column 20000021: the plan has no \"trains\""),
        ("\"cost\": 1.", "0", 20 * million, "}", "a number has more than 65536 digits"),
        ("\"note\": ", "[", 20 * million, "", "nested more than 65536 deep"),
    ] {
        let mut capped = std::process::Command::new("sh");
        capped.args(["-c", "ulimit -d 16000 && exec \"$0\" check examples/data/sample.in -"]);
        let plan = format!("{{\"version\": 1, {start}{}{end}", entry.repeat(count));
        let refusal = run(capped.arg(env!("CARGO_BIN_EXE_startrain")), plan).refusal();
        assert!(refusal.contains(message), "{refusal}");
    }
}

//! The `startrain` command, as a process.

#![cfg(feature = "cli")]

mod common;

use std::process::Command;

use common::process::{Outcome, run, run_unheard};
use common::shapes::{SHAPES, generate};
use common::textbook;

const SAMPLE: &str = include_str!("../examples/data/sample.in");
const PLAN: &str = include_str!("data/plan-v1.json");

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_startrain"));
    command.args(arguments.replace("SAMPLE", "examples/data/sample.in").split_terminator(' '));
    command
}

fn startrain(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    run(&mut command(arguments), input)
}

fn check(plan: impl AsRef<[u8]>) -> Outcome {
    startrain("check SAMPLE -", plan)
}

#[test]
fn solve_prints_costs() {
    for (arguments, printed) in [
        ("solve", "90\n"),
        ("solve -", "90\n"),
        ("solve SAMPLE --from 1 --to 2", "61\n"),
        ("solve --from 2 --to 2", "36\n"),
        ("solve --from 3 --to 0", "-1\n"),
        ("solve --all", "48\n117\n54\n90\n"),
        ("solve --all --from 3", "-1\n-1\n-1\n100\n"),
        ("solve --all --from 3 --json", "{\"version\": 1, \"costs\": [null, null, null, 100]}\n"),
        ("solve --plan --from 3 --to 0", "planet 0 cannot be reached from planet 3\n"),
    ] {
        assert_eq!(startrain(arguments, SAMPLE).printed(), printed, "{arguments}");
    }
}

#[test]
fn the_readme_shows_what_the_plan_looks_like() {
    let table = startrain("solve SAMPLE --plan", "").printed();
    assert_eq!(table.lines().count(), 8);
    assert!(include_str!("../README.md").replace('\r', "").contains(&table), "{table}");
}

#[test]
fn a_table_groups_any_number_of_meals() {
    let meals: String = (0..100_000).map(|time| format!("{time} {time}\n")).collect();
    let text = format!("2 1 100000\n3 5\n0 1 10 19 7\n{meals}");
    let expected = "\
time      action                                    cost
0-9       eat 10 meals on planet 0, at 3 each         30
10-19     ride train 0 from planet 0 to planet 1       7
10-19       eat 10 meals on board                      0
20-99999  eat 99980 meals on planet 1, at 5 each  499900
          total                                   499937
";
    assert_eq!(startrain("solve --plan", text).printed(), expected);
}

/// The files in `tests/data` were written by a release, and must never be edited.
#[test]
fn stored_plans_open_and_are_still_what_solve_writes() {
    for (name, route, cost) in [
        ("plan-v1", "", "90\n"),
        ("plan-v1-endpoints", " --from 1 --to 2", "61\n"),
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
    let long = format!("[\"\\u001b{}\"]", "x".repeat(9999));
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
        ("{\"time\": 610, \"train\": 1}, ", "", "the plan's meals number 3, and the timetable's 4"),
        ("90, \"trains\": [1, 3]", "null, \"trains\": []", "the plan says there is no journey"),
        ("\"version\": 1", "\"version\": 2", "the plan has version 2, but this startrain reads"),
        ("[1, 3]", "\n[-1]", "line 2, column 3: invalid value: integer `-1`"),
        ("[1, 3]", &long, "invalid type: string \"\\u{1b}xxx"),
        (PLAN, "", "line 1, column 0: EOF while parsing"),
    ] {
        let refusal = check(PLAN.replacen(right, wrong, 1)).refusal();
        assert!(refusal.starts_with("startrain: standard input: "), "{refusal}");
        assert!(refusal.contains(message) && refusal.len() < 160, "{refusal}");
    }
}

#[test]
fn budget_gives_the_librarys_sizes() {
    let cost = startrain::arena_bytes(100, 1000, 10).unwrap();
    let sizes = [cost, cost + 4000, 20_480];
    let printed = startrain("budget 100 1000 10", "").printed();
    assert_eq!(Vec::from_iter(printed.split(' ').filter_map(|w| w.parse::<usize>().ok())), sizes);
    let json = startrain("budget 100 1000 10 --json", "").printed();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let keys = ["arena_bytes", "itinerary_arena_bytes", "timetable_bytes"];
    assert_eq!(keys.map(|key| json[key].clone()), sizes);
}

#[test]
fn validate_lists_the_subtasks() {
    let text = |planets: usize, trains: usize, arrives: u32, meals: &[(u32, u32)]| {
        let header = format!("{planets} {trains} {}\n{}\n", meals.len(), "1 ".repeat(planets));
        let meals: String = meals.iter().map(|(a, b)| format!("{a} {b}\n")).collect();
        header + &format!("0 1 1 {arrives} 1\n").repeat(trains) + &meals
    };
    for (text, subtasks) in [
        (text(1000, 1000, 1000, &[]), "1 2 3 4"),
        (text(1001, 1, 2, &[]), "2 3 4"),
        (text(2, 1001, 2, &[]), "2 3 4"),
        (text(2, 1, 1001, &[]), "2 3 4"),
        (text(2, 1, 2, &[(6, 1000), (1, 5)]), "1 3 4"),
        (text(2, 1, 2, &[(5, 1001), (1, 5)]), "4"),
        (text(2, 1, 2, &[(1, 1); 10]), "1 4"),
        (text(2, 1, 2, &[(1, 1); 11]), "4"),
    ] {
        assert_eq!(startrain("validate", text).printed(), format!("valid; subtasks: {subtasks}\n"));
    }
    let refusal = startrain("validate", SAMPLE.replace("620 24", "620 0")).refusal();
    assert!(refusal.contains("line 4: the fare of train 1 is 0, but the contest"), "{refusal}");
}

#[test]
fn errors_name_the_file_and_stay_text() {
    for (arguments, start) in [
        ("solve Cargo.toml", "startrain: Cargo.toml: line 2: the number of planets: \"name\""),
        ("solve SAMPLE --to 4", "startrain: examples/data/sample.in: planet 4 was asked for"),
        ("validate a\u{1B}[2J\nb", "startrain: a\\u{1b}[2J\\nb: "),
        ("check - -", "startrain: standard input: it cannot be both"),
    ] {
        let refusal = startrain(arguments, "").refusal();
        assert!(refusal.starts_with(start), "{refusal}");
    }
}

#[test]
fn help_version_and_usage_errors_are_conventional() {
    assert!(startrain("--help", "").printed().contains("Usage: startrain"));
    let version = format!("startrain {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(startrain("--version", "").printed(), version);
    for arguments in ["", "fly", "solve --all --to 1", "solve --plan --json", "budget 1 1 1000001"]
    {
        let Outcome { code, stdout, stderr } = startrain(arguments, "");
        assert_eq!((code, stdout.is_empty(), stderr.is_empty()), (Some(2), true, false));
    }
}

#[test]
fn a_closed_output_is_no_error() {
    let text = generate("relay", 1, 2000).unwrap().to_string();
    for arguments in ["solve", "solve --all", "solve --plan", "solve --json"] {
        assert_eq!(run_unheard(&mut command(arguments), &text).printed(), "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn on_a_terminal_it_says_what_it_is_waiting_for() {
    let terminal = nix::pty::openpty(None, None).unwrap();
    nix::unistd::write(&terminal.master, format!("{SAMPLE}\u{4}").as_bytes()).unwrap();
    let output = command("solve").stdin(terminal.slave).output().unwrap();
    assert_eq!(output.stdout, b"90\n");
    assert!(output.stderr.starts_with(b"startrain: waiting for a timetable on standard input"));
}

//! The `startrain` command, as a process.

use crate::common::instance::{Instance, Rng};
use crate::common::process::{Outcome, command, run_unheard, startrain};
use crate::common::shapes::{SHAPES, generate};

const SAMPLE: &str = include_str!("../../examples/data/sample.in");

#[test]
fn solve_prints_costs() {
    for (arguments, printed) in [
        ("solve", "90\n"),
        ("solve -", "90\n"),
        ("solve SAMPLE --from 1 --to 2", "61\n"),
        ("solve --from 2 --to 2", "36\n"),
        ("solve --from 3 --to 0", "-1\n"),
        ("solve --at 470", "90\n"),
        ("solve --at 471", "78\n"),
        ("solve --at 1001", "-1\n"),
        ("solve --by 899", "122\n"),
        ("solve --at 1260 --by 1260 --to 0", "12\n"),
        ("solve --all --at 490 --by 620", "36\n-1\n42\n-1\n"),
        ("solve --plan --at 1001", "planet 3 cannot be reached from planet 0, starting at 1001\n"),
        ("solve --plan --by 9", "planet 3 cannot be reached from planet 0 by 9\n"),
        (
            "solve --plan --at 1 --by 9",
            "planet 3 cannot be reached from planet 0 between 1 and 9\n",
        ),
        (
            "solve --json --from 0 --to 3 --at 0 --by 9",
            "{\"version\": 1, \"at\": 0, \"by\": 9, \
             \"cost\": null, \"trains\": [], \"meals\": []}\n",
        ),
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
    assert!(include_str!("../../README.md").replace('\r', "").contains(&table), "{table}");
}

#[test]
fn a_table_starts_at_the_start_time() {
    let expected = "\
time       action                                  cost
660-720    eat 2 meals on planet 0, at 12 each       24
1000-1100  ride train 5 from planet 0 to planet 3    38
1140       eat meal 3 on planet 3                    25
           total                                     87
";
    assert_eq!(startrain("solve SAMPLE --plan --at 660", "").printed(), expected);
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

fn least_by_trial(instance: &Instance, trail: usize) -> usize {
    let (query, mut trail) = (startrain::Query::new(instance.timetable()), vec![0; trail]);
    (0..).find(|&bytes| instance.scan(query, &mut vec![0; bytes], &mut trail).is_ok()).unwrap()
}

#[test]
fn the_least_scan_is_larger_for_an_itinerary_where_trains_tie() {
    let instance = generate("railway", 1, 300).unwrap();
    let printed = startrain("budget - --json", instance.to_string()).printed();
    let json: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let [cost, itinerary] = [0, 1].map(|trail| least_by_trial(&instance, trail));
    assert!(cost < itinerary);
    assert_eq!([&json["least_scan_bytes"], &json["least_itinerary_scan_bytes"]], [cost, itinerary]);
}

#[test]
fn the_budget_of_a_file_adds_its_scan() {
    // Trains 0 and 1 are under way together, and later 2 and 3. No two meals are open together.
    let scan = startrain::scan_arena_bytes(4, 4, 2, 1).unwrap();
    let owned = startrain::text::read(SAMPLE.as_bytes()).unwrap();
    let sample = Instance::from(owned.as_timetable()).sorted();
    let [cost, itinerary] = [0, 1].map(|trail| least_by_trial(&sample, trail));
    let sizes = startrain("budget 4 6 4", "").printed();
    let printed = startrain("budget SAMPLE", "").printed();
    let added = printed.strip_prefix(&sizes).unwrap().split_whitespace();
    let added = Vec::from_iter(added.filter_map(|word| word.parse::<usize>().ok()));
    assert_eq!(added, [scan, 2, 1, cost, itinerary]);

    let sizes = startrain("budget 4 6 4 --json", "").printed();
    let added = format!(
        ", \"under_way\": 2, \"open_meals\": 1, \"scan_bytes\": {scan}, \
         \"least_scan_bytes\": {cost}, \"least_itinerary_scan_bytes\": {itinerary}}}"
    );
    assert_eq!(startrain("budget - --json", SAMPLE).printed(), sizes.replace('}', &added));
}

#[test]
fn a_scan_prints_the_same_as_a_query() {
    let mut journeys = 0;
    for (name, _) in SHAPES {
        let mut instance = generate(name, 3, 600).unwrap();
        let mut times = Vec::from_iter(instance.trains.iter().map(|train| train.departs));
        times.sort_unstable();
        let window =
            format!(" --at {} --by {}", times[times.len() / 9], times[times.len() * 8 / 9]);
        Rng(7).shuffle(&mut instance.trains);
        let text = instance.to_string();
        for trip in ["", &window, " --from 1"] {
            for form in ["", " --all", " --all --json", " --json", " --plan", " --json --to 1"] {
                let printed = startrain(&format!("solve{trip}{form}"), &text).printed();
                let scanned = startrain(&format!("solve --scan{trip}{form}"), &text).printed();
                assert_eq!(scanned, printed, "{name}{trip}{form}");
                journeys += usize::from(printed.contains("\"train\": "));
            }
        }
    }
    assert!(journeys > 2 * SHAPES.len(), "only {journeys} journeys have a meal on board");
}

#[test]
fn a_scan_refuses_the_same_as_a_query() {
    let unsorted = SAMPLE.replace("560 600", "100 100");
    let refusal = startrain("solve --scan", &unsorted).refusal();
    assert!(refusal.contains("line 7: train 4 arrives at 100"), "{refusal}");
    for options in ["--from 4", "--to 4", "--to 4 --json", "--from 4 --all"] {
        let scanned = startrain(&format!("solve --scan {options}"), SAMPLE).refusal();
        assert_eq!(scanned, startrain(&format!("solve {options}"), SAMPLE).refusal());
    }
    for options in ["", " --json", " --all"] {
        let scanned = startrain(&format!("solve --scan{options}"), "1 0 0 5").printed();
        assert_eq!(scanned, startrain(&format!("solve{options}"), "1 0 0 5").printed());
    }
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
        (
            "solve --at 9 --by 8",
            "startrain: the deadline (--by 8) is before the start time (--at 9)",
        ),
        ("check a b --at 9 --by 8", "startrain: the deadline (--by 8) is before the start time"),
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
    let budgets =
        ["budget", "budget 1 1", "budget 1 1 1000001", "budget 1000001 1 1", "budget a 1 1"];
    let others =
        ["", "fly", "solve --all --to 1", "solve --plan --json", "embed", "embed --lang go"];
    for arguments in budgets.into_iter().chain(others) {
        let Outcome { code, stdout, stderr } = startrain(arguments, "");
        assert_eq!((code, stdout.is_empty(), stderr.is_empty()), (Some(2), true, false));
    }
}

#[test]
fn a_time_is_a_plain_number() {
    for time in ["13:00", "-5", "4294967296"] {
        let Outcome { code, stderr, .. } = startrain(&format!("solve --at {time}"), "");
        assert!(code == Some(2) && stderr.contains("give a whole number from 0 to"), "{stderr}");
    }
}

#[test]
fn a_closed_output_is_no_error() {
    let text = generate("relay", 1, 2000).unwrap().to_string();
    for arguments in ["solve", "solve --all", "solve --plan", "solve --json", "embed --lang c"] {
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

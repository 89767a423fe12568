//! The command on feeds and images: `rail pack`, `rail stations`, `budget`, and their names.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use startrain::railway::Budget;

use crate::common::process::{Outcome, command, run, run_unheard, startrain};
use crate::feeds::line::assert_has;
use crate::feeds::{Scratch, Tables};
use crate::rail::{COAST, parsed};

const IMAGE: &[u8] = include_bytes!("../../examples/data/coast.rail");

/// Runs `startrain rail` in a folder.
fn rail_in(folder: &Path, arguments: &str) -> Outcome {
    run(command(&format!("rail {arguments}")).current_dir(folder), "")
}

#[test]
fn stations_are_listed_alike_from_an_image_a_folder_and_a_zip() {
    let folder = Scratch::new();
    let feed =
        Tables::line().edit("stops.txt", ",A,", ",Žilina,").edit("stops.txt", ",B,", ",łódź,");
    feed.write(&folder.0.join("feed"));
    fs::write(folder.0.join("zip"), feed.zipped()).unwrap();
    fs::write(folder.0.join("image"), feed.image()).unwrap();
    for source in ["feed", "zip", "image"] {
        assert_eq!(
            rail_in(&folder.0, &format!("stations {source}")).printed(),
            "C\nłódź\nŽilina\n"
        );
    }
    assert_eq!(rail_in(&folder.0, "stations image LODZ").printed(), "łódź\n");
    assert_has(&rail_in(&folder.0, "stations image xyz").refusal(), &["xyz"]);
    let unheard = run_unheard(command("rail stations").arg(COAST), "");
    assert_eq!((unheard.code, &*unheard.stderr), (Some(0), ""));
}

#[test]
fn a_file_that_is_no_sound_railway_is_refused() {
    let folder = Scratch::new();
    let changed = |place: usize| [&IMAGE[..place], &[!IMAGE[place]], &IMAGE[place + 1..]].concat();
    for (bytes, cause) in [
        (IMAGE[..100].to_vec(), "100"),
        (changed(100), "damaged"),
        (changed(8), "version"),
        (b"stop_id\n".to_vec(), "no railway image"),
        (vec![], "no railway image"),
        (b"PK\x03\x04".to_vec(), "zip"),
    ] {
        fs::write(folder.0.join("file"), bytes).unwrap();
        assert_has(&rail_in(&folder.0, "plan file a b").refusal(), &["file: ", cause]);
    }
    assert_has(&rail_in(&folder.0, "stations absent").refusal(), &["absent: "]);
}

#[test]
fn pack_writes_the_image_and_passes_on_the_notes() {
    let (folder, feed) = (Scratch::new(), Tables::line().append("trips.txt", "u,x,s\n"));
    feed.write(&folder.0.join("feed"));
    fs::write(folder.0.join("image"), IMAGE).unwrap();
    let Outcome { code, stdout, stderr } = rail_in(&folder.0, "pack feed -o image");
    assert_eq!((code, fs::read(folder.0.join("image")).unwrap()), (Some(0), feed.image()));
    assert_has(&stdout, &[&format!("{} bytes", feed.image().len()), "3 stations", "2027-12-31"]);
    assert_has(&stderr, &["trips.txt, line 3"]);
}

#[test]
fn pack_infers_walks_as_far_as_it_is_told() {
    // C is 334 m from A, and no train goes that way.
    let folder = Tables::line().edit("stops.txt", "49.2", "49.003").saved();
    for (option, cost) in [("", json!(0)), (" --walk 340", json!(0)), (" --walk 330", Value::Null)]
    {
        rail_in(&folder.0, &format!("pack . -o image{option}")).printed();
        let answer = parsed(rail_in(&folder.0, "plan image C A --at 2027-03-02T07:00 --json"));
        assert_eq!(answer["cost"], cost, "{option}");
    }
    assert_eq!(rail_in(&folder.0, "pack . -o image --walk 1km").code, Some(2));
}

#[test]
fn a_failed_pack_changes_no_file() {
    let folder = Scratch::new();
    let rename =
        |name: &str| name.replace("trips.txt", "trips.tsv").replace("routes.txt", "routes");
    Tables::line().renamed(rename).write(&folder.0.join("good"));
    Tables::line().edit("stop_times.txt", "08:30", "08:3O").write(&folder.0.join("bad"));
    fs::write(folder.0.join("zip"), Tables::line().zipped()).unwrap();
    fs::write(folder.0.join("image"), IMAGE).unwrap();
    let state = || {
        let files =
            ["image", "zip", "good/stops.txt"].map(|it| fs::read(folder.0.join(it)).unwrap());
        (files, fs::read_dir(&folder.0).unwrap().count())
    };
    let before = state();
    for (arguments, cause) in [
        ("bad -o image", "stop_times.txt, line 3: arrival_time \"08:3O:00\""),
        ("bad -o new", "08:3O:00"),
        ("absent -o image", "absent"),
        ("image -o zip", "zip"),
        ("zip -o ./zip", "replace the feed"),
        ("good -o good/stops.txt", "replace the feed"),
        ("good -o good/trips.tsv", "replace the feed"),
        ("good -o good/routes", "replace the feed"),
        ("good -o absent/image", "cannot write"),
        ("good -o bad", "cannot write"),
    ] {
        assert_has(&rail_in(&folder.0, &format!("pack {arguments}")).refusal(), &[cause]);
        assert!(state() == before, "{arguments}");
    }
}

#[test]
fn names_from_a_feed_stay_text() {
    let hostile = "\x1b[2J\x07\u{9B}\u{202E}\u{2028}\x7F\t";
    let feed = Tables::line()
        .edit("stops.txt", ",A,", &format!(",xa{hostile}.,"))
        .edit("stops.txt", ",C,", &format!(",xc{hostile}.,"))
        .edit("stops.txt", "parent_station", "platform_code")
        .edit("stops.txt", "49.0,16", &format!("49.0,16,,{hostile}."))
        .rows("routes.txt", &format!("r,{hostile}.\n"))
        .rows("trips.txt", &format!("t,r,s,{hostile}!\n"));
    let folder = feed.saved();
    let journey = "plan . xa xc --at 2027-03-02T07:00";
    for arguments in [
        "stations .",
        "plan . x B",
        "plan . xa\x1b[2K B",
        journey,
        "plan . xa B --at 2027-03-02T07:00",
        "departures . xa --to xc --at 2027-03-02T07:00",
        "departures . xc --at 2027-03-02T07:00",
    ] {
        let Outcome { stdout, stderr, .. } = rail_in(&folder.0, arguments);
        let text = stdout + &stderr;
        assert_has(&text, &[r"\u{1b}[2J"]);
        assert!(text.bytes().all(|byte| matches!(byte, b'\n' | b' '..=b'~')), "{text:?}");
    }
    let json = rail_in(&folder.0, &format!("{journey} --json"));
    assert!(json.stdout.trim_end().bytes().all(|byte| matches!(byte, b' '..=b'~')));
    assert_eq!(parsed(json)["legs"][0]["from"], format!("xa{hostile}."));
}

#[test]
fn columns_line_up_on_a_terminal() {
    let folder = Tables::line().edit("stops.txt", ",A,", ",東京駅,").saved();
    let table = rail_in(&folder.0, "plan . 東京 C --at 2027-03-02T07:00").printed();
    assert_has(&table, &["departs  from    arrives", "08:00    東京駅  09:00"]);
}

#[test]
fn budget_gives_the_librarys_size_for_an_image() {
    for (options, budget) in [
        ("", Budget::new()),
        (" --meals 6", Budget::new().meals(6, 1)),
        (" --meals 6 --open-meals 3 --change 20", Budget::new().meals(6, 3).change_time(1200)),
        (" --updated-runs 30", Budget::new().updated_runs(30)),
    ] {
        let bytes = budget.arena_bytes(IMAGE).unwrap();
        let expected = json!({"version": 1, "arena_bytes": bytes, "image_bytes": IMAGE.len()});
        assert_eq!(parsed(startrain(&format!("budget {COAST} --json{options}"), "")), expected);
        let flash = [IMAGE, &[0xFF; 100]].concat();
        let table = startrain(&format!("budget -{options}"), flash).printed();
        assert_has(&table, &[&format!(" {bytes} bytes"), &format!(" {} bytes", IMAGE.len())]);
    }
    assert_has(&startrain("budget -", &IMAGE[..100]).refusal(), &["standard input", "100"]);
    assert_has(&startrain(&format!("solve {COAST}"), "").refusal(), &["startrain rail"]);
    assert_eq!(startrain("budget SAMPLE --change 5", "").code, Some(2));
}

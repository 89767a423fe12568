//! `startrain embed` and the manual's `build.rs`: what they write compiles cleanly and is right.

use std::fs;
use std::path::Path;
use std::process::Command;

use startrain::railway::Budget;
use startrain::{Meal, Peaks, Query, Train, arena_bytes, itinerary_arena_bytes, scan_arena_bytes};

use crate::common::instance::{Instance, Rng};
use crate::common::process::{cargo, command, package, run, startrain};
use crate::common::shapes::generate;

/// Shuffled trains with many ties, the largest numbers, and empty lists.
fn instances() -> [Instance; 3] {
    let mut tied = generate("coarse", 2, 300).unwrap();
    Rng(1).shuffle(&mut tied.trains);
    let most = u32::MAX;
    let largest = Instance {
        prices: vec![most; 2],
        trains: vec![Train { from: 0, to: 1, departs: most - 1, arrives: most, fare: most }],
        meals: vec![Meal { opens: 0, closes: 1 }, Meal { opens: most, closes: most }],
    };
    [tied, largest, Instance { prices: vec![5], ..Instance::default() }]
}

/// N, M, W, U, K and the three arenas.
fn constants(instance: &Instance) -> [usize; 8] {
    let (n, m, w) = (instance.prices.len(), instance.trains.len(), instance.meals.len());
    let peaks = Peaks::of(instance.timetable(), &mut vec![]).unwrap();
    let (u, k) = (peaks.under_way(), peaks.open_meals());
    let arenas =
        [arena_bytes(n, m, w), itinerary_arena_bytes(n, m, w), scan_arena_bytes(n, w, u, k)];
    let [cost, itinerary, scan] = arenas.map(Option::unwrap);
    [n, m, w, u, k, cost, itinerary, scan]
}

fn embed(language: &str, instance: &Instance) -> String {
    startrain(&format!("embed --lang {language}"), instance.to_string()).printed()
}

/// Uses everything in the module `timetable`.
const RUST_REPORT: &str = r#"
fn main() -> Result<(), startrain::Error> {
    use startrain::{Query, Scan, Serving};
    use timetable::{ARENA_BYTES, FILE_NUMBERS, ITINERARY_ARENA_BYTES, SCAN_ARENA_BYTES, TIMETABLE};
    use timetable::{MEALS, OPEN_MEALS, PLANETS, TRAINS, UNDER_WAY};

    let arenas = [ARENA_BYTES, ITINERARY_ARENA_BYTES, SCAN_ARENA_BYTES];
    println!("{:?}", [&[PLANETS, TRAINS, MEALS, UNDER_WAY, OPEN_MEALS][..], &arenas].concat());
    let mut listed = Vec::from_iter(FILE_NUMBERS.iter().zip(TIMETABLE.trains()));
    listed.sort_by_key(|pair| pair.0);
    println!("{:?}", Vec::from_iter(listed.iter().map(|pair| pair.1)));
    println!("{:?} {:?}", TIMETABLE.prices(), TIMETABLE.meals());

    let (query, mut arena) = (Query::new(TIMETABLE), [0; SCAN_ARENA_BYTES]);
    let mut scan = Scan::new(query, &mut arena)?;
    TIMETABLE.trains().iter().try_for_each(|&train| scan.push(train))?;
    assert_eq!(scan.cost(PLANETS as u32 - 1), query.cost(&mut [0; ARENA_BYTES]));

    let (mut trains, mut meals) = ([0; TRAINS], [Serving::BLANK; MEALS]);
    let found = query.itinerary(&mut [0; ITINERARY_ARENA_BYTES], &mut trains, &mut meals)?.unwrap();
    let trains = Vec::from_iter(found.trains().iter().map(|&train| FILE_NUMBERS[train as usize]));
    println!("{} {trains:?}", found.cost());
    Ok(())
}"#;

fn rust_report(instance: &Instance) -> String {
    let (mut arena, mut trains, mut meals) = instance.itinerary_buffers();
    let found = Query::new(instance.timetable()).itinerary(&mut arena, &mut trains, &mut meals);
    let (found, constants) = (found.unwrap().unwrap(), constants(instance));
    let Instance { prices, trains, meals } = instance;
    let journey = format!("{} {:?}", found.cost(), found.trains());
    format!("{constants:?}\n{trains:?}\n{prices:?} {meals:?}\n{journey}\n")
}

#[test]
fn the_rust_compiles_without_a_warning_and_gives_the_files_journey() {
    // The library is `no_std`, and uses nothing of the module that it includes.
    let library = "#![no_std]\nmod unused { include!(\"timetable.rs\"); }";
    let main = format!("mod timetable;{RUST_REPORT}");
    for instance in instances() {
        let module = embed("rust", &instance);
        let files =
            [("src/lib.rs", library), ("src/main.rs", &main), ("src/timetable.rs", &module)];
        let folder = package("embedded", "", &files);
        assert_eq!(run(&mut cargo("run", &folder), "").printed(), rust_report(&instance));
        if is_installed(Command::new(env!("CARGO")).arg("clippy")) {
            let lints = ["--lib", "--", "-Wclippy::pedantic", "-Aclippy::cargo"];
            assert_eq!(run(cargo("clippy", &folder).args(lints), "").printed(), "");
        }
    }
}

#[test]
fn the_manuals_build_script_does_the_same() {
    let manual = include_str!("../../docs/command.md").replace('\r', "");
    let blocks = manual.split("```rust\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let [build, module] = Vec::from_iter(blocks)[..] else { panic!("two blocks of Rust") };
    let main = format!("{module}{RUST_REPORT}");
    let dependency = "[build-dependencies]\nstartrain = { path = STARTRAIN, features = [\"std\"] }";
    let folder = package("built", dependency, &[("build.rs", build), ("src/main.rs", &main)]);
    for instance in instances() {
        fs::write(folder.join("timetable.in"), instance.to_string()).unwrap();
        assert_eq!(run(&mut cargo("run", &folder), "").printed(), rust_report(&instance));
    }
    fs::write(folder.join("timetable.in"), "1 0 0\nx").unwrap();
    let stderr = run(&mut cargo("run", &folder), "").stderr;
    assert!(stderr.contains("timetable.in: line 2: the meal price of planet 0"), "{stderr}");
}

/// Prints the constants, and then the timetable as its file had it.
const C_REPORT: &str = r#"
#include <stdio.h>
#include "timetable.h"
#include "timetable.h"

static const unsigned long constants[] = {
    TIMETABLE_PLANETS, TIMETABLE_TRAINS, TIMETABLE_MEALS, TIMETABLE_UNDER_WAY, TIMETABLE_OPEN_MEALS,
    TIMETABLE_ARENA_BYTES, TIMETABLE_ITINERARY_ARENA_BYTES, TIMETABLE_SCAN_ARENA_BYTES,
};

int main(void) {
    size_t i, j;
    for (i = 0; i < 8; i++) printf("%lu ", constants[i]);
    printf("%zu %zu %zu ", timetable.planet_count, timetable.train_count, timetable.meal_count);
    for (i = 0; i < timetable.planet_count; i++) printf("%u ", timetable.prices[i]);
    for (i = 0; i < timetable.train_count; i++) {
        const startrain_train *t;
        if (i > 0 && timetable.trains[i].departs < timetable.trains[i - 1].departs) return 1;
        for (j = 0; timetable_file_numbers[j] != i; j++) {}
        t = &timetable.trains[j];
        printf("%u %u %u %u %u ", t->from, t->to, t->departs, t->arrives, t->fare);
    }
    for (i = 0; i < timetable.meal_count; i++) {
        printf("%u %u ", timetable.meals[i].opens, timetable.meals[i].closes);
    }
    return 0;
}
"#;

/// The tests need only Rust, but use what else there is.
fn is_installed(tool: &mut Command) -> bool {
    let found = tool.arg("--version").output().is_ok_and(|output| output.status.success());
    if !found {
        eprintln!("skipped: {tool:?} fails");
    }
    found
}

/// Gives what `program` prints around a header, as C and as C++, where those can be compiled.
fn c_reports(name: &str, header: &str, program: &str) -> Vec<String> {
    let include = Path::new(env!("CARGO_MANIFEST_DIR")).join("bindings/c/include");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("embedded-c-{name}"));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("report.c"), program).unwrap();
    fs::write(folder.join(format!("{name}.h")), header).unwrap();
    let mut reports = vec![];
    for (compiler, language) in [("cc", "-xc -std=c99"), ("c++", "-xc++ -std=c++11")] {
        if !include.exists() || !is_installed(&mut Command::new(compiler)) {
            continue;
        }
        let compile = |files: &str| {
            let flags = format!("{language} -Wall -Wextra -pedantic -Werror {files} -I");
            let mut command = Command::new(compiler);
            run(command.args(flags.split(' ')).arg(&include).current_dir(&folder), "").printed()
        };
        compile(&format!("-c {name}.h -o unused.o"));
        compile("report.c -o report");
        reports.push(run(&mut Command::new(folder.join("report")), "").printed());
    }
    reports
}

#[test]
fn the_c_compiles_without_a_warning_and_holds_the_files_timetable() {
    for instance in instances() {
        for report in c_reports("timetable", &embed("c", &instance), C_REPORT) {
            let constants = constants(&instance).map(|constant| constant.to_string()).join(" ");
            let expected = format!("{constants} {instance}").replace('\n', " ");
            assert_eq!(report, expected);
        }
    }
}

#[test]
fn neither_the_title_nor_the_files_name_reaches_the_output() {
    let [.., instance] = instances();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("a name.in");
    fs::write(&path, format!("*/ #error title \\\n{instance}")).unwrap();
    for language in ["rust", "c"] {
        let printed = run(command(&format!("embed --lang {language}")).arg(&path), "").printed();
        assert_eq!(printed, embed(language, &instance));
    }
}

const IMAGE: &[u8] = include_bytes!("../../examples/data/coast.rail");

/// Prints the constants and then the bytes, as does the next.
const C_RAILWAY: &str = r#"
#include <stdio.h>
#include "railway.h"
#include "railway.h"

int main(void) {
    printf("%d %d %d [", RAILWAY_STATIONS, RAILWAY_MEALS, RAILWAY_ARENA_BYTES);
    for (size_t i = 0; i < sizeof railway_image; i++) printf(i ? ", %d" : "%d", railway_image[i]);
    printf("]");
    return 0;
}
"#;

const RUST_RAILWAY: &str = r#"
mod railway;
use railway::{ARENA_BYTES, IMAGE, MEALS, STATIONS};

fn main() {
    print!("{STATIONS} {MEALS} {ARENA_BYTES} {IMAGE:?}");
}"#;

#[test]
fn an_image_is_embedded_whole_with_the_arena_that_was_asked_for() {
    let larger = Budget::new().meals(6, 2).change_time(1200);
    // As in a dump of flash, other bytes follow the image.
    let dump = [IMAGE, &[0xFF; 100]].concat();
    for (options, meals, budget) in
        [("", 0, Budget::new()), (" --meals 6 --open-meals 2 --change 20", 6, larger)]
    {
        let embed = |lang| startrain(&format!("embed --lang {lang}{options}"), &dump).printed();
        let expected = format!("10 {meals} {} {IMAGE:?}", budget.arena_bytes(IMAGE).unwrap());
        for report in c_reports("railway", &embed("c"), C_RAILWAY) {
            assert_eq!(report, expected);
        }
        let files = [("src/main.rs", RUST_RAILWAY), ("src/railway.rs", &embed("rust"))];
        let folder = package("embedded-railway", "", &files);
        assert_eq!(run(&mut cargo("run", &folder), "").printed(), expected);
    }
}

#[test]
fn a_cut_image_and_a_railways_options_for_a_timetable_are_refused() {
    let cut = startrain("embed --lang c", &IMAGE[..100]);
    assert!(cut.stdout.is_empty() && cut.stderr.contains("cut short"), "{}", cut.stderr);
    let mixed = startrain("embed --lang c --meals 2", "1 0 0 5");
    assert!(mixed.stdout.is_empty() && mixed.stderr.contains("--meals"), "{}", mixed.stderr);
}

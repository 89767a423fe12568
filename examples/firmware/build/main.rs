//! Turns the file `$INSTANCE` into data for flash, and the name `$BOARD` into a memory map.
//! `$SCAN` and `$GAPS` are the flags of `run`.

mod board;
mod ram;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use startrain::{Timetable, Train};

use board::Board;
use ram::Ram;

const RISCV_REGIONS: &str = r#"
REGION_ALIAS("REGION_TEXT", FLASH);
REGION_ALIAS("REGION_RODATA", FLASH);
REGION_ALIAS("REGION_DATA", RAM);
REGION_ALIAS("REGION_BSS", RAM);
REGION_ALIAS("REGION_HEAP", RAM);
REGION_ALIAS("REGION_STACK", RAM);
"#;

fn main() {
    if let Err(error) = build() {
        println!("cargo::error={error}");
    }
}

fn build() -> Result<(), Box<dyn Error>> {
    let board = Board::named(&setting("BOARD", "mps2-an386")).ok_or("BOARD is unknown")?;
    let (scan, gaps) = (setting("SCAN", "false").parse()?, setting("GAPS", "false").parse()?);
    let path = setting("INSTANCE", "../data/sample.in");
    println!("cargo::rerun-if-changed={path}");

    let owned = fs::File::open(&path)
        .and_then(startrain::text::read)
        .map_err(|error| format!("the instance cannot be read: {error}"))?;
    let timetable = owned.as_timetable();
    let Ram { arena, spare, journey } = match scan {
        true => Ram::for_scan(&board, timetable, gaps)?,
        false => Ram::for_query(&board, timetable, gaps)?,
    };

    let out = PathBuf::from(env::var("OUT_DIR")?);
    board.check_flash("timetable", write_timetable(&out, timetable, scan)?)?;
    let settings = format!(
        "const SCAN: bool = {scan};\n\
         const GAPS: bool = {gaps};\n\
         const MEGAHERTZ: u64 = {};\n\
         const ARENA_BYTES: usize = {arena};\n\
         const SPARE_BYTES: usize = {spare};\n\
         const JOURNEY_TRAINS: usize = {journey};\n",
        board.megahertz
    );
    fs::write(out.join("settings.rs"), settings)?;

    let mut memory = board.memory_map();
    if env::var("CARGO_CFG_TARGET_ARCH")? == "riscv32" {
        memory += RISCV_REGIONS;
        println!("cargo::rustc-link-arg=-Tmemory.x");
    }
    fs::write(out.join("memory.x"), memory)?;
    println!("cargo::rustc-link-search={}\ncargo::rustc-link-arg=-Tlink.x", out.display());
    Ok(())
}

fn setting(name: &str, default: &str) -> String {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).unwrap_or(default.into())
}

/// Writes each list as it lies in memory, which compiles far faster than source. Gives their size.
fn write_timetable(out: &Path, timetable: Timetable<'_>, sort: bool) -> io::Result<usize> {
    let (trains, mut numbers) = (timetable.trains(), vec![]);
    let mut trains = Vec::from_iter(trains.iter().copied().zip(0..));
    if sort {
        trains.sort_by_key(|(train, _)| train.departs);
        numbers.extend(trains.iter().map(|&(_, number)| number));
    }
    let train = |(t, _): (Train, u32)| [t.from, t.to, t.departs, t.arrives, t.fare];
    let lists: [(&str, Vec<u32>); 4] = [
        ("prices", timetable.prices().into()),
        ("trains", trains.into_iter().flat_map(train).collect()),
        ("meals", timetable.meals().iter().flat_map(|meal| [meal.opens, meal.closes]).collect()),
        ("numbers", numbers),
    ];
    for (name, words) in &lists {
        fs::write(
            out.join(name),
            Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes())),
        )?;
    }
    Ok(lists.iter().map(|(_, words)| 4 * words.len()).sum())
}

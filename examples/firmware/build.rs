//! Turns the file `$INSTANCE` into Rust source, and the name `$BOARD` into a memory map.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use startrain::{Timetable, arena_bytes};

const KIB: usize = 1024;
/// What is set aside for the program, and for its stack and other variables.
const CODE_BYTES: usize = 32 * KIB;
const STACK_BYTES: usize = 3 * KIB;

struct Board {
    name: &'static str,
    /// The origin and length of each.
    flash: (u32, usize),
    ram: (u32, usize),
    /// The rate of the clock that the firmware counts with.
    megahertz: u32,
}

const BOARDS: [Board; 3] = [
    Board { name: "microbit", flash: (0, 256 * KIB), ram: (0x2000_0000, 16 * KIB), megahertz: 16 },
    Board {
        name: "mps2-an386",
        flash: (0, 4096 * KIB),
        ram: (0x2000_0000, 4096 * KIB),
        megahertz: 25,
    },
    Board {
        name: "riscv32-virt",
        flash: (0x8000_0000, 48 * 1024 * KIB),
        ram: (0x8400_0000, 48 * 1024 * KIB),
        megahertz: 1000,
    },
];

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
    let name = env::var("BOARD").unwrap_or("mps2-an386".into());
    let path = env::var("INSTANCE").unwrap_or("../data/sample.in".into());
    println!("cargo::rerun-if-env-changed=BOARD\ncargo::rerun-if-env-changed=INSTANCE");
    println!("cargo::rerun-if-changed={path}");

    let board = BOARDS.iter().find(|board| board.name == name).ok_or("BOARD is unknown")?;
    let owned = fs::File::open(&path)
        .and_then(startrain::text::read)
        .map_err(|error| format!("the instance cannot be read: {error}"))?;
    board.check_room(owned.as_timetable())?;

    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("instance.rs"), source(owned.as_timetable()))?;
    fs::write(out.join("megahertz.rs"), board.megahertz.to_string())?;
    let mut memory = board.memory_map();
    if env::var("CARGO_CFG_TARGET_ARCH")? == "riscv32" {
        memory += RISCV_REGIONS;
        println!("cargo::rustc-link-arg=-Tmemory.x");
    }
    fs::write(out.join("memory.x"), memory)?;
    println!("cargo::rustc-link-search={}\ncargo::rustc-link-arg=-Tlink.x", out.display());
    Ok(())
}

fn source(timetable: Timetable<'_>) -> String {
    let (prices, trains, meals) = (timetable.prices(), timetable.trains(), timetable.meals());
    let (n, m, w) = (prices.len(), trains.len(), meals.len());
    format!(
        "static PRICES: [u32; {n}] = {prices:?};\n\
         static TRAINS: [Train; {m}] = {trains:?};\n\
         static MEALS: [Meal; {w}] = {meals:?};\n"
    )
}

impl Board {
    fn check_room(&self, timetable: Timetable<'_>) -> Result<(), String> {
        let (prices, trains, meals) = (timetable.prices(), timetable.trains(), timetable.meals());
        let arena = arena_bytes(prices.len(), trains.len(), meals.len()).unwrap_or(usize::MAX);
        let data = size_of_val(prices) + size_of_val(trains) + size_of_val(meals);
        for (what, needed, memory, free) in [
            ("arena", arena, "RAM", self.ram.1 - STACK_BYTES),
            ("timetable", data, "flash", self.flash.1 - CODE_BYTES),
        ] {
            if needed > free {
                return Err(format!(
                    "the instance is too large for {}: its {what} needs {needed} bytes of \
                     {memory}, and {free} are free",
                    self.name
                ));
            }
        }
        Ok(())
    }

    fn memory_map(&self) -> String {
        let region = |name: &str, (origin, length): (u32, usize)| {
            format!("  {name} : ORIGIN = {origin:#x}, LENGTH = {length}\n")
        };
        format!("MEMORY {{\n{}{}}}\n", region("FLASH", self.flash), region("RAM", self.ram))
    }
}

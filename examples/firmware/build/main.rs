//! Turns the file `$INSTANCE` into data for flash, and the name `$BOARD` into a memory map.
//! `$SCAN`, `$GAPS`, `$RAIL`, `$DEPARTURES`, `$FROM`, `$TO`, `$AT` and `$LIVE` are `run`'s options.

mod board;
mod ram;

mod instance;
mod rail;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use board::Board;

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
    let input = read("the instance", &setting("INSTANCE", "../data/sample.in"))?;

    let out = PathBuf::from(env::var("OUT_DIR")?);
    let [from, to, at, live] = ["FROM", "TO", "AT", "LIVE"].map(|name| setting(name, ""));
    let flag = |name| setting(name, "false").parse::<bool>();
    let settings = if flag("RAIL")? || flag("DEPARTURES")? {
        let message = (!live.is_empty()).then(|| read("the message", &live)).transpose()?;
        let to = flag("RAIL")?.then_some(&*to);
        rail::prepare(&board, &out, (&input, message.as_deref()), (&from, to, &at))?
    } else {
        instance::prepare(&board, &out, &input, flag("SCAN")?, flag("GAPS")?)?
    };
    let clock = format!("const MEGAHERTZ: u64 = {};\n", board.megahertz);
    fs::write(out.join("settings.rs"), settings + &clock)?;

    let mut memory = board.memory_map();
    if env::var("CARGO_CFG_TARGET_ARCH")? == "riscv32" {
        memory += RISCV_REGIONS;
        println!("cargo::rustc-link-arg=-Tmemory.x");
    }
    println!("cargo::rustc-check-cfg=cfg(external_ram)");
    if board.external.is_some() {
        memory += include_str!("../external.x");
        println!("cargo::rustc-cfg=external_ram");
    }
    fs::write(out.join("memory.x"), memory)?;
    println!("cargo::rustc-link-search={}\ncargo::rustc-link-arg=-Tlink.x", out.display());
    Ok(())
}

fn read(what: &str, path: &str) -> Result<Vec<u8>, String> {
    println!("cargo::rerun-if-changed={path}");
    fs::read(path).map_err(|error| format!("{what} cannot be read: {error}"))
}

fn setting(name: &str, default: &str) -> String {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).unwrap_or(default.into())
}

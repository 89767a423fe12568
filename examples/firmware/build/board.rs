//! The emulated boards, and their memory maps.

const KIB: usize = 1024;
const MIB: usize = 1024 * KIB;
/// What is set aside for the program, and for its stack and other variables.
const CODE_BYTES: usize = 64 * KIB;
const STACK_BYTES: usize = 3 * KIB;

pub struct Board {
    name: &'static str,
    /// The origin and length of each.
    flash: (u32, usize),
    ram: (u32, usize),
    /// RAM outside the chip, which then holds the arena and the results.
    pub external: Option<(u32, usize)>,
    /// The rate of the clock that the firmware counts with.
    pub megahertz: u32,
}

const BOARDS: [Board; 6] = [
    Board {
        name: "microbit",
        flash: (0, 256 * KIB),
        ram: (0x2000_0000, 16 * KIB),
        external: None,
        megahertz: 16,
    },
    // QEMU maps 192 KiB here, but the chip has its other 64 elsewhere.
    Board {
        name: "netduinoplus2",
        flash: (0x0800_0000, MIB),
        ram: (0x2000_0000, 128 * KIB),
        external: None,
        megahertz: 168,
    },
    Board {
        name: "mps2-an386",
        flash: (0, 4 * MIB),
        ram: (0x2000_0000, 4 * MIB),
        external: None,
        megahertz: 25,
    },
    // The same board with its PSRAM, and as little of its own RAM as a small chip has.
    Board {
        name: "mps2-external",
        flash: (0, 4 * MIB),
        ram: (0x2000_0000, 16 * KIB),
        external: Some((0x2100_0000, 16 * MIB)),
        megahertz: 25,
    },
    Board {
        name: "riscv32-virt",
        flash: (0x8000_0000, 40 * MIB),
        ram: (0x8280_0000, 72 * MIB),
        external: None,
        megahertz: 1000,
    },
    Board {
        name: "riscv32imc-virt",
        flash: (0x8000_0000, 4 * MIB),
        ram: (0x8040_0000, 400 * KIB),
        external: None,
        megahertz: 1000,
    },
];

impl Board {
    pub fn named(name: &str) -> Option<Self> {
        BOARDS.into_iter().find(|board| board.name == name)
    }

    pub fn free_ram(&self) -> usize {
        self.external.map_or(self.ram.1 - STACK_BYTES, |(_, length)| length)
    }

    pub fn check_ram(&self, what: &str, needed: usize) -> Result<(), String> {
        self.check(what, needed, "RAM", self.free_ram())
    }

    pub fn check_flash(&self, what: &str, needed: usize) -> Result<(), String> {
        self.check(what, needed, "flash", self.flash.1 - CODE_BYTES)
    }

    fn check(&self, what: &str, needed: usize, memory: &str, free: usize) -> Result<(), String> {
        if needed <= free {
            return Ok(());
        }
        Err(format!(
            "the instance is too large for {}: its {what} needs {needed} bytes of {memory}, and \
             {free} are free",
            self.name
        ))
    }

    pub fn memory_map(&self) -> String {
        let region = |name: &str, (origin, length): (u32, usize)| {
            format!("  {name} : ORIGIN = {origin:#x}, LENGTH = {length}\n")
        };
        let (flash, ram) = (region("FLASH", self.flash), region("RAM", self.ram));
        let external = self.external.map(|place| region("EXTERNAL", place)).unwrap_or_default();
        format!("MEMORY {{\n{flash}{ram}{external}}}\n")
    }
}

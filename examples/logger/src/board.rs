//! The UART and the watchdog of the mps2-an386, both from Arm's Cortex-M System Design Kit.

use core::cell::Cell;

use cortex_m_rt::{ExceptionFrame, exception};
use semihosting::process;

#[derive(Clone, Copy)]
struct Register(usize);

impl Register {
    fn read(self) -> u32 {
        // SAFETY: every `Register` in this file is a device register of this board.
        unsafe { (self.0 as *const u32).read_volatile() }
    }

    fn write(self, value: u32) {
        // SAFETY: as above.
        unsafe { (self.0 as *mut u32).write_volatile(value) }
    }
}

pub struct Uart(());

impl Uart {
    const DATA: Register = Register(0x4000_4000);
    const STATE: Register = Register(0x4000_4004);
    const CONTROL: Register = Register(0x4000_4008);
    const DIVIDER: Register = Register(0x4000_4010);
    /// The same bit enables the receiver and says that it holds a byte.
    const RECEIVER: u32 = 1 << 1;

    pub fn open() -> Self {
        Self::DIVIDER.write(25_000_000 / 115_200);
        Self::CONTROL.write(Self::RECEIVER);
        // QEMU only looks for input again after a read.
        Self::DATA.read();
        Self(())
    }

    pub fn poll(&self) -> Option<u8> {
        (Self::STATE.read() & Self::RECEIVER != 0).then(|| Self::DATA.read() as u8)
    }
}

pub struct Watchdog {
    starved: Cell<bool>,
}

impl Watchdog {
    const LOAD: Register = Register(0x4000_8000);
    const CONTROL: Register = Register(0x4000_8008);
    const CLEAR: Register = Register(0x4000_800C);
    /// At 25 MHz, this is 200,000 of the emulator's instructions.
    const TICKS: u32 = 5000;

    pub fn start() -> Self {
        Self::LOAD.write(Self::TICKS);
        Self::CONTROL.write(1);
        Self { starved: Cell::new(false) }
    }

    pub fn feed(&self) {
        if !self.starved.get() {
            Self::CLEAR.write(1);
        }
    }

    /// From now on, feeding does nothing.
    pub fn starve(&self) {
        self.starved.set(true);
    }
}

#[exception]
unsafe fn NonMaskableInt() {
    defmt::error!("the watchdog was not fed");
    process::exit(2);
}

#[exception]
unsafe fn HardFault(_: &ExceptionFrame) -> ! {
    process::exit(3)
}

//! Cortex-M. QEMU has no cycle counter there, so SysTick serves.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use cortex_m::peripheral::{Peripherals, SYST, syst::SystClkSource};
pub use cortex_m_rt::entry;
use cortex_m_rt::{ExceptionFrame, exception};

const PERIOD: u32 = 1 << 24;
static WRAPS: AtomicU32 = AtomicU32::new(0);

#[inline(always)]
pub fn stack_pointer() -> *mut u32 {
    let pointer;
    // SAFETY: it only reads a register.
    unsafe { core::arch::asm!("mov {}, sp", out(reg) pointer) };
    pointer
}

pub fn start_counting() {
    let mut timer = Peripherals::take().expect("nothing else takes them").SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(PERIOD - 1);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();
}

pub fn ticks() -> u64 {
    loop {
        let (wraps, left) = (WRAPS.load(Relaxed), SYST::get_current());
        // At zero, it is unclear whether the wrap has been counted.
        if left != 0 && wraps == WRAPS.load(Relaxed) {
            return u64::from(wraps) * u64::from(PERIOD) + u64::from(PERIOD - left);
        }
    }
}

#[exception]
fn SysTick() {
    WRAPS.store(WRAPS.load(Relaxed) + 1, Relaxed);
}

#[exception]
unsafe fn HardFault(_: &ExceptionFrame) -> ! {
    semihosting::eprintln!("error: hard fault");
    semihosting::process::exit(3)
}

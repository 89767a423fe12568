//! Measures stack and instructions. A product needs none of this.

use crate::cpu;

/// How deep the stack is painted. `build.rs` sets more than this aside.
const PAINTED_WORDS: usize = 512;
const PAINT: u32 = 0xC5C5_C5C5;

/// What `work` returns, and the most bytes of stack that it used. Interrupts must be off.
#[inline(never)]
pub fn stack<T>(work: impl FnOnce() -> T) -> (T, usize) {
    #[inline(never)]
    fn call<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    let top = cpu::stack_pointer();
    let mut depth = PAINTED_WORDS;
    while depth > 0 {
        // SAFETY: the memory below the stack pointer is RAM that nothing owns.
        unsafe { top.sub(depth).write_volatile(PAINT) };
        depth -= 1;
    }
    let result = call(work);
    depth = PAINTED_WORDS;
    // SAFETY: as above.
    while depth > 0 && unsafe { top.sub(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    (result, 4 * depth)
}

/// Counts instructions, on an emulator that runs one each nanosecond.
pub struct Stopwatch(u64);

impl Stopwatch {
    pub fn start() -> Self {
        Self(cpu::ticks())
    }

    /// The instructions since the start or the last lap.
    pub fn lap(&mut self) -> u64 {
        const MEGAHERTZ: u64 = include!(concat!(env!("OUT_DIR"), "/megahertz.rs"));
        let before = core::mem::replace(&mut self.0, cpu::ticks());
        (self.0 - before) * 1000 / MEGAHERTZ
    }
}

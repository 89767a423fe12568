//! RISC-V, which counts its own instructions.

use core::arch::asm;

pub use riscv_rt::entry;

#[inline(always)]
pub fn stack_pointer() -> *mut u32 {
    let pointer;
    // SAFETY: it only reads a register.
    unsafe { asm!("mv {}, sp", out(reg) pointer) };
    pointer
}

pub fn start_counting() {}

pub fn ticks() -> u64 {
    riscv::register::minstret::read64()
}

#[unsafe(export_name = "ExceptionHandler")]
extern "C" fn exception(_: &riscv_rt::TrapFrame) -> ! {
    semihosting::eprintln!("error: exception");
    semihosting::process::exit(3)
}

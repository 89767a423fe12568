//! Fixes the module's memory. The link fails if the variables and the stack do not fit.

const MEMORY_BYTES: u32 = 98 * 64 * 1024;
const STACK_BYTES: u32 = 16 * 1024;

fn main() {
    println!("cargo::rustc-link-arg=--initial-memory={MEMORY_BYTES}");
    println!("cargo::rustc-link-arg=--max-memory={MEMORY_BYTES}");
    println!("cargo::rustc-link-arg=-zstack-size={STACK_BYTES}");
    println!("cargo::rustc-link-arg=--strip-all");
}

//! Instances and oracles, shared by the tests, the benchmark and the generator example.

#![allow(dead_code, unused_imports, reason = "each user needs only a part")]

pub mod brute;
#[path = "../../src/bin/startrain/contest/cases/mod.rs"]
pub mod cases;
pub mod instance;
pub mod process;
pub mod shapes;
pub mod textbook;
pub mod trip;
pub mod verify;

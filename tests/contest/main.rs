//! The task's solver, scan, checker and text format, through the library.

#[path = "../common/mod.rs"]
mod common;

mod arena;
mod budget;
#[cfg(feature = "alloc")]
mod conversions;
mod errors;
#[cfg(feature = "alloc")]
mod generate;
mod large;
mod least;
mod progress;
mod reader;
mod scan;
mod sink;
mod small;

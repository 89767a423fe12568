//! The grader and the `startrain` command, as processes.

#![cfg(feature = "std")]

#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "cli")]
#[path = "../feeds/mod.rs"]
mod feeds;

#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
mod embed;
mod grader;
#[cfg(feature = "cli")]
mod rail;
#[cfg(feature = "cli")]
mod rail_advice;
#[cfg(feature = "cli")]
mod rail_files;
#[cfg(feature = "cli")]
mod rail_live;
#[cfg(feature = "cli")]
mod rail_names;
#[cfg(feature = "cli")]
mod rail_needs;
#[cfg(feature = "cli")]
mod rail_signs;
#[cfg(feature = "cli")]
mod solve;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod stress;

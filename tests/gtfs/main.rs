//! Packing a GTFS feed into an image.

#![cfg(feature = "gtfs")]

#[path = "../common/mod.rs"]
mod common;
#[path = "../feeds/mod.rs"]
mod feeds;

mod sketch;

mod crowds;
mod details;
mod errors;
mod files;
mod limits;
mod meaning;
mod parts;
mod saved;
mod seated;
mod sections;
mod timed;
mod walks;

//! Real railways.

mod error;

mod image;

mod clock;
mod tariff;

#[cfg(any(target_family = "wasm", clippy))]
mod fares;
mod journey;
mod question;

mod plan;
mod signs;

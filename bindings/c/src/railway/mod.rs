//! Real railways.

mod error;

mod image;

mod answer;
mod call;
mod clock;

mod tariff;

#[cfg(any(target_family = "wasm", clippy))]
mod fares;
mod journey;
mod question;

mod advice;
mod directory;
mod plan;
mod signs;
mod update;
mod view;

//! The verbs for the contest's task, and what they share.

mod cases;
pub mod departures;
pub mod sizes;
mod trip;

mod answer;

mod plan;
mod table;

pub mod generate;
pub mod solve;
pub mod validate;

pub mod check;
pub mod stress;

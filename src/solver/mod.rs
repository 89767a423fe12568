//! The solver: order the events, sweep them, and trace the journey back.
//!
//! `docs/algorithm.md` explains why it is right, and `memory-budget.md` where the bytes go.

// Each module uses only those listed above it.
mod arrivals;
pub(crate) mod layout;
mod patience;

mod events;
mod meals;
mod trail;

mod lines;

mod queues;

mod fasting;

mod sweep;

pub(crate) mod costs;
pub(crate) mod itinerary;

#[cfg(test)]
mod forced;

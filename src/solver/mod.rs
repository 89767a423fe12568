//! The solver: order the events, sweep them, and trace the journey back.
//!
//! `docs/algorithm.md` explains why it is right, and `memory-budget.md` where the bytes go.

mod arrivals;
pub(crate) mod costs;
mod events;
mod fasting;
pub(crate) mod itinerary;
pub(crate) mod layout;
mod lines;
mod meals;
mod patience;
mod queues;
mod sweep;
mod trail;

#[cfg(test)]
mod forced;

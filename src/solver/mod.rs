//! The solver: order the events, sweep them, and trace the journey back.
//!
//! `docs/algorithm.md` explains why it is right, and `memory-budget.md` where the bytes go.

mod arrivals;
mod events;
pub(crate) mod itinerary;
pub(crate) mod layout;
mod lines;
mod meals;
mod patience;
mod queues;
pub(crate) mod sweep;

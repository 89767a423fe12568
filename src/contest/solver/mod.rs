//! The driver behind [`Query`](crate::Query): order the events, sweep them through the queues, and
//! trace the journey back.
//!
//! `docs/algorithm.md` explains why it is right, and `memory-budget.md` where the bytes go.

mod bucket_index;
mod staircase;
mod trail;
mod trains;

pub(crate) mod layout;

mod events;

mod sweep;

pub(crate) mod costs;
pub(crate) mod itinerary;

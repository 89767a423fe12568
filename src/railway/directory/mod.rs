//! Finding a station: by a typed name, by its id, or by where it is. `docs/stations.md` has the
//! rules.

pub(crate) mod letters;
mod position;

pub(crate) mod alphabet;

pub(crate) mod entries;
pub(crate) mod typed;

mod nearest;
mod search;
mod similar;

pub use nearest::Nearby;
pub use position::Position;
pub use search::{Candidate, StationSearch};
pub use typed::Fit;

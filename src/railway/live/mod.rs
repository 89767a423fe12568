//! Live delays. An *update* is a few bytes for each thing that differs from the timetable, in a
//! buffer of the caller's. `docs/live.md` has the rules.

mod error;

mod buffer;
mod wire;

mod draft;
mod message;
mod view;

mod names;
mod writer;

mod apply;

mod reader;

pub use apply::UpdateSummary;
pub use error::UpdateError;
pub use names::Unused;
pub use reader::UpdateReader;
pub use view::CallStatus;
pub use writer::UpdateWriter;

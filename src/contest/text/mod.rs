//! The contest's text format, read in chunks of any size.
//!
//! ```text
//! N M W        the numbers of planets, trains and meals
//! T T T ...    the price of a meal on each planet
//! X Y A B C    M times: from, to, departs, arrives, fare
//! L R          W times: opens, closes
//! ```
//!
//! Numbers are decimal, at most 4294967295, and separated by any white space. The text may be
//! UTF-8, UTF-16 or UTF-32, and may have one title line above the header. `docs/formats.md` has
//! the details.

mod decode;
mod digits;
mod sink;
mod word;

mod store;
mod title;

mod error;

mod opening;
mod records;

mod lines;

mod reader;

#[cfg(feature = "std")]
mod io;

pub use error::ReadError;
#[cfg(feature = "std")]
pub use io::read;
pub use reader::Reader;
pub use sink::Sink;
pub use store::Store;

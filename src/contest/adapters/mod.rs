//! Thin conveniences over [`Query`](crate::Query) and [`Timetable`](crate::Timetable).

pub(crate) mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod owned;
#[cfg(feature = "alloc")]
pub(crate) mod solve;
#[cfg(feature = "alloc")]
pub(crate) mod task;

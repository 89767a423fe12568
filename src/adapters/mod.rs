//! Thin conveniences over [`Query`](crate::Query) and [`Timetable`](crate::Timetable).

#[cfg(feature = "alloc")]
pub mod contest;
pub(crate) mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod owned;
#[cfg(feature = "alloc")]
pub(crate) mod solve;

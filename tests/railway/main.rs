//! The railway's planner, its questions and its images.

#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "gtfs")]
#[path = "../feeds/mod.rs"]
mod feeds;

#[cfg(feature = "gtfs")]
mod oracle;
#[cfg(feature = "gtfs")]
mod rules;
#[cfg(feature = "gtfs")]
mod travel;

#[cfg(feature = "gtfs")]
mod image;
#[cfg(feature = "gtfs")]
mod planner;
mod question;
mod stored_image;

//! The railway's planner, its questions and its images.

#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "gtfs")]
#[path = "../feeds/mod.rs"]
mod feeds;

#[cfg(feature = "gtfs")]
mod asking;
#[cfg(feature = "gtfs")]
mod case;
#[cfg(feature = "gtfs")]
mod delays;
#[cfg(feature = "gtfs")]
mod oracle;
#[cfg(feature = "gtfs")]
mod reports;
#[cfg(feature = "gtfs")]
mod rules;
#[cfg(feature = "gtfs")]
mod travel;

#[cfg(feature = "gtfs")]
mod extremes;
#[cfg(feature = "gtfs")]
mod image;
#[cfg(feature = "gtfs")]
mod live;
#[cfg(feature = "gtfs")]
mod needs;
#[cfg(feature = "gtfs")]
mod planner;
mod question;
#[cfg(feature = "gtfs")]
mod reader;
#[cfg(feature = "gtfs")]
mod signs;
mod stored_image;

//! The columns by which a device finds a station.

use std::vec::Vec;

use super::network::Network;
use crate::railway::image::format::Column;

pub(super) fn columns(_: &Network<'_>) -> Vec<(Column, Vec<u32>)> {
    Vec::new()
}

//! The library's search for a station, among a feed's stops.

use std::vec;
use std::vec::Vec;

use super::alphabet;
use crate::railway::directory::alphabet::{Accents, Alphabet};
use crate::railway::directory::typed::{Choice, Keys, Typed};

/// A station, before there is an image of it.
pub(super) struct Named<'a> {
    pub name: &'a str,
    pub id: &'a str,
    pub codes: Vec<&'a str>,
}

/// The indices of the stations that a text may mean, as [`best`] gives them of an image. Unlike
/// there, several stations may have one name.
///
/// [`best`]: crate::railway::StationSearch::best
pub(super) fn best_fits(text: &str, stations: &[Named<'_>]) -> Vec<usize> {
    let texts = stations.iter().flat_map(|it| it.codes.iter().copied().chain([it.name]));
    let records = alphabet::records(texts);
    let (typed, mut choice) = (Typed::new(text, Alphabet(&records)), Choice::NONE);
    let as_code = |text| Alphabet(&records).key(text, Accents::Kept);
    let (code, mut fits) = (as_code(text), vec![]);
    for (index, &Named { name, id, ref codes }) in stations.iter().enumerate() {
        let is_code = codes.iter().any(|&it| as_code(it) == code);
        let keys = Keys { is_name: name == text, is_code, is_id: id == text };
        let Some(rating @ (fit, _)) = typed.rate(name, keys) else { continue };
        choice.weigh(&typed, index, rating);
        fits.push((index, fit));
    }
    fits.retain(|&(_, fit)| Some(fit) == choice.rule());
    choice.only().map_or_else(|| fits.iter().map(|it| it.0).collect(), |only| vec![only])
}

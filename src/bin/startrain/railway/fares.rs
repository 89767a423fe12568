//! The tariff that the command's options describe.

use startrain::railway::{Railway, Run, Station, Tariff, fare_by_label};

use super::amount;
use super::spelling::as_typed;
use crate::error::note;

/// The fare for boarding a run whose label begins so.
#[derive(Clone)]
pub struct Fare {
    label: String,
    amount: u32,
}

impl Fare {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let (label, amount) = text.rsplit_once('=').unwrap_or(("", text));
        Ok(Self { label: as_typed(label), amount: amount::parse(amount)? })
    }

    /// A slip in a label would otherwise make its trains free, unseen.
    pub fn warn_if_unused(&self, railway: &Railway<'_>) {
        if !railway.labels().any(|label| label.starts_with(&self.label)) {
            note(format!("warning: --fare: no train's label begins with \"{}\"", self.label));
        }
    }
}

#[derive(Clone, Copy)]
pub struct Fares<'a> {
    pub railway: &'a Railway<'a>,
    pub boarding: &'a [Fare],
    pub meal: u32,
}

impl Tariff for Fares<'_> {
    fn boarding(&self, run: Run, _: Station, _: u32) -> Option<u32> {
        let fares = self.boarding.iter().map(|fare| (&fare.label, fare.amount));
        fare_by_label(self.railway.label(run), fares).or(Some(0))
    }

    fn meal(&self, _: Station) -> u32 {
        self.meal
    }
}

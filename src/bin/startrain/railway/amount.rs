//! Money with two decimals, held in hundredths.

use std::fmt::{self, Display};

use serde::{Serialize, Serializer};

#[derive(Clone, Copy)]
pub struct Amount(pub u64);

/// The hundredths of a text such as `2`, `2.5` or `2.50`.
pub fn parse(text: &str) -> Result<u32, &'static str> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let is_number = whole.bytes().chain(decimals.bytes()).all(|byte| byte.is_ascii_digit());
    let is_amount = is_number && decimals.len() <= 2 && whole.len() + decimals.len() > 0;
    let hundredths = format!("{whole}{decimals:0<2}").parse().ok().filter(|_| is_amount);
    hundredths.ok_or("give an amount such as 2.50, with up to two decimals and up to 42949672.95")
}

impl Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{:02}", self.0 / 100, self.0 % 100)
    }
}

impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 % 100 {
            0 => serializer.serialize_u64(self.0 / 100),
            // A cost is below 2^51, where the shortest digits of this quotient are the exact ones.
            _ => serializer.serialize_f64(self.0 as f64 / 100.0),
        }
    }
}

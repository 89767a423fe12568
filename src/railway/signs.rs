//! What a traveller is told of a run and its calls.

use super::call::Call;
use super::image::Railway;
use super::image::format::Column;

impl<'a> Railway<'a> {
    /// What the train shows as its destination when it departs from a call. It is text from the
    /// feed, and is the name of the run's last station if the feed gives none.
    pub fn headsign(&self, call: Call) -> &'a str {
        let last = || self.call_rows(call.run().row()).next_back();
        self.optional_text(Column::CallHeadsign, self.call_row(call.cursor.place).0)
            .or_else(|| self.optional_text(Column::RunHeadsign, call.run().row().0))
            .or_else(|| last().map(|last| self.name(self.station_of(last))))
            .unwrap_or_default()
    }

    /// The platform of a call, if the feed gives one. It is text from the feed.
    pub fn platform(&self, call: Call) -> Option<&'a str> {
        self.optional_text(Column::CallPlatform, self.call_row(call.cursor.place).0)
    }

    fn optional_text(&self, column: Column, row: u32) -> Option<&'a str> {
        self.get(column, row).checked_sub(1).map(|string| self.text(string))
    }
}

//! What a traveller is told of a run and its calls.

use core::fmt;

use super::image::format::Column;
use super::image::{Call, Railway, Rules, Run, Station};
use super::line::Mode;

/// How a run picks up or sets down at a call, by the timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Stopping {
    /// As a matter of course.
    Regular = 0,
    /// Not at all.
    None = 1,
    /// Only for those who have telephoned first.
    Phone = 2,
    /// Only for those who ask the driver.
    Driver = 3,
}

impl Stopping {
    /// Its name in small letters, such as `phone`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Regular => "regular",
            Self::None => "none",
            Self::Phone => "phone",
            Self::Driver => "driver",
        }
    }
}

impl fmt::Display for Stopping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl<'a> Railway<'a> {
    /// What travellers know a run by: its [label](Self::label) if it is a train, and its line's
    /// name if it is a tram, a bus or any other. It is text from the feed.
    pub fn heading(&self, run: Run) -> &'a str {
        let line = self.line(run).filter(|it| it.mode() != Mode::Rail && !it.name().is_empty());
        line.map_or_else(|| self.label(run), |line| line.name())
    }

    /// The last station at which the timetable lets one leave a run. The run itself may go on to
    /// a depot or a passing point.
    pub fn terminus(&self, run: Run) -> Station {
        let pattern = self.pattern(run.row());
        let last = (1..pattern.hops + 1)
            .rfind(|&call| self.planned_rules(pattern.place(call)).sets_down());
        self.station_at(pattern.place(last.unwrap_or(pattern.hops)))
    }

    /// What the train shows as its destination when it departs from a call. It is text from the
    /// feed, and is the name of the run's [terminus](Self::terminus) if the feed gives none.
    pub fn headsign(&self, call: Call) -> &'a str {
        self.optional_text(self.of_call(Column::CallHeadsign, call.cursor.place))
            .or_else(|| self.optional_text(self.get(Column::RunHeadsign, call.run().row().0)))
            .unwrap_or_else(|| self.name(self.terminus(call.run())))
    }

    /// The destination to show in a table or on a display: the [headsign](Self::headsign), or the
    /// [terminus](Self::terminus) if that has no letter, as when it is a train's number.
    pub fn towards(&self, call: Call) -> &'a str {
        let headsign = self.headsign(call);
        if headsign.chars().any(is_letter) {
            headsign
        } else {
            self.name(self.terminus(call.run()))
        }
    }

    /// The platform of a call, if the feed or the [update](Self::with_update) gives one. It is text
    /// from there.
    pub fn platform(&self, call: Call) -> Option<&'a str> {
        let changed = self.revision.and_then(|it| it.platform(self, &call.cursor));
        changed.or_else(|| self.planned_platform(&call))
    }

    pub(super) fn planned_platform(&self, call: &Call) -> Option<&'a str> {
        self.optional_text(self.of_call(Column::CallPlatform, call.cursor.place))
    }

    /// How a run picks up at a call. An image from an early release has no request stops.
    pub fn pickup(&self, call: Call) -> Stopping {
        self.stopping(&call, Rules::picks_up, Column::CallPickup)
    }

    /// How a run sets down at a call. An image from an early release has no request stops.
    pub fn drop_off(&self, call: Call) -> Stopping {
        self.stopping(&call, Rules::sets_down, Column::CallDropOff)
    }

    /// Whether to show a call in a list of a run's stops. One at which the timetable lets nobody
    /// board or leave is only a passing point.
    pub fn is_shown(&self, call: Call) -> bool {
        let rules = self.planned_rules(call.cursor.place);
        rules.picks_up() || rules.sets_down()
    }

    fn stopping(&self, call: &Call, allows: impl Fn(Rules) -> bool, requests: Column) -> Stopping {
        match self.of_call(requests, call.cursor.place) {
            _ if !allows(self.planned_rules(call.cursor.place)) => Stopping::None,
            2 => Stopping::Phone,
            3 => Stopping::Driver,
            _ => Stopping::Regular,
        }
    }
}

/// Unicode's own table would take 4 KB of flash. Beyond ASCII, this takes anything for a letter
/// but the digits, punctuation and symbols that a train's number may be written with.
fn is_letter(character: char) -> bool {
    match u32::from(character) {
        ..0xC0 => character.is_ascii_alphabetic(),
        0xD7 | 0xF7 | 0x660..=0x66D | 0x6F0..=0x6F9 | 0xE50..=0xE59 => false,
        // Each Indic script has its digits at the same place in its block.
        code @ 0x900..0xE00 => !matches!(code % 0x80, 0x66..=0x6F),
        0x2000..0x2C00 | 0x3000..0x3005 | 0x3008..0x3021 | 0xFE00..0xFE70 | 0xFEFF..0xFF21 => false,
        _ => true,
    }
}

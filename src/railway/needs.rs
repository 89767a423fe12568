//! What a traveller needs of a run and a stop: a line, a mode, or room for a wheelchair.

use super::error::RailwayError;
use super::image::format::Column;
use super::image::{Call, Cursor, Railway, Restriction, Rules, Run, Station};
use super::journey::Leg;
use super::line::Mode;
use super::units::Place;

/// The runs and stops that travellers can use. [`Railway::with_needs`] applies them.
///
/// ```
/// use startrain::railway::{Departure, DepartureBoard, Mode, Needs, Railway};
///
/// let railway = Railway::open(include_bytes!("../../examples/data/coast.rail"))?;
/// let needs = Needs::new().modes(&[Mode::Tram]);
/// let trams = railway.with_needs(&needs)?;
///
/// let (station, at) = (trams.find("Seaholm")?, trams.parse_time("2027-03-02T07:30")?);
/// assert!(DepartureBoard::new(&trams, station, at).list(&mut [Departure::BLANK; 4])?.is_empty());
/// # Ok::<(), startrain::railway::RailwayError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "needs do nothing until a railway is given them"]
pub struct Needs<'a> {
    lines: &'a [&'a str],
    /// A bit for each mode that is allowed, or 0 for all.
    modes: u32,
    has_wheelchair: bool,
}

impl<'a> Needs<'a> {
    /// Allows everything.
    pub const fn new() -> Self {
        Self { lines: &[], modes: 0, has_wheelchair: false }
    }

    /// Allows only the runs of the lines with exactly these [names](super::Line::name). An empty
    /// list allows all.
    pub const fn lines(self, names: &'a [&'a str]) -> Self {
        Self { lines: names, ..self }
    }

    /// Allows only the runs of these modes. An empty list allows all.
    pub const fn modes(mut self, mut modes: &[Mode]) -> Self {
        self.modes = 0;
        while let [mode, rest @ ..] = modes {
            self.modes |= 1 << *mode as u32;
            modes = rest;
        }
        self
    }

    /// If `is_needed`, allows no run, and no boarding or leaving at a stop, that the feed marks as
    /// taking no wheelchair. What it leaves [unknown](Railway::run_takes_wheelchair) is allowed.
    pub const fn wheelchair(self, is_needed: bool) -> Self {
        Self { has_wheelchair: is_needed, ..self }
    }

    fn allows(&self, railway: &Railway<'_>, run: Run) -> bool {
        let is_on_line = railway.line(run).is_none_or(|line| {
            (self.modes == 0 || self.modes >> line.mode() as u32 & 1 != 0)
                && (self.lines.is_empty() || self.lines.contains(&line.name()))
        });
        is_on_line && !(self.has_wheelchair && railway.run_takes_wheelchair(run) == Some(false))
    }
}

impl Restriction for Needs<'_> {
    fn rules(&self, railway: &Railway<'_>, run: Run, call: Option<&Cursor>) -> Rules {
        match call {
            None if !self.allows(railway, run) => Rules::HIDDEN,
            Some(call) if self.has_wheelchair && railway.step_free(call.place) == Some(false) => {
                Rules::CLOSED
            }
            _ => Rules::NONE,
        }
    }
}

impl<'a> Railway<'a> {
    /// This railway, for travellers with these needs instead of any that it had. Its questions and
    /// boards then use only the runs and stops that are allowed, in the same arena.
    ///
    /// # Errors
    ///
    /// [`RailwayError::UnknownLine`], or [`RailwayError::ImageTooOld`] if the image cannot tell
    /// what is allowed.
    pub fn with_needs(&self, needs: &'a Needs<'a>) -> Result<Self, RailwayError> {
        let names_lines = needs.modes != 0 || !needs.lines.is_empty();
        if (names_lines && !self.has(Column::LineName))
            || (needs.has_wheelchair && !self.has(Column::WheelchairsKnown))
        {
            return Err(RailwayError::ImageTooOld);
        }
        let is_unknown = |&name: &&str| self.all_lines().all(|line| line.name() != name);
        if let Some(line) = needs.lines.iter().position(is_unknown) {
            return Err(RailwayError::UnknownLine { line });
        }
        Ok(self.restricted(needs))
    }

    /// Whether a run takes a wheelchair, or `None` if the image does not say.
    pub fn run_takes_wheelchair(&self, run: Run) -> Option<bool> {
        mark(self.get(Column::RunWheelchair, run.row().0))
    }

    /// Whether one can board and leave in a wheelchair at the stop that the timetable gives a call,
    /// or `None` if the image does not say.
    pub fn call_takes_wheelchair(&self, call: Call) -> Option<bool> {
        self.step_free(call.cursor.place)
    }

    /// Whether a wheelchair can take a leg, before the `next` one of its journey: its run, and each
    /// end at which one does not stay seated. It is `None` if the image does not say, as of a walk.
    pub fn leg_takes_wheelchair(&self, leg: &Leg, next: Option<&Leg>) -> Option<bool> {
        let boarding = self.calls(leg).next().filter(|_| !leg.is_seated());
        let leaving = self.calls(leg).last().filter(|_| !next.is_some_and(Leg::is_seated));
        let ends = boarding.into_iter().chain(leaving).map(|call| self.call_takes_wheelchair(call));
        together(ends.chain([self.run_takes_wheelchair(leg.run()?)]))
    }

    /// Whether a wheelchair can take a board's departure: its run, its stop, and where it goes `to`,
    /// which is the board's second station and the row's arrival there. It is `None` if the image
    /// does not say, or if one gets there by staying seated into another run.
    pub fn departure_takes_wheelchair(
        &self,
        call: Call,
        to: Option<(Station, u32)>,
    ) -> Option<bool> {
        let end = to.map_or(Some(call), |to| {
            self.calls_of(call.run()).find(|it| (it.station(), it.arrives()) == to)
        });
        together([
            self.run_takes_wheelchair(call.run()),
            self.call_takes_wheelchair(call),
            end.and_then(|end| self.call_takes_wheelchair(end)),
        ])
    }

    fn step_free(&self, place: Place) -> Option<bool> {
        mark(self.of_call(Column::CallWheelchair, place))
    }
}

/// No if any part is a no, and yes only if every part is a yes.
fn together(marks: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut all = Some(true);
    for mark in marks {
        if mark == Some(false) {
            return mark;
        }
        all = all.and(mark);
    }
    all
}

/// GTFS has 1 for yes, 2 for no, and 0 for unknown.
fn mark(number: u32) -> Option<bool> {
    matches!(number, 1 | 2).then_some(number == 1)
}

//! What a table tells a traveller of a run and its calls, so that it is not taken for another.

use startrain::railway::{Call, Leg, Mode, Railway, Run, Stopping, single_spaced};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::terminal::inert;

/// The most columns that a label or a line's name takes in a cell.
const WIDEST_LABEL: usize = 24;

/// A feed's text as a sign shows it.
pub fn shown(text: &str) -> String {
    inert(&String::from_iter(single_spaced(text)))
}

/// A text that is [`shown`], and ends in `...` where it would be too wide for a cell.
pub fn cut(text: &str) -> String {
    let (text, mut width) = (shown(text), "...".len());
    if text.width() <= WIDEST_LABEL {
        return text;
    }
    let fits = |char: &char| {
        width += char.width().unwrap_or(0);
        width <= WIDEST_LABEL
    };
    format!("{}...", String::from_iter(text.chars().take_while(fits)).trim_end())
}

/// What a run is known by, with its mode unless it is a train: `R 12 (bus)`.
pub fn train(railway: &Railway<'_>, run: Run) -> String {
    let heading = cut(railway.heading(run));
    match railway.line(run).map(|line| line.mode()) {
        None | Some(Mode::Rail) => heading,
        Some(mode) => format!("{heading} ({mode})").trim_start().into(),
    }
}

/// A run's line, unless its heading already says it.
pub fn line<'a>(railway: &Railway<'a>, run: Run) -> Option<&'a str> {
    let (name, heading) = (railway.line(run)?.name(), railway.heading(run));
    let is_said = name.is_empty() || format!(" {heading} ").contains(&format!(" {name} "));
    (!is_said).then_some(name)
}

/// Such as `2`, or `2 (changed from 1)`.
pub fn platform(railway: &Railway<'_>, call: Call) -> Option<String> {
    let platform = inert(railway.platform(call)?);
    Some(match railway.status(call).planned_platform().map(inert) {
        Some(planned) if planned != platform => format!("{platform} (changed from {planned})"),
        _ => platform,
    })
}

/// What must be done first, if it is not enough to be there in order to `act`.
pub fn request(stopping: Stopping, act: &str) -> Option<String> {
    match stopping {
        Stopping::Phone => Some(format!("telephone first to {act}")),
        Stopping::Driver => Some(format!("ask the driver to {act}")),
        _ => None,
    }
}

/// Whatever is unusual about boarding and leaving at a call.
pub fn stopping(railway: &Railway<'_>, call: Call) -> [Option<String>; 2] {
    let (pickup, drop_off) = (railway.pickup(call), railway.drop_off(call));
    let words = |stopping, act, only: &str| match stopping {
        Stopping::None => Some(only.into()),
        _ => request(stopping, act),
    };
    [words(pickup, "board", "sets down only"), words(drop_off, "get off", "picks up only")]
}

/// The parts that are there, with commas between them.
pub fn listed(parts: impl IntoIterator<Item = Option<String>>) -> String {
    Vec::from_iter(parts.into_iter().flatten()).join(", ")
}

/// What of a leg the feed does not say that a wheelchair can use: the vehicle, stops, or a walk.
pub fn unknown_access(railway: &Railway<'_>, leg: &Leg, next: Option<&Leg>) -> Vec<String> {
    let Some(run) = leg.run() else { return vec!["the walk".into()] };
    let boarding = railway.calls(leg).next().filter(|_| !leg.is_seated());
    let leaving = railway.calls(leg).last().filter(|_| !next.is_some_and(Leg::is_seated));
    let stops = [boarding, leaving].into_iter().flatten();
    let stops = stops.filter(|&call| railway.call_takes_wheelchair(call).is_none());
    let vehicle = railway.run_takes_wheelchair(run).is_none().then(|| "on board".into());
    vehicle.into_iter().chain(stops.map(|call| shown(railway.name(call.station())))).collect()
}

/// The calls of a leg that are shown, which include both of its ends.
pub fn calls(railway: &Railway<'_>, leg: &Leg) -> Vec<Call> {
    let count = railway.calls(leg).count();
    let is_shown = |&(index, call): &_| index == 0 || index + 1 == count || railway.is_shown(call);
    railway.calls(leg).enumerate().filter(is_shown).map(|(_, call)| call).collect()
}

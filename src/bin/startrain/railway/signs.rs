//! What a table tells a traveller of a run, so that it is not taken for another.

use startrain::railway::{Mode, Railway, Run};

use crate::terminal::inert;

/// A run's label, with its mode unless it is a train: `R 12 (bus)`.
pub fn train(railway: &Railway<'_>, run: Run) -> String {
    let label = inert(railway.label(run));
    match railway.line(run).map(|line| line.mode()) {
        None | Some(Mode::Rail) => label,
        Some(mode) => format!("{label} ({mode})").trim_start().into(),
    }
}

/// A run's line, unless its label already says it.
pub fn line(railway: &Railway<'_>, run: Run) -> Option<String> {
    let (name, label) = (railway.line(run)?.name(), railway.label(run));
    let is_said = name.is_empty() || format!(" {label} ").contains(&format!(" {name} "));
    (!is_said).then(|| inert(name))
}

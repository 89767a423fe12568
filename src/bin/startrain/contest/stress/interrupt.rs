//! Ctrl-C. A solution runs in a process group of its own, which the terminal does not signal, so
//! the command must live long enough to end it.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::note;

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// From now on Ctrl-C, and a request to terminate or a hang-up, only set a flag.
pub fn catch() {
    if let Err(error) = ctrlc::set_handler(|| REQUESTED.store(true, Ordering::Relaxed)) {
        note(format!("Ctrl-C will not end the solution: {error}"));
    }
}

pub fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

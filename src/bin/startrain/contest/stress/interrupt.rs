//! Ctrl-C. A solution runs in a process group of its own, which the terminal does not signal, so
//! the command must live long enough to end it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts;

use crate::error::note;

static REQUESTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on Ctrl-C, a request to terminate and a hang-up only set a flag. A hang-up that is
/// ignored, as under `nohup`, stays ignored.
pub fn catch() {
    let mut signals = vec![consts::SIGINT, consts::SIGTERM];
    #[cfg(unix)]
    signals.extend((!ignores_hang_up()).then_some(consts::SIGHUP));
    #[cfg(windows)]
    signals.push(consts::SIGBREAK);
    for signal in signals {
        if let Err(error) = signal_hook::flag::register(signal, Arc::clone(&REQUESTED)) {
            note(format!("signal {signal} will not end the solution: {error}"));
        }
    }
}

/// Safe Rust cannot ask how a signal is handled. But a child inherits that one is ignored, and
/// then survives sending it to itself.
#[cfg(unix)]
fn ignores_hang_up() -> bool {
    let survivor = std::process::Command::new("/bin/sh").args(["-c", "kill -HUP $$"]).output();
    survivor.is_ok_and(|output| output.status.success())
}

pub fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

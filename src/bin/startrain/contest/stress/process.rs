//! Runs a program once, and leaves nothing of it running.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use super::interrupt;

/// More standard output than this ends a run. Of standard error, about so much of the end is kept.
pub const MOST_BYTES: usize = 64 * 1024;
/// How often a silent program is looked at.
const TICK: Duration = Duration::from_millis(5);
/// How long to wait for the end of output that a process outside the group still holds open.
const GRACE: Duration = Duration::from_secs(1);

pub enum Ending {
    Exited(ExitStatus),
    TimedOut,
    Flooded,
    Interrupted,
}

pub struct Run {
    pub ending: Ending,
    pub took: Duration,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

/// Runs `command`, a program and its arguments, with no shell.
pub fn run(command: &[OsString], input: File, limit: Duration) -> io::Result<Run> {
    let mut plain = Command::new(&command[0]);
    plain.args(&command[1..]).stdin(input).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut command = CommandWrap::from(plain);
    #[cfg(unix)]
    command.wrap(process_wrap::std::ProcessGroup::leader());
    #[cfg(windows)]
    command.wrap(process_wrap::std::JobObject);

    let started = Instant::now();
    let mut group = Group(command.spawn()?);
    let mut output = Output::of(&mut *group.0)?;
    let ending = loop {
        // Only the program itself is waited for, not what it started.
        match group.0.inner_mut().try_wait()? {
            _ if interrupt::requested() => break Ending::Interrupted,
            _ if output.is_flood() => break Ending::Flooded,
            Some(status) => break Ending::Exited(status),
            None if started.elapsed() > limit => break Ending::TimedOut,
            None if output.receive() => {}
            // It has closed its output, so it is most likely about to end.
            None => thread::sleep((started.elapsed() / 20).min(TICK)),
        }
    };
    let took = started.elapsed();
    drop(group);

    while started.elapsed() < took + GRACE && !output.is_flood() && output.receive() {}
    let ending = match ending {
        Ending::Exited(_) if output.is_flood() => Ending::Flooded,
        ending => ending,
    };
    Ok(Run { ending, took, stdout: output.stdout, stderr: output.stderr })
}

/// A program and all that it started, which end when this is dropped.
struct Group(Box<dyn ChildWrapper>);

impl Drop for Group {
    fn drop(&mut self) {
        // These fail only if nothing is left to end. The program may have left its own group.
        let _ = self.0.start_kill();
        let _ = self.0.inner_mut().kill();
    }
}

#[derive(Clone, Copy)]
enum Stream {
    Out,
    Error,
}

struct Output {
    chunks: Receiver<(Stream, Vec<u8>)>,
    stdout: Vec<u8>,
    stderr: Vec<u8>,
}

impl Output {
    fn of(child: &mut dyn ChildWrapper) -> io::Result<Self> {
        let (sender, chunks) = mpsc::sync_channel(16);
        forward(child.stdout().take(), Stream::Out, sender.clone())?;
        forward(child.stderr().take(), Stream::Error, sender)?;
        Ok(Self { chunks, stdout: vec![], stderr: vec![] })
    }

    fn is_flood(&self) -> bool {
        self.stdout.len() > MOST_BYTES
    }

    /// Waits a moment for a chunk. Returns whether more may come.
    fn receive(&mut self) -> bool {
        match self.chunks.recv_timeout(TICK) {
            Ok((Stream::Out, chunk)) => self.stdout.extend(chunk),
            Ok((Stream::Error, chunk)) => {
                if self.stderr.len() > 2 * MOST_BYTES {
                    self.stderr.drain(..self.stderr.len() - MOST_BYTES);
                }
                self.stderr.extend(chunk);
            }
            Err(error) => return error == RecvTimeoutError::Timeout,
        }
        true
    }
}

/// Reads on a thread of its own, until the pipe ends or nobody listens.
fn forward(
    pipe: Option<impl Read + Send + 'static>,
    stream: Stream,
    sender: SyncSender<(Stream, Vec<u8>)>,
) -> io::Result<()> {
    let mut pipe = pipe.ok_or(ErrorKind::BrokenPipe)?;
    let reader = thread::Builder::new().spawn(move || {
        let mut buffer = [0; 16 * 1024];
        loop {
            match pipe.read(&mut buffer) {
                Ok(len @ 1..) if sender.send((stream, buffer[..len].into())).is_ok() => {}
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                _ => return,
            }
        }
    });
    reader.map(drop)
}

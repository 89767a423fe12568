//! Makes an update in the caller's buffer: of a message in chunks, or by hand.

use core::ffi::c_char;

use startrain::railway::{Call, Railway, Unused, UpdateReader, UpdateWriter};

use super::answer::{fill, to_count};
use super::call::RawCall;
use super::clock::RawDate;
use super::error::{Error, to_report};
use super::image::{Opened, RawRailway, terminated};
use crate::code::Code;
use crate::error::CallError;
use crate::hook::Hook;
use crate::memory::{borrow, check, claim};
use crate::report::{Outcome, Report};
use crate::slot::Slot;

/// `startrain_update_reader`.
type RawReader = Slot<UpdateReader<'static>>;
/// `startrain_update_writer`.
type RawWriter = Slot<(&'static Railway<'static>, UpdateWriter<'static>)>;

const _: () = assert!(RawReader::fits(56) && RawWriter::fits(32));

/// `startrain_update_summary`.
#[derive(Default)]
#[repr(C)]
struct RawSummary {
    bytes: usize,
    made: u32,
    runs: u32,
    used: u32,
    unused: u32,
    unknown_trips: u32,
    not_running: u32,
    not_in_timetable: u32,
    unused_calls: u32,
    reserved: [u32; 4],
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_reader_start(
    reader: *mut RawReader,
    slot: *const RawRailway,
    buffer: *mut u8,
    buffer_bytes: usize,
    scratch: *mut u8,
    scratch_bytes: usize,
    now: u32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise, which here lasts as long as the reader is used.
    unsafe {
        to_report(report, || {
            Slot::empty(reader)?;
            let Opened { railway, .. } = Slot::get(slot)?;
            let buffer = claim(buffer, buffer_bytes, Hook::NONE)?;
            let scratch = claim(scratch, scratch_bytes, Hook::NONE)?;
            Slot::fill(reader, (), |()| {
                UpdateReader::new(railway, buffer, scratch, now).map_err(Error::from)
            })?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_reader_feed(
    reader: *mut RawReader,
    chunk: *const u8,
    bytes: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            Slot::get_mut(reader)?.feed(borrow(chunk, bytes)?)?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_reader_finish(
    reader: *mut RawReader,
    summary: *mut RawSummary,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let summary = check(summary, 1)?;
            summary.write(RawSummary::default());
            let found = Slot::take(reader)?.finish()?;
            summary.write(RawSummary {
                bytes: found.bytes(),
                made: found.made().unwrap_or(0),
                runs: found.runs() as u32,
                used: found.used(),
                unused: found.unused(),
                unknown_trips: found.unused_for(Unused::UnknownTrip),
                not_running: found.unused_for(Unused::NotRunning),
                not_in_timetable: found.unused_for(Unused::NotInTimetable),
                unused_calls: found.unused_calls(),
                reserved: [0; 4],
            });
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_railway_find_runs(
    slot: *const RawRailway,
    label: *const c_char,
    date: *const RawDate,
    calls: *mut RawCall,
    room: usize,
    count: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_count(slot, count, report, |Opened { railway, .. }| {
            let date = check(date, 1)?.read().into();
            let Some(label) = terminated(label)? else { return Ok(0) };
            let runs = railway.find_runs(label, date);
            fill((calls, room), runs.filter_map(|run| RawCall::all(railway, run).next()))
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_writer_start(
    writer: *mut RawWriter,
    slot: *const RawRailway,
    buffer: *mut u8,
    bytes: usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise, which here lasts as long as the writer is used.
    unsafe {
        to_report(report, || {
            Slot::empty(writer)?;
            let Opened { railway, .. } = Slot::get(slot)?;
            Slot::fill(writer, (), |()| {
                let buffer = claim(buffer, bytes, Hook::NONE)?;
                Ok::<_, CallError>((railway, UpdateWriter::new(railway, buffer)))
            })?;
            Ok(Outcome::NOTHING)
        })
    }
}

unsafe fn change(
    writer: *mut RawWriter,
    call: *const RawCall,
    report: *mut Report,
    make: impl FnOnce(&mut UpdateWriter<'_>, Call) -> Result<(), Error>,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let (railway, writer) = Slot::get_mut(writer)?;
            make(writer, RawCall::find(call, railway)?)?;
            Ok(Outcome::NOTHING)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_writer_delay(
    writer: *mut RawWriter,
    call: *const RawCall,
    seconds: i32,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { change(writer, call, report, |writer, call| Ok(writer.delay(call, seconds)?)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_writer_cancel(
    writer: *mut RawWriter,
    call: *const RawCall,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { change(writer, call, report, |writer, call| Ok(writer.cancel(call.run())?)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_writer_skip(
    writer: *mut RawWriter,
    call: *const RawCall,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe { change(writer, call, report, |writer, call| Ok(writer.skip(call)?)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_writer_platform(
    writer: *mut RawWriter,
    call: *const RawCall,
    platform: *const c_char,
    report: *mut Report,
) -> Code {
    let not_text = || Error::own(Code::BadText, 0, "the platform is not UTF-8");
    // SAFETY: the caller's promise.
    unsafe {
        change(writer, call, report, |writer, call| {
            Ok(writer.platform(call, terminated(platform)?.ok_or_else(not_text)?)?)
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn startrain_update_writer_finish(
    writer: *mut RawWriter,
    made: u32,
    bytes: *mut usize,
    report: *mut Report,
) -> Code {
    // SAFETY: the caller's promise.
    unsafe {
        to_report(report, || {
            let bytes = check(bytes, 1)?;
            bytes.write(0);
            bytes.write(Slot::take(writer)?.1.finish(Some(made).filter(|&made| made > 0))?);
            Ok(Outcome::NOTHING)
        })
    }
}

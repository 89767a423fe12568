//! Saves a case without losing it, or what was in its place.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::error::note;

/// Returns where `text` was saved: at `path`, or failing that in a temporary file, or nowhere.
pub fn save(path: &Path, text: &str) -> Option<PathBuf> {
    let Err(error) = back_up(path, text).and_then(|()| fs::write(path, text)) else {
        return Some(path.into());
    };
    note(format!("cannot write {}: {error}", path.display()));
    let mut file = tempfile::Builder::new().prefix("startrain-").suffix(".in").tempfile().ok()?;
    file.write_all(text.as_bytes()).ok()?;
    Some(file.keep().ok()?.1)
}

/// Copies a file that holds something else to the first free name of `path.1`, `path.2` and so on.
fn back_up(path: &Path, text: &str) -> io::Result<()> {
    let len = fs::metadata(path).ok().filter(|old| old.is_file()).map_or(0, |old| old.len());
    if len == 0 || (len == text.len() as u64 && fs::read(path)? == text.as_bytes()) {
        return Ok(());
    }
    // Opened for writing too, so that a file that cannot be replaced is not copied.
    let mut old = File::options().read(true).write(true).open(path)?;
    for number in 1_u64.. {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".{number}"));
        let mut copy = match File::create_new(&name) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => continue,
            copy => copy?,
        };
        copy.set_permissions(old.metadata()?.permissions())?;
        io::copy(&mut old, &mut copy)?;
        note(format!("what was in {} is now in {}", path.display(), name.display()));
        break;
    }
    Ok(())
}

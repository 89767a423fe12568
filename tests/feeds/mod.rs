//! Made-up GTFS feeds, shared by the railway's tests and its benchmark.

#![allow(dead_code, reason = "each user needs only a part")]

pub mod line;
pub mod message;
pub mod model;
pub mod probe;
pub mod random;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The feed that the crate bundles.
pub const COAST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/data/coast");

/// A feed's tables, by name.
#[derive(Clone, Default)]
pub struct Tables(pub BTreeMap<String, Vec<u8>>);

impl Tables {
    pub fn coast() -> Self {
        let files = fs::read_dir(COAST).unwrap().map(Result::unwrap);
        let table = |file: fs::DirEntry| {
            (file.file_name().into_string().unwrap(), fs::read(file.path()).unwrap())
        };
        Self(files.map(table).collect())
    }

    pub fn with(mut self, name: &str, text: impl Into<Vec<u8>>) -> Self {
        self.0.insert(name.into(), text.into());
        self
    }

    pub fn without(mut self, name: &str) -> Self {
        self.0.remove(name).unwrap();
        self
    }

    pub fn text(&self, name: &str) -> &str {
        str::from_utf8(&self.0[name]).unwrap()
    }

    /// Replaces the first `old` of a table.
    pub fn edit(self, name: &str, old: &str, new: &str) -> Self {
        assert!(self.text(name).contains(old), "{name} has no {old:?}");
        let text = self.text(name).replacen(old, new, 1);
        self.with(name, text)
    }

    pub fn append(self, name: &str, rows: &str) -> Self {
        let text = self.text(name).to_owned() + rows;
        self.with(name, text)
    }

    pub fn map(&self, change: impl Fn(&str) -> String) -> Self {
        Self(self.0.keys().map(|name| (name.clone(), change(self.text(name)).into())).collect())
    }

    pub fn write(&self, folder: &Path) {
        fs::create_dir_all(folder).unwrap();
        self.0.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    }

    pub fn saved(&self) -> Scratch {
        let folder = Scratch::new();
        self.write(&folder.0);
        folder
    }
}

/// A folder that is removed when it is dropped.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let name = format!("feed-{}-{}", std::process::id(), COUNT.fetch_add(1, Relaxed));
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

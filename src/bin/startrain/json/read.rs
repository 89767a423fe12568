//! Reads JSON as it streams past, with errors in the user's words.

use std::fmt::{self, Arguments, Display};
use std::io::{self, Read};

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;

use super::ascii::Ascii;

/// A value, without the contents of a string, a list or an object.
#[derive(Clone, Copy)]
pub enum Found {
    Null,
    /// Exact below 2⁵³, which is more than any cost.
    Number(f64),
    Other(&'static str),
}

impl Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Null => f.write_str("null"),
            Self::Number(number) if (1e-9..1e20).contains(&number.abs()) => number.fmt(f),
            Self::Number(number) => write!(f, "{number:?}"),
            Self::Other(kind) => f.write_str(kind),
        }
    }
}

impl Found {
    /// The error for a value called `name`, which should have been `wanted`.
    pub fn unwanted<E: Error>(self, name: Arguments<'_>, wanted: impl Display) -> E {
        E::custom(format_args!("{name} must be {wanted}, but is {self}"))
    }

    /// A whole number up to `most`, however it is written: `1`, `1.0` or `1e0`.
    pub fn whole<E: Error>(self, name: Arguments<'_>, most: u64) -> Result<u64, E> {
        match self {
            Self::Number(number)
                if number.fract() == 0.0 && number >= 0.0 && number <= most as f64 =>
            {
                Ok(number as u64)
            }
            _ => Err(self.unwanted(name, format_args!("a whole number from 0 to {most}"))),
        }
    }

    /// A time, a price or an index.
    pub fn amount<E: Error>(self, name: Arguments<'_>) -> Result<u32, E> {
        self.whole(name, u32::MAX.into()).map(|number| number as u32)
    }

    /// The same, or null.
    pub fn optional<E: Error>(self, name: Arguments<'_>) -> Result<Option<u32>, E> {
        if matches!(self, Self::Null) { Ok(None) } else { self.amount(name).map(Some) }
    }
}

/// What to make of one value. A list or an object is skipped unless its method is overridden.
pub trait Shape: Sized {
    type Value;

    fn other<E: Error>(self, found: Found) -> Result<Self::Value, E>;

    fn list<'de, A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
        let value = self.other(Found::Other("a list"))?;
        IgnoredAny.visit_seq(list).map(|_| value)
    }

    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<Self::Value, A::Error> {
        let value = self.other(Found::Other("an object"))?;
        IgnoredAny.visit_map(object).map(|_| value)
    }
}

/// Any value, as it is found.
pub struct Anything;

impl Shape for Anything {
    type Value = Found;

    fn other<E: Error>(self, found: Found) -> Result<Found, E> {
        Ok(found)
    }
}

/// A [`Shape`] as serde takes it.
pub struct Seed<S>(pub S);

impl<'de, S: Shape> DeserializeSeed<'de> for Seed<S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<S::Value, D::Error> {
        source.deserialize_any(self)
    }
}

impl<'de, S: Shape> Visitor<'de> for Seed<S> {
    type Value = S::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E: Error>(self) -> Result<S::Value, E> {
        self.0.other(Found::Null)
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<S::Value, E> {
        self.0.other(Found::Other(if value { "true" } else { "false" }))
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<S::Value, E> {
        self.visit_f64(number as f64)
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<S::Value, E> {
        self.visit_f64(number as f64)
    }

    fn visit_f64<E: Error>(self, number: f64) -> Result<S::Value, E> {
        self.0.other(Found::Number(number))
    }

    fn visit_str<E: Error>(self, _: &str) -> Result<S::Value, E> {
        self.0.other(Found::Other("text in quotes"))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<S::Value, A::Error> {
        self.0.list(list)
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> Result<S::Value, A::Error> {
        self.0.object(object)
    }
}

/// The keys that an object may have, each at most once.
pub struct Keys<const N: usize> {
    names: [&'static str; N],
    seen: [bool; N],
}

impl<const N: usize> Keys<N> {
    pub fn new(names: [&'static str; N]) -> Self {
        Self { names, seen: [false; N] }
    }

    /// The next of them in `object`. Other keys are skipped, with their values.
    pub fn next<'de, A: MapAccess<'de>>(
        &mut self,
        object: &mut A,
    ) -> Result<Option<&'static str>, A::Error> {
        while let Some(key) = object.next_key::<String>()? {
            let Some(index) = self.names.iter().position(|&name| name == key) else {
                object.next_value::<IgnoredAny>()?;
                continue;
            };
            if std::mem::replace(&mut self.seen[index], true) {
                return Err(Error::custom(format_args!("{key:?} is given twice")));
            }
            return Ok(Some(self.names[index]));
        }
        Ok(None)
    }

    /// Refuses an object, called `name`, that has ended without `key`.
    pub fn require<E: Error>(&self, key: &str, name: Arguments<'_>) -> Result<(), E> {
        let seen = self.names.iter().zip(self.seen).any(|(&known, seen)| known == key && seen);
        if seen { Ok(()) } else { Err(E::custom(format_args!("{name} has no {key:?}"))) }
    }
}

/// Reads a document that is one object, or returns `None` if it does not start with a brace.
pub fn read_object<S: Shape>(source: impl Read, shape: S) -> io::Result<Option<S::Value>> {
    let mut text = Ascii::new(source)?;
    let mut parser = serde_json::Deserializer::from_reader(&mut text);
    let value = Seed(shape).deserialize(&mut parser).and_then(|value| parser.end().map(|()| value));
    if !text.starts_with_brace() && !value.as_ref().is_err_and(serde_json::Error::is_io) {
        return Ok(None);
    }
    value.map(Some).map_err(reword)
}

/// Puts the place first, and replaces the parser's jargon.
fn reword(error: serde_json::Error) -> io::Error {
    let (line, column, message) = (error.line(), error.column(), error.to_string());
    let cause = message.trim_end_matches(&format!(" at line {line} column {column}"));
    let cause = match error.classify() {
        Category::Io => return error.into(),
        Category::Data => cause.into(),
        Category::Eof => "the JSON ends before its last bracket".into(),
        Category::Syntax => {
            format!("not valid JSON: {}", cause.replace("ident", "true, false or null"))
        }
    };
    io::Error::other(format!("line {line}, column {column}: {cause}"))
}

//! Numbers that are all `u32` in memory, and must not be mixed up.

/// A planet that exists.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Planet(pub u32);

/// A place among the meals in order of opening. An arrival has the position of the first meal that
/// opens after it, which is the number of meals that have opened.
#[derive(Clone, Copy)]
pub(crate) struct Position(pub u32);

/// A place among the meals in order of closing. A moment has the rank of the first meal that has
/// not closed before it, which is the number of meals that have.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Rank(pub u32);

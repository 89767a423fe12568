//! The interface of the APIO 2024 statement.

use super::owned::OwnedTimetable;
use crate::contest::error::Error;
use crate::contest::timetable::Train;
use crate::engine::meal::Meal;

/// The statement's `solve(N, M, W, T, X, Y, A, B, C, L, R)`: the least cost, or −1 if the last
/// planet cannot be reached.
///
/// ```
/// let answer = startrain::contest::solve(
///     3, 3, 1,
///     &[20, 30, 40],
///     &[0, 1, 0], &[1, 2, 2], &[1, 20, 18], &[15, 30, 40], &[10, 5, 40],
///     &[16], &[19],
/// );
/// assert_eq!(answer, Ok(40));
/// ```
///
/// # Errors
///
/// [`Error::WrongLength`] if an array's length differs from its count, [`Error::Negative`] for a
/// negative value, and otherwise those of [`solve`](crate::solve).
#[expect(clippy::too_many_arguments, reason = "the statement fixes the signature")]
pub fn solve(
    n: i32,
    m: i32,
    w: i32,
    t: &[i32],
    x: &[i32],
    y: &[i32],
    a: &[i32],
    b: &[i32],
    c: &[i32],
    l: &[i32],
    r: &[i32],
) -> Result<i64, Error> {
    let mut owned = OwnedTimetable::new();
    let (t, l, r) = (array('T', t, n)?, array('L', l, w)?, array('R', r, w)?);
    let (x, y, c) = (array('X', x, m)?, array('Y', y, m)?, array('C', c, m)?);
    let (a, b) = (array('A', a, m)?, array('B', b, m)?);
    owned.reserve(t.len(), x.len(), l.len())?;
    for price in t {
        owned.push_planet(price)?;
    }
    for (((from, to), (departs, arrives)), fare) in x.zip(y).zip(a.zip(b)).zip(c) {
        owned.push_train(Train { from, to, departs, arrives, fare })?;
    }
    for (opens, closes) in l.zip(r) {
        owned.push_meal(Meal { opens, closes })?;
    }
    match super::solve::solve(owned.as_timetable())? {
        Some(cost) => i64::try_from(cost).map_err(|_| Error::Internal),
        None => Ok(-1),
    }
}

/// The values of an array that has the `expected` length and no negative entry.
fn array(
    name: char,
    values: &[i32],
    expected: i32,
) -> Result<impl ExactSizeIterator<Item = u32>, Error> {
    if usize::try_from(expected) != Ok(values.len()) {
        return Err(Error::WrongLength { name, length: values.len(), expected });
    }
    match values.iter().enumerate().find(|(_, value)| value.is_negative()) {
        Some((index, &value)) => Err(Error::Negative { name, index, value }),
        None => Ok(values.iter().map(|value| value.unsigned_abs())),
    }
}

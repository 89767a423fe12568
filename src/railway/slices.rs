//! Moves within a slice. Those of `core` can leave a panic in the program.

use core::mem;

pub(super) fn reverse<T>(items: &mut [T]) {
    if let Some((front, back)) = items.split_at_mut_checked(items.len() / 2) {
        front.iter_mut().zip(back.iter_mut().rev()).for_each(|(a, b)| mem::swap(a, b));
    }
}

/// Puts an item in the first place, and moves each of the others on by one. The last is dropped.
pub(super) fn shift_in<'a, T: 'a>(places: impl IntoIterator<Item = &'a mut T>, mut new: T) {
    for place in places {
        new = mem::replace(place, new);
    }
}

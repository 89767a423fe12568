//! The fast way to read plain numbers: eight digits at a time, in one register.

use core::hint::select_unpredictable;

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// Reads `N` numbers, each followed by one blank, except that the last may end the line. Returns
/// them, the character after the last, and the rest of the bytes.
#[inline(always)] // Reading takes 1% fewer instructions.
pub(super) fn plain_numbers<const N: usize>(mut bytes: &[u8]) -> Option<([u32; N], char, &[u8])> {
    let (mut numbers, mut space) = ([0; N], b' ');
    for (index, number) in numbers.iter_mut().enumerate() {
        let len;
        (*number, len) = leading_number(bytes.first_chunk()?)?;
        (space, bytes) = bytes.get(len..)?.split_first().map(|(space, rest)| (*space, rest))?;
        if !(matches!(space, b' ' | b'\t') || (index == N - 1 && matches!(space, b'\n' | b'\r'))) {
            return None;
        }
    }
    Some((numbers, space.into(), bytes))
}

/// The value and length of the ASCII digits that start `window`, if there are 1 to 10 of them and
/// they fit a `u32`. More digits may follow the tenth.
#[inline]
fn leading_number(window: &[u8; 11]) -> Option<(u32, usize)> {
    let [a, b, c, d, e, f, g, h, ninth, tenth, _] = *window;
    let digits = u64::from_le_bytes([a, b, c, d, e, f, g, h]) ^ (ONES * u64::from(b'0'));
    // A digit's byte is now below 10. A carry can only spoil bytes after one that is not a digit.
    let others = (digits | digits.wrapping_add(ONES * 6)) & (ONES * 0xF0);
    if others != 0 {
        let len = others.trailing_zeros() / 8;
        return Some((combine(digits.checked_shl(64 - 8 * len)?), len as usize));
    }

    let (eight, ninth, tenth) = (combine(digits), ninth ^ b'0', tenth ^ b'0');
    let nine = eight * 10 + u32::from(ninth);
    if ninth.max(tenth) <= 9 {
        return Some((nine.checked_mul(10)?.checked_add(tenth.into())?, 10));
    }
    Some(select_unpredictable(ninth <= 9, (nine, 9), (eight, 8)))
}

/// The value of eight digits, the first in the lowest byte: pairs, then fours, then all.
#[inline]
fn combine(digits: u64) -> u32 {
    let pairs = (digits.wrapping_mul((10 << 8) + 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul((10_000 << 32) + 1) >> 32) as u32
}

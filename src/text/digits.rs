//! The fast way to read a plain number: eight digits at a time, in one register.

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// The value and length of the ASCII digits that start `window`, if there are 1 to 10 of them and
/// they fit a `u32`. More digits may follow the tenth.
#[inline(always)]
pub(super) fn leading_number(window: &[u8; 11]) -> Option<(u32, usize)> {
    let [a, b, c, d, e, f, g, h, ninth, tenth, _] = *window;
    let digits = u64::from_le_bytes([a, b, c, d, e, f, g, h]) ^ (ONES * u64::from(b'0'));
    // A digit's byte is now below 10. A carry can only spoil bytes after one that is not a digit.
    let others = (digits | digits.wrapping_add(ONES * 6)) & (ONES * 0xF0);
    if others != 0 {
        let len = others.trailing_zeros() / 8;
        return Some((combine(digits.checked_shl(64 - 8 * len)?), len as usize));
    }

    let (ninth, tenth) = (ninth.wrapping_sub(b'0'), tenth.wrapping_sub(b'0'));
    let eight = combine(digits);
    if ninth > 9 {
        return Some((eight, 8));
    }
    let nine = eight * 10 + u32::from(ninth);
    if tenth > 9 {
        return Some((nine, 9));
    }
    Some((nine.checked_mul(10)?.checked_add(tenth.into())?, 10))
}

/// The value of eight digits, the first in the lowest byte: pairs, then fours, then all.
#[inline(always)]
fn combine(digits: u64) -> u32 {
    let pairs = (digits.wrapping_mul((10 << 8) + 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul((10_000 << 32) + 1) >> 32) as u32
}

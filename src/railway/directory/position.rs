//! Points on the Earth, and the distances between them, in whole numbers.

/// Half of a great circle, on a sphere with a radius of 6,371 km.
const HALF_WAY_ROUND: u32 = 20_015_087;
/// A whole turn is 2³², so that angles wrap as numbers do.
const RIGHT_ANGLE: u32 = 1 << 30;
/// Sines have so many bits after the point.
const POINT: u32 = 30;

/// A point on the Earth. Its angles are in millionths of a degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Position {
    latitude: i32,
    longitude: i32,
}

impl Position {
    /// The point, unless the latitude is beyond ±90° or the longitude beyond ±180°.
    pub const fn new(latitude: i32, longitude: i32) -> Option<Self> {
        let exists =
            latitude.unsigned_abs() <= 90_000_000 && longitude.unsigned_abs() <= 180_000_000;
        if exists { Some(Self { latitude, longitude }) } else { None }
    }

    /// Reads a latitude and a longitude in degrees. Decimals after the sixth are dropped.
    ///
    /// ```
    /// use startrain::railway::Position;
    ///
    /// assert_eq!(Position::parse("-33.8832, 151.2"), Position::new(-33_883_200, 151_200_000));
    /// assert_eq!(Position::parse("91,0"), None);
    /// ```
    pub fn parse(text: &str) -> Option<Self> {
        let mut angles = text.as_bytes().splitn(2, |&byte| byte == b',').map(millionths);
        Self::new(angles.next()??, angles.next()??)
    }

    /// How far north of the equator it is.
    pub const fn latitude(self) -> i32 {
        self.latitude
    }

    /// How far east of Greenwich it is.
    pub const fn longitude(self) -> i32 {
        self.longitude
    }

    /// The distance along a great circle, on a sphere with a radius of 6,371 km.
    pub fn metres_to(self, other: Self) -> u32 {
        Direction::of(self).distance(Direction::of(other)).metres()
    }
}

fn millionths(text: &[u8]) -> Option<i32> {
    let (sign, digits) = match text.trim_ascii() {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    // The worth of the last decimal read, once there has been a point.
    let (mut value, mut worth) = (0i32, None);
    for &byte in digits {
        let digit = || i32::from(byte - b'0');
        match (byte, &mut worth) {
            (b'.', None) => worth = Some(1_000_000),
            (b'0'..=b'9', None) => {
                value = value.checked_mul(10)?.checked_add(digit() * 1_000_000)?
            }
            (b'0'..=b'9', Some(worth)) => {
                *worth /= 10;
                value = value.checked_add(digit() * *worth)?;
            }
            _ => return None,
        }
    }
    digits.iter().any(u8::is_ascii_digit).then_some(sign * value)
}

/// A vector of length 1 from the Earth's centre, so that no pole or meridian is special.
#[derive(Clone, Copy)]
pub(super) struct Direction([i32; 3]);

impl Direction {
    pub(super) fn of(position: Position) -> Self {
        // The factor is 2⁵⁷ over the millionths in a right angle.
        let angle = |millionths| ((i64::from(millionths) * 1_601_279_868) >> 27) as u32;
        let (north, east) = (angle(position.latitude), angle(position.longitude));
        let cosine = |angle: u32| sine(angle.wrapping_add(RIGHT_ANGLE));
        let level = cosine(north);
        Self([times(level, cosine(east)), times(level, sine(east)), sine(north)])
    }

    pub(super) fn distance(self, other: Self) -> Distance {
        let (mut chord, mut to_antipode) = (0, 0);
        for (a, b) in self.0.into_iter().zip(other.0) {
            let (a, b) = (i64::from(a), i64::from(b));
            chord += (a - b) * (a - b);
            to_antipode += (a + b) * (a + b);
        }
        Distance(if chord <= to_antipode { chord } else { i64::MAX - to_antipode })
    }
}

/// The square of the chord, which sorts as the distance does. A long chord hardly grows with the
/// distance, so the far half of the Earth counts down from the top, by the chord to the antipode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Distance(i64);

impl Distance {
    pub(super) const ZERO: Self = Self(0);

    pub(super) fn metres(self) -> u32 {
        let square = self.0.min(i64::MAX - self.0);
        // Finds the half metres, a bit at a time. The factor is 2²¹ times half the angle of one.
        let halves = (0..25).rev().fold(0u32, |halves, bit| {
            let more = halves | 1 << bit;
            let chord = 2 * i64::from(sine(((u64::from(more) * 56_252_562) >> 21) as u32));
            if chord * chord <= square { more } else { halves }
        });
        let metres = halves.div_ceil(2);
        if square == self.0 { metres } else { HALF_WAY_ROUND - metres }
    }
}

fn times(a: i32, b: i32) -> i32 {
    ((i64::from(a) * i64::from(b)) >> POINT) as i32
}

fn sine(angle: u32) -> i32 {
    /// Taylor's series in right angles, from the 15th power down: (π/2)ⁿ / n!, for odd n.
    const TERMS: [i32; 8] =
        [1, 61, 3864, 172_272, 5_026_995, 85_569_306, 693_598_668, 1_686_629_713];
    let is_in_front = angle.wrapping_add(RIGHT_ANGLE) <= 2 * RIGHT_ANGLE;
    let angle = if is_in_front { angle } else { (2 * RIGHT_ANGLE).wrapping_sub(angle) } as i32;
    let square = times(angle, angle);
    times(angle, TERMS.iter().fold(0, |sum, term| term - times(square, sum)))
}

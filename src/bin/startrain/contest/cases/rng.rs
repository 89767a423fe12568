//! A seeded source of numbers.

/// SplitMix64. Written out so that a seed gives the same instance whatever the dependencies do.
pub struct Rng(pub u64);

impl Rng {
    /// A number in `low..=high`.
    pub fn between(&mut self, low: u32, high: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        low + ((z ^ (z >> 31)) % (u64::from(high - low) + 1)) as u32
    }

    /// A number in `low..=high`, as likely to have few digits as many.
    pub fn skewed(&mut self, low: u32, high: u32) -> u32 {
        let range = high - low;
        let halvings = self.between(0, range.max(1).ilog2());
        low + self.between(0, range >> halvings)
    }

    pub fn one_in(&mut self, chances: u32) -> bool {
        self.between(1, chances) == 1
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.between(0, items.len() as u32 - 1) as usize]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.between(0, last as u32) as usize);
        }
    }
}

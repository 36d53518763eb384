//! Random numbers that are the same on every run.

/// A linear congruential generator, of which only the high bits are used.
#[derive(Clone, Default)]
pub(super) struct Random(u64);

impl Random {
    pub(super) fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x9E37_79B9_7F4A_7C15);
        (((self.0 >> 32) * count as u64) >> 32) as usize
    }

    pub(super) fn word(&mut self) -> u64 {
        (0..4).fold(0, |word, _| word << 16 | self.below(1 << 16) as u64)
    }

    /// A number from 0 to 1.
    pub(super) fn fraction(&mut self) -> f64 {
        self.below(1 << 30) as f64 / f64::from(1 << 30)
    }
}

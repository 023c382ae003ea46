//! The depth of a search over time, in constant memory.

use std::ops::Range;

/// Wider than any terminal even just after it has been halved.
const MOST_BUCKETS: usize = 4096;

/// The greatest depth in each stretch of steps. The stretches double as the run grows.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    buckets: Vec<u16>,
    /// A bucket covers 2 to this power steps.
    shift: u32,
}

impl Profile {
    /// Notes the depth after step `index`, counting from 0; steps come in order.
    pub fn record(&mut self, index: u64, depth: usize) {
        if (index >> self.shift) as usize == MOST_BUCKETS {
            self.buckets = self.buckets.chunks(2).map(|pair| pair[0].max(pair[1])).collect();
            self.shift += 1;
        }
        match self.buckets.get_mut((index >> self.shift) as usize) {
            Some(bucket) => *bucket = (depth as u16).max(*bucket),
            None => self.buckets.push(depth as u16),
        }
    }

    /// The greatest depth in the buckets that `steps` touch, or `None` if none is recorded yet.
    pub fn deepest(&self, steps: Range<u64>) -> Option<usize> {
        let first = (steps.start >> self.shift) as usize;
        let last = (steps.end.saturating_sub(1).max(steps.start) >> self.shift) as usize;
        self.buckets.iter().take(last + 1).skip(first).max().map(|&depth| depth.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_peak_survives_halving() {
        let mut profile = Profile::default();
        (0..100_000).for_each(|index| profile.record(index, if index == 777 { 9 } else { 1 }));
        let seen = [0..700, 700..800, 900..100_000, 200_000..200_001].map(|r| profile.deepest(r));
        assert_eq!(seen, [Some(1), Some(9), Some(1), None]);
        assert!(profile.buckets.len() <= MOST_BUCKETS);
    }
}

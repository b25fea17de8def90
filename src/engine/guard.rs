//! Detects reductions that never end, by Brent's method ("An improved Monte Carlo factorization
//! algorithm", 1980).
//!
//! With the lookahead fixed, what follows a reduction depends only on the top two states until the
//! lower one is popped. If the same two come back before that, they always will.

/// Shorter runs of reductions, which are nearly all of them, are only counted.
const UNWATCHED: usize = 32;

/// A run is also given up after this many reductions in a row that leave the stack no lower than
/// before. The tree of an empty string can be exponential in the grammar.
const MOST_IDLE: u32 = 1 << 20;

/// Watches one run of reductions.
#[derive(Default)]
pub(crate) struct LoopGuard {
    steps: usize,
    checkpoint: (u32, u32),
    /// How far the stack has grown since the checkpoint.
    growth: usize,
    /// How far the stack is above its lowest, and how many reductions ago that was reached.
    rise: usize,
    idle: u32,
}

impl LoopGuard {
    /// Notes a reduction of `length` symbols that left `below` and `top` on the stack.
    #[inline]
    pub(crate) fn loops(&mut self, length: u32, below: u32, top: u32) -> bool {
        self.steps += 1;
        self.steps >= UNWATCHED && self.watch(length, below, top)
    }

    #[inline]
    fn watch(&mut self, length: u32, below: u32, top: u32) -> bool {
        (self.rise, self.idle) = match (self.rise + 1).checked_sub(length as usize) {
            Some(rise) => (rise, self.idle + 1),
            None => (0, 0),
        };
        if self.idle > MOST_IDLE {
            return true;
        }
        match (self.growth + 1).checked_sub(length as usize) {
            Some(growth) if !self.steps.is_power_of_two() => {
                self.growth = growth;
                self.checkpoint == (below, top)
            }
            _ => {
                self.checkpoint = (below, top);
                self.growth = 0;
                false
            }
        }
    }
}

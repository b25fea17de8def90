//! Detects reductions that never end, by Brent's method ("An improved Monte Carlo factorization
//! algorithm", 1980).
//!
//! With the lookahead fixed, what follows a reduction depends only on the top two states until the
//! lower one is popped. If the same two come back before that, they always will.

/// Shorter runs of reductions, which are nearly all of them, are only counted.
const UNWATCHED: usize = 32;

/// Watches one run of reductions.
#[derive(Default)]
pub(super) struct LoopGuard {
    steps: usize,
    checkpoint: (u32, u32),
    /// How far the stack has grown since the checkpoint.
    growth: usize,
}

impl LoopGuard {
    /// Notes a reduction of `length` symbols that left `below` and `top` on the stack.
    #[inline]
    pub(super) fn loops(&mut self, length: u32, below: u32, top: u32) -> bool {
        self.steps += 1;
        if self.steps < UNWATCHED {
            return false;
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

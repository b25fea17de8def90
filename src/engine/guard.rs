//! Detects reductions that never end, by Brent's method ("An improved Monte Carlo factorization
//! algorithm", 1980).
//!
//! With the lookahead fixed, what follows a reduction depends only on the top two states until the
//! lower one is popped. If the same two come back before that, they always will.

/// Cycles are looked for only after this many reductions, so that an ordinary step pays for no more
/// than a counter.
pub(super) const UNWATCHED: usize = 32;

/// A run is also given up after this many reductions in a row that take the stack to no new low.
/// That is no cycle, but may be as bad: with `A -> B B`, `B -> C C`, … and an empty last rule, the
/// tree of the empty string doubles with each rule.
const MAX_WITHOUT_PROGRESS: u32 = 1 << 20;

/// Watches one long run of reductions.
#[derive(Default)]
pub(super) struct LoopGuard {
    checkpoint: (u32, u32),
    /// How far the stack has grown since the checkpoint.
    growth: usize,
    /// How far the stack is above its lowest, and how many reductions ago that was reached.
    rise: usize,
    idle: u32,
}

impl LoopGuard {
    /// Notes the reduction with the number `steps`, of `length` symbols, which left `below` and `top` on
    /// the stack. The guard is made only here, so that a short run pays nothing for it.
    #[cold]
    pub(super) fn loops(
        guard: &mut Option<Self>,
        steps: usize,
        length: u32,
        below: u32,
        top: u32,
    ) -> bool {
        guard
            .get_or_insert_default()
            .note(steps, length, below, top)
    }

    fn note(&mut self, steps: usize, length: u32, below: u32, top: u32) -> bool {
        (self.rise, self.idle) = match (self.rise + 1).checked_sub(length as usize) {
            Some(rise) => (rise, self.idle + 1),
            None => (0, 0),
        };
        if self.idle > MAX_WITHOUT_PROGRESS {
            return true;
        }
        match (self.growth + 1).checked_sub(length as usize) {
            Some(growth) if !steps.is_power_of_two() => {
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

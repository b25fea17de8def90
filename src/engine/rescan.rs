//! What the engine asks of a lexer after an error: to read some text again, or in another way.

use alloc::vec::Vec;

use crate::Span;

/// The most modes that one repair leaves.
pub(crate) const MAX_MODES_LEFT: usize = 4;

/// A lexer whose whole text is at hand.
pub trait Rescan {
    /// The whole text.
    fn text(&self) -> &[u8];
    /// Scans from `origin` without moving the lexer and without running a callback. It calls `visit`
    /// with each terminal, through the end of the text, for as long as that returns `true`. Unreadable
    /// text is `None`, and ends the scan. So does having read too much of the text again.
    fn dry_run(&mut self, origin: Origin, visit: &mut dyn FnMut(Option<u32>, Span) -> bool);
    /// The innermost few of the modes that were entered before `at` and are still open, from the
    /// inside out. Each is given by the text that entered it, where that is known.
    fn open_modes(&self, at: usize) -> Vec<Option<Span>>;
    /// Moves the lexer.
    fn restart(&mut self, restart: Restart);
}

/// Where a [dry run](Rescan::dry_run) starts.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// At the start of the text. The tokens are those that the lexer gave the first time.
    Start,
    /// Where the lexer is.
    Current,
    /// Where the lexer would be after this restart.
    Restart(Restart),
    /// At the start of another text, to learn how the lexer would read it.
    Sample(&'static str),
}

/// A place from which a lexer can go on.
#[derive(Clone, Copy, Debug)]
pub struct Restart {
    /// The offset.
    pub at: usize,
    /// How many of the [open modes](Rescan::open_modes) at that offset are left first.
    pub leave: usize,
}

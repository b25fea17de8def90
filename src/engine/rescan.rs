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
    fn open_modes(&mut self, at: usize) -> Vec<Option<Span>>;
    /// Moves the lexer.
    fn restart(&mut self, restart: Restart);
    /// Whether it makes layout tokens. If not, the next two are not asked.
    fn has_layout(&self) -> bool {
        false
    }
    /// For a bracket or a layout token: what it adds to the open brackets, and to the open blocks.
    fn nesting_change(&self, _terminal: u32) -> Option<(i32, i32)> {
        None
    }
    /// What was open before the token at `at` and the last `pending` layout tokens before it. No
    /// earlier place is asked for afterwards. `None` if too much of the text has been read again.
    fn nesting(&mut self, _at: usize, _pending: usize) -> Option<Nesting> {
        None
    }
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
    /// For a lexer with layout tokens.
    pub layout: Option<LayoutPlace>,
}

/// How many brackets and indented blocks are open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nesting {
    /// The brackets.
    pub brackets: u32,
    /// The blocks.
    pub blocks: u32,
}

/// What a [`Restart`] needs beyond an offset, since several layout tokens may lie at one.
#[derive(Clone, Copy, Debug)]
pub struct LayoutPlace {
    /// If the offset is the start of a token: how many of the layout tokens before it come again.
    /// With `None`, the text up to the offset is passed over.
    pub pending: Option<usize>,
    /// What the lexer is to take for open.
    pub nesting: Nesting,
    /// Whether the parser's last token is a layout token.
    pub is_line_ended: bool,
}

//! The effects of some code, and the paths on which they lie.

use super::effects::MAX_STATEMENT_DEPTH;
use super::macros::Word;

/// A `return`, a jump, a `throw`, a call, a write to a stream, a store, or a use of a name in
/// [`STEERING`](super::names::STEERING). A name that is a whole statement counts as a call.
pub(super) struct Effect<'w, 'a> {
    pub word: &'w Word<'a>,
    /// What is returned or stored, or the arguments of the call. Empty for `n++` and `n += 2`.
    pub operand: &'w [Word<'a>],
    /// The token before the `.` or `->`, if it is a member.
    pub receiver: Option<&'w Word<'a>>,
    pub is_store: bool,
    /// Whether it happens on only some paths through the action.
    pub conditional: bool,
    pub arm: usize,
}

impl Effect<'_, '_> {
    pub fn is_jump(&self) -> bool {
        !self.is_store && is_jump(&self.word.text)
    }
}

pub(super) fn is_jump(word: &str) -> bool {
    matches!(
        word,
        "return" | "yyterminate" | "break" | "continue" | "goto"
    )
}

/// A part of the code that runs as a whole or not at all. The first is all of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Arm {
    pub parent: usize,
    /// The arm that runs if this one does not: the other side of an `if`.
    pub other: Option<usize>,
}

/// What some code does.
pub(super) struct Walk<'w, 'a> {
    /// In the order written, up to the first certain end of the code.
    pub effects: Vec<Effect<'w, 'a>>,
    pub arms: Vec<Arm>,
}

impl<'w, 'a> Walk<'w, 'a> {
    /// The effects other than stores.
    pub fn calls(&self) -> impl Iterator<Item = &Effect<'w, 'a>> {
        self.effects.iter().filter(|effect| !effect.is_store)
    }

    /// Whether every path meets an effect whose index `counts`, as in `if (a) f(); else f();`.
    pub fn always(&self, counts: impl Fn(usize) -> bool) -> bool {
        let mut met = vec![false; self.arms.len()];
        for (index, effect) in self.effects.iter().enumerate() {
            let mut arm = effect.arm;
            if counts(index) {
                while !std::mem::replace(&mut met[arm], true)
                    && self.arms[arm].other.is_some_and(|other| met[other])
                {
                    arm = self.arms[arm].parent;
                }
            } else if effect.is_jump() {
                let outwards = std::iter::successors(Some(arm), |&arm| Some(self.arms[arm].parent));
                if !outwards.take(MAX_STATEMENT_DEPTH).any(|arm| met[arm]) {
                    return false;
                }
            }
        }
        met[0]
    }
}

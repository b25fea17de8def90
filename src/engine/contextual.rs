//! Contextual tokens: entries of a lexer that match only where the parser can take them.
//!
//! The lexer runs one DFA, with all its entries. If a contextual one has the longest match, it
//! acts on nothing, and gives the parser an *undecided* token: [`UNDECIDED`] plus the number of the
//! [`Candidates`] for that text. The parser [chooses](Contextual::choose) among those, or else among
//! the shorter matches, and tells the lexer. So all other tokens cost what they always do.

use crate::Span;
use crate::lexer::checkpoint::Checkpoint;
use crate::lexer::table::Table;
use crate::lexer::{INVALID, SKIP, SPECIAL, UNDECIDED};

/// An entry of a lexer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    /// What it gives, unless its callback says otherwise; [`SKIP`] if that is no token.
    pub terminal: u32,
    /// The code of its matches.
    pub code: u32,
}

impl Entry {
    /// Whether there is no more to a match than its terminal and its span. The token can then be
    /// made at any time, wherever the lexer is.
    pub(crate) fn is_simple(self) -> bool {
        self.code < INVALID
    }
}

/// The entries that match one text.
#[derive(Clone, Copy)]
pub struct Candidates {
    /// By priority. There are at most 64.
    pub contextual: &'static [Entry],
    /// The first by priority of those that are not contextual.
    pub plain: Option<Entry>,
    /// The code of the one that wins where there is no parser.
    pub winner: u32,
    /// Whether the lexer goes on in the same way whichever is chosen, as it does after a soft keyword.
    pub are_soft: bool,
}

/// An entry that was chosen for the text at an undecided token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match {
    /// The entry.
    pub entry: Entry,
    /// Its text, which may be shorter than that of the undecided token.
    pub span: Span,
    /// Its place among the candidates for that text, from 0.
    pub rank: u32,
}

impl Match {
    /// The match of a [simple](Entry::is_simple) entry.
    pub(super) fn simple(terminal: u32, span: Span) -> Self {
        let code = terminal;
        let entry = Entry { terminal, code };
        Self {
            entry,
            span,
            rank: 0,
        }
    }

    pub(super) fn is_skipped(&self) -> bool {
        self.entry.terminal == SKIP
    }
}

/// What one reading can make of an undecided token: matches of one length, the preferred one first.
/// The parser can take each contextual one. It may not be able to take the plain one, which is last.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    candidates: Candidates,
    /// A bit for each contextual candidate that is left.
    viable: u64,
    span: Span,
}

impl Iterator for Choice {
    type Item = Match;

    fn next(&mut self) -> Option<Match> {
        let Candidates {
            contextual, plain, ..
        } = &mut self.candidates;
        let span = self.span;
        if self.viable == 0 {
            let rank = contextual.len() as u32;
            return plain.take().map(|entry| Match { entry, span, rank });
        }
        let rank = self.viable.trailing_zeros();
        let entry = contextual[rank as usize];
        self.viable &= self.viable - 1;
        // To skip the text, or to take it for the same token again, is no other reading.
        *plain = plain.filter(|plain| plain.terminal != SKIP && plain.terminal != entry.terminal);
        Some(Match { entry, span, rank })
    }
}

/// What a parser needs to know of a lexer with contextual entries.
pub struct Contextual {
    /// The DFA.
    pub table: &'static Table,
    /// By the number in an undecided terminal.
    pub candidates: &'static [Candidates],
    /// The [terminal](Entry::terminal) of each of the lexer's rules.
    pub terminals: &'static [u32],
}

/// A token that waits for the parser's choice, and where the lexer found it.
#[derive(Clone, Copy)]
pub(crate) struct Undecided {
    /// [`UNDECIDED`] or more.
    pub(crate) code: u32,
    pub(crate) span: Span,
    pub(crate) mode: u16,
}

impl Contextual {
    /// The entries of a match with this code.
    pub(crate) fn of_code(&self, code: u32) -> Candidates {
        let terminal = match code {
            UNDECIDED.. => return self.candidates[(code - UNDECIDED) as usize],
            SPECIAL.. => self.terminals[(code - SPECIAL) as usize],
            _ => code,
        };
        Candidates {
            contextual: &[],
            plain: Some(Entry { terminal, code }),
            winner: code,
            are_soft: false,
        }
    }

    /// Whether a contextual entry gives `terminal`.
    pub(super) fn gives(&self, terminal: u32) -> bool {
        let gives = |entry: &Entry| entry.terminal == terminal;
        self.candidates
            .iter()
            .any(|candidates| candidates.contextual.iter().any(gives))
    }

    /// What `token` is, if a stack takes it in just one way, without a fork. `verdict` tells whether the
    /// stack takes a terminal, unless that depends on a fork.
    #[inline]
    pub(crate) fn decide(
        &self,
        text: &[u8],
        token: Undecided,
        verdict: &dyn Fn(u32) -> Option<bool>,
    ) -> Option<Match> {
        let mut is_sure = true;
        let mut choice = self.choose(text, token, &mut |terminal| {
            let verdict = verdict(terminal);
            is_sure &= verdict.is_some();
            verdict == Some(true)
        });
        let is_contextual = choice.has_contextual();
        let first = choice.next().filter(|_| is_sure)?;
        let is_only = match is_contextual {
            true => choice.all(|other| verdict(other.entry.terminal) == Some(false)),
            false => first.is_skipped() || verdict(first.entry.terminal)?,
        };
        is_only.then_some(first)
    }

    /// The longest matches that are left when contextual entries that are not `viable` are gone.
    pub(super) fn choose(
        &self,
        text: &[u8],
        Undecided { code, span, mode }: Undecided,
        viable: &mut dyn FnMut(u32) -> bool,
    ) -> Choice {
        let mut choice = self.filter(code, span, viable);
        if choice.is_empty() {
            let mut last = (code, choice);
            self.table
                .shorter_matches(mode, text, span, &mut |code, end| {
                    if code != last.0 {
                        last = (code, self.filter(code, span, viable));
                    }
                    if !last.1.is_empty() {
                        choice = last.1;
                        choice.span.end = end;
                    }
                });
        }
        choice
    }

    fn filter(&self, code: u32, span: Span, is_viable: &mut dyn FnMut(u32) -> bool) -> Choice {
        let (candidates, mut viable) = (self.of_code(code), 0);
        for (rank, entry) in candidates.contextual.iter().enumerate() {
            viable |= u64::from(is_viable(entry.terminal)) << rank;
        }
        Choice {
            candidates,
            viable,
            span,
        }
    }

    /// What an error calls a token that no reading takes: the token that it would be without the
    /// contextual entries, or if there is none, the first of those.
    pub(super) fn fallback(&self, text: &[u8], token: Undecided) -> Match {
        let plain = self.choose(text, token, &mut |_| false).next();
        plain.filter(|plain| !plain.is_skipped()).unwrap_or(Match {
            entry: self.of_code(token.code).contextual[0],
            span: token.span,
            rank: 0,
        })
    }
}

impl Choice {
    pub(super) fn has_contextual(&self) -> bool {
        self.viable != 0
    }

    fn is_empty(&self) -> bool {
        self.viable == 0 && self.candidates.plain.is_none()
    }
}

/// A token that a dry run has found.
#[derive(Clone, Copy)]
pub struct DryToken {
    /// `None` for unreadable text. It may be undecided.
    pub terminal: Option<u32>,
    /// Its text.
    pub span: Span,
    /// Whether the lexer has passed over a callback, and taken it to do nothing unusual.
    pub is_guessed: bool,
}

/// A lexer that a parser can lead along several readings of the text.
pub trait Steer {
    /// The whole text.
    fn text(&self) -> &[u8];
    /// Its contextual entries, if it has any.
    fn contextual(&self) -> Option<&'static Contextual>;
    /// The mode whose entries apply.
    fn mode(&self) -> u16;
    /// Where it is.
    fn checkpoint(&self) -> Checkpoint;
    /// Moves it.
    fn resume(&mut self, checkpoint: Checkpoint);
    /// Moves `checkpoint` over one token, without running a callback or moving the lexer. With
    /// `chosen`, the checkpoint is that after an undecided token, which is scanned again as that.
    fn scan_dry(&mut self, checkpoint: &mut Checkpoint, chosen: Option<Match>) -> DryToken;
}

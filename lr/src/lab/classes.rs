//! Which of the textbook's classes a grammar belongs to.

use std::fmt;

use parsewright_grammar::{Grammar, Ll1Table};

use crate::{Algorithm, Automaton, Error, Table};

/// Whether an algorithm can parse a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Membership {
    /// Its table has no conflicts, even without precedence: the grammar is in its class.
    Yes,
    /// Its table has conflicts, and the grammar's precedence settles them all.
    WithPrecedence,
    /// Conflicts remain.
    No,
}

/// Whether a grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1). It prints a line for each.
///
/// ```
/// use parsewright_lr::{Algorithm, Classes, Membership};
///
/// let classes = Classes::new(&"%% s: l '=' r | r; l: '*' r | 'i'; r: l;".parse()?)?;
/// assert_eq!(classes.membership(Algorithm::Slr), Membership::No);
/// assert_eq!(classes.membership(Algorithm::Lalr), Membership::Yes);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Classes {
    ll1: bool,
    /// LR(0), SLR(1), LALR(1) and LR(1).
    lr: [Membership; 4],
}

impl Classes {
    /// Tries each algorithm. IELR(1) stands in for canonical LR(1), as it has conflicts for the same
    /// grammars, so large grammars are quick too.
    ///
    /// # Errors
    ///
    /// As for [`Automaton::new`].
    pub fn new(grammar: &Grammar) -> Result<Self, Error> {
        let algorithms = [
            Algorithm::Lr0,
            Algorithm::Slr,
            Algorithm::Lalr,
            Algorithm::Ielr,
        ];
        let mut lr = [Membership::Yes; 4];
        for (membership, algorithm) in lr.iter_mut().zip(algorithms) {
            let automaton = Automaton::new(grammar, algorithm)?;
            if !Table::new(grammar, &automaton).conflicts().is_empty() {
                *membership = Membership::No;
            } else if automaton.states.iter().any(|s| !s.resolutions.is_empty()) {
                *membership = Membership::WithPrecedence;
            } else {
                // Each class contains the one before.
                break;
            }
        }
        let ll1 = Ll1Table::new(grammar).is_ll1();
        Ok(Self { ll1, lr })
    }

    /// Whether the predictive table has no conflicts.
    pub fn is_ll1(&self) -> bool {
        self.ll1
    }

    /// Whether `algorithm` can parse the grammar.
    pub fn membership(&self, algorithm: Algorithm) -> Membership {
        self.lr[match algorithm {
            Algorithm::Lr0 => 0,
            Algorithm::Slr => 1,
            Algorithm::Lalr => 2,
            Algorithm::Ielr | Algorithm::Lr1 => 3,
        }]
    }
}

/// `yes`, `with precedence` or `no`.
impl fmt::Display for Membership {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Yes => "yes",
            Self::WithPrecedence => "with precedence",
            Self::No => "no",
        })
    }
}

impl fmt::Display for Classes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "LL(1)    {}", if self.ll1 { "yes" } else { "no" })?;
        for algorithm in [
            Algorithm::Lr0,
            Algorithm::Slr,
            Algorithm::Lalr,
            Algorithm::Lr1,
        ] {
            writeln!(f, "{algorithm:8} {}", self.membership(algorithm))?;
        }
        Ok(())
    }
}

//! What a lexer is, whatever notation it was written in: rules, their modes, and priorities.
//!
//! `lexer!`, the lex reader and the plain reader each produce a [`Specification`], and
//! [`Machine::new`] builds the automaton of any. A mode is what lex calls a start condition.

mod encoding;
mod machine;
mod rule;
mod written;

pub use machine::Machine;
pub(crate) use rule::Cut;
pub use rule::{Action, Change, Outcome, Priority, Rule};
pub use written::Written;

/// The mode in which scanning begins.
pub const INITIAL: usize = 0;

/// The rules and the modes of a lexer.
///
/// ```
/// use parsewright_automata::Options;
/// use parsewright_automata::specification::{INITIAL, Rule, Specification, Written};
///
/// let mut specification = Specification::new();
/// for written in [Written::Regex("[a-z]+".into()), Written::Literal("if".into())] {
///     let rule = Rule::new(written, Options::new(), vec![INITIAL], Default::default())?;
///     specification.push(rule);
/// }
/// # use parsewright_automata::{Limits, specification::Machine};
/// let machine = Machine::new(&specification, Limits::new())?;
/// let winner = |text: &str| {
///     let step = |state, byte| machine.dfa.next(state, byte);
///     machine.winner(text.bytes().try_fold(machine.start_of(INITIAL), step)?)
/// };
/// assert_eq!([winner("iffy"), winner("if")], [Some(0), Some(1)]);
/// # Ok::<(), parsewright_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Specification {
    /// The rules in the order written.
    pub rules: Vec<Rule>,
    /// The names of the modes.
    pub conditions: Vec<String>,
    /// Whether pushes and pops pair up like brackets, as in `lexer!`: it is an error for the input
    /// to end inside a push, and a stray pop is left for the parser to refuse. In lex the first is
    /// allowed and the second is an error.
    pub balanced: bool,
}

impl Specification {
    /// No rules, and only the mode [`INITIAL`].
    pub fn new() -> Self {
        Self {
            rules: Vec::new(),
            conditions: vec!["INITIAL".to_owned()],
            balanced: false,
        }
    }

    /// Numbers `rule` and adds it.
    pub fn push(&mut self, mut rule: Rule) {
        rule.number = self.rules.len() + 1;
        self.rules.push(rule);
    }
}

impl Default for Specification {
    fn default() -> Self {
        Self::new()
    }
}

//! What the engine asks of an LR table, whether that is compiled or interpreted.

/// An entry of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Take the token and enter this state.
    Shift(u32),
    /// Reduce by this production.
    Reduce(u32),
    /// The input is complete.
    Accept,
    /// The token cannot come here.
    Error,
}

/// The symbols on top of the stack that are due to be reduced.
#[derive(Clone, Copy)]
pub struct Handle {
    /// What the table knows their production by.
    pub key: u32,
    /// How many they are.
    pub length: u32,
}

/// A reduction that has been made.
#[derive(Clone, Copy)]
pub struct Reduction {
    /// Its production.
    pub production: u32,
    /// The length of that.
    pub length: u32,
    /// Whether it is known to leave a parser's values as they are.
    pub is_idle: bool,
    /// The state that the GOTO table gave.
    pub target: u32,
}

/// An LR table. Terminal 0 is the end of the input, and state 0 the start.
pub trait Tables {
    /// How many terminals there are, with the end and `error`.
    fn terminal_count(&self) -> u32;
    /// What to do in `state` on `terminal`. It may be a default reduction.
    fn action(&self, state: u32, terminal: u32) -> Action;
    /// The production of a consistent state: one whose only action is a default reduction, so that
    /// it needs no lookahead.
    fn consistent_reduction(&self, state: u32) -> Option<u32>;
    /// The length and the nonterminal of `production`.
    fn reduction(&self, production: u32) -> (u32, u32);
    /// The state after `nonterminal` in `state`.
    fn goto(&self, state: u32, nonterminal: u32) -> u32;
    /// What to reduce in `state`, or else the action there. Without a lookahead, that is an error unless
    /// the state is consistent. A compiled table needs fewer look-ups for this and the next.
    fn handle(&self, state: u32, lookahead: Option<u32>) -> Result<Handle, Action> {
        let key = match lookahead.map(|terminal| self.action(state, terminal)) {
            Some(Action::Reduce(production)) => production,
            Some(action) => return Err(action),
            None => self.consistent_reduction(state).ok_or(Action::Error)?,
        };
        let (length, _) = self.reduction(key);
        Ok(Handle { key, length })
    }
    /// Takes the goto once popping `handle` has exposed a state. With `abridges`, it may lead past
    /// some idle unit reductions too.
    fn complete(&self, handle: Handle, exposed: u32, _abridges: bool) -> Reduction {
        Reduction {
            production: handle.key,
            length: handle.length,
            is_idle: false,
            target: self.goto(exposed, self.reduction(handle.key).1),
        }
    }
    /// The `error` symbol, if a rule uses it.
    fn error_terminal(&self) -> Option<u32>;
    /// `terminal` as a rule spells it. It is never asked of the end.
    fn name(&self, terminal: u32) -> &str;
    /// The name of `terminal` for messages, if it has one.
    fn display(&self, terminal: u32) -> Option<&str>;
    /// The name of a rule that `terminal` begins when it is shifted in `state`, if one has a name.
    fn phrase(&self, _state: u32, _terminal: u32) -> Option<&str> {
        None
    }
    /// One of the actions of a cell that holds an allowed conflict, with `index` from 0. For such a
    /// cell, [`action`](Self::action) gives an error, which stops the deterministic parser.
    fn forked_action(&self, _state: u32, _terminal: u32, _index: usize) -> Option<Action> {
        None
    }
    /// Whether `production` belongs to a rule with `prefer`.
    fn is_preferred(&self, _production: u32) -> bool {
        false
    }
    /// What the user calls the rule of `production`. A list or a group has the empty name.
    fn rule_name(&self, _production: u32) -> &str {
        ""
    }
}

//! Random texts that lex as given tokens, by walking the DFA.

use std::collections::{BTreeMap, VecDeque};

use parsewright_support::assertion::Assertion;
use parsewright_support::random::Random;

use crate::byte_set::ByteSet;
use crate::graph::Graph;
use crate::lexer::{Mode, Muncher};
use crate::{Action, Change, Lexer, Outcome, Rule, StateId};

const ATTEMPTS: usize = 24;

/// The most bytes that a walk takes freely before it heads for acceptance.
const MAX_FREE_BYTES: usize = 5;

/// Makes random texts that a lexer reads as given tokens. [`Lexer::sampler`] makes one.
///
/// Each text is scanned before it is given out. It is printable ASCII wherever the rules allow.
///
/// ```
/// use parsewright_automata::Lexer;
///
/// let lexer = Lexer::read("_ = [ ]+ \n NAME = [a-z]+ \n IF = \"if\"")?;
/// let text = lexer.sampler(7).sentence(&["IF", "NAME"]).unwrap();
/// assert!(text.starts_with("if "));
/// assert!(lexer.scan(&text).map(|token| token.unwrap().name).eq(["IF", "NAME"]));
/// # Ok::<(), parsewright_automata::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sampler<'a> {
    lexer: &'a Lexer,
    random: Random,
    graph: Graph,
    incoming: Vec<Vec<(ByteSet, usize)>>,
    /// By rule and alphabet, how many bytes from accepting that rule each state is that can.
    distances: BTreeMap<(usize, ByteSet), BTreeMap<usize, usize>>,
}

/// A match, and the index of an assertion that must hold at its end.
struct Walk {
    text: Vec<u8>,
    holds: Option<usize>,
}

impl Lexer {
    /// A source of sample texts. The same seed and the same requests give the same texts.
    pub fn sampler(&self, seed: u64) -> Sampler<'_> {
        let graph = Graph::of_dfa(&self.machine.dfa);
        Sampler {
            lexer: self,
            random: Random::new(seed),
            incoming: graph.incoming(),
            graph,
            distances: BTreeMap::new(),
        }
    }
}

impl<'a> Sampler<'a> {
    /// A text that lexes as exactly one token, of the kind with this name.
    ///
    /// `None` if none was found: no rule gives the token, or it needs other tokens around it.
    pub fn token(&mut self, name: &str) -> Option<String> {
        self.sentence(&[name])
    }

    /// A text that lexes as exactly the tokens with these names, with a blank between them where
    /// the lexer skips one. `None` if none was found.
    pub fn sentence(&mut self, names: &[impl AsRef<str>]) -> Option<String> {
        let lexer = self.lexer;
        let kinds = names
            .iter()
            .map(|name| lexer.kinds.by_name.get(name.as_ref()).copied());
        let kinds: Vec<usize> = kinds.collect::<Option<_>>()?;
        (0..ATTEMPTS).find_map(|attempt| {
            let text = String::from_utf8(self.attempt(&kinds, attempt > 0)?).ok()?;
            // A token that an `<<EOF>>` rule adds has no text, and cannot be helped.
            let tokens = lexer
                .scan(&text)
                .filter(|item| !matches!(item, Ok(token) if token.span.start == text.len()));
            let found = tokens.map(|item| item.ok()?.kind);
            found.eq(kinds.iter().copied().map(Some)).then_some(text)
        })
    }

    fn attempt(&mut self, kinds: &[usize], vary: bool) -> Option<Vec<u8>> {
        let (mut text, mut mode) = (Vec::new(), self.lexer.initial_mode());
        let mut context = Vec::new();
        for (index, &kind) in kinds.iter().enumerate() {
            let (rules, first) = self.route(&mode, kind)?;
            // The next token may be the very text that a trailing context wants.
            let abuts = context
                .first()
                .is_some_and(|byte: &u8| !byte.is_ascii_whitespace())
                && !(vary && self.random.below(2) == 0);
            if index > 0 && !abuts {
                let wants_line = rules[0].at_line_start || context == b"\n";
                text.extend(self.separator(mode.condition, wants_line, vary));
            }
            for (step, rule) in rules.iter().enumerate() {
                let first = first.filter(|_| step + 1 == rules.len());
                context = self.append(rule, first, &mut text, &mut mode)?;
            }
        }
        text.extend(context);
        while mode.is_unclosed() {
            let closer = self.lexer.rules().iter().find(|rule| {
                rule.action == Action::new(vec![Change::Pop], Outcome::Skip)
                    && rule.conditions.contains(&mode.condition)
            })?;
            self.append(closer, None, &mut text, &mut mode)?;
        }
        Some(text)
    }

    /// Adds a match of `rule` to `text`, and gives the trailing context or lookahead that must follow.
    fn append(
        &mut self,
        rule: &Rule,
        first: Option<u8>,
        text: &mut Vec<u8>,
        mode: &mut Mode,
    ) -> Option<Vec<u8>> {
        let machine = &self.lexer.machine;
        let at_line_start = text.last().is_none_or(|&byte| byte == b'\n');
        let start = machine.starts[mode.condition][usize::from(at_line_start)];
        let Walk {
            text: mut piece,
            holds,
        } = self.walk(start, rule.number - 1, first)?;
        let mut context = piece.split_off(machine.cut(rule, &mut Muncher::default(), &piece, 0));
        match holds.map(|index| machine.dfa.assertions[index]) {
            Some(Assertion::LineEnd) => context.push(b'\n'),
            Some(Assertion::Ahead(start)) => {
                let walk = self.walk(start as usize, machine.owner_of(start as usize), None);
                context = walk.map_or(context, |walk| walk.text);
            }
            _ => {}
        }
        text.extend(piece);
        mode.apply(&rule.action.changes)?;
        Some(context)
    }

    /// The rules to match for a token: skipped ones that change the start condition, if need be,
    /// and then one that gives it. For `return yytext[0]`, also the byte to start with.
    fn route(&mut self, mode: &Mode, kind: usize) -> Option<(Vec<&'a Rule>, Option<u8>)> {
        let lexer = self.lexer;
        let byte = (0..=255).find(|&byte| lexer.kinds.of_byte[usize::from(byte)] == Some(kind));
        let mut seen = vec![mode.condition];
        let mut pending = VecDeque::from([(mode.clone(), Vec::new())]);
        while let Some((mode, path)) = pending.pop_front() {
            let mut choices = Vec::new();
            for rule in lexer
                .rules()
                .iter()
                .filter(|rule| rule.head.is_some() && rule.conditions.contains(&mode.condition))
            {
                let first = match rule.action.outcome {
                    Outcome::FirstByte if byte.is_some() => byte,
                    Outcome::Skip if !rule.action.changes.is_empty() => {
                        let mut next = mode.clone();
                        if next.apply(&rule.action.changes).is_some()
                            && !seen.contains(&next.condition)
                        {
                            seen.push(next.condition);
                            pending.push_back((next, [&path[..], &[rule]].concat()));
                        }
                        continue;
                    }
                    _ if lexer.kinds.of_rule[rule.number - 1] == Some(kind) => None,
                    _ => continue,
                };
                let start = lexer.machine.starts[mode.condition][usize::from(rule.at_line_start)];
                if self.walk(start, rule.number - 1, first).is_some() {
                    choices.push((rule, first));
                }
            }
            // A rule with no context to satisfy is the surer way.
            if choices
                .iter()
                .any(|(rule, _)| !rule.at_line_start && rule.cuts.is_empty())
            {
                choices.retain(|(rule, _)| !rule.at_line_start && rule.cuts.is_empty());
            }
            if !choices.is_empty() {
                let (rule, first) = self.random.pick(&choices);
                return Some(([&path[..], &[rule]].concat(), first));
            }
        }
        None
    }

    /// A blank that the lexer skips in `condition`.
    fn separator(&mut self, condition: usize, wants_line: bool, vary: bool) -> Option<u8> {
        let machine = &self.lexer.machine;
        let is_skipped = |&byte: &u8| {
            let state = machine
                .dfa
                .next(machine.start(machine.starts[condition][0]), byte);
            let action = state
                .and_then(|state| machine.winner(state))
                .map(|index| &self.lexer.rules()[index].action);
            action
                .is_some_and(|action| action.outcome == Outcome::Skip && action.changes.is_empty())
        };
        let order = if wants_line || (vary && self.random.below(2) == 0) {
            b"\n \t"
        } else {
            b" \n\t"
        };
        order.iter().copied().find(is_skipped)
    }

    /// A text of at least one byte that leads from a start to a state where a rule wins.
    fn walk(&mut self, start: usize, rule: usize, first: Option<u8>) -> Option<Walk> {
        let mut printable = ByteSet::default();
        printable.insert(b' ', b'~');
        [printable, ByteSet::ASCII, ByteSet::ALL]
            .into_iter()
            .find_map(|alphabet| self.walk_within(alphabet, start, rule, first))
    }

    fn walk_within(
        &mut self,
        alphabet: ByteSet,
        start: usize,
        rule: usize,
        first: Option<u8>,
    ) -> Option<Walk> {
        let machine = &self.lexer.machine;
        let distances = self.distances.entry((rule, alphabet)).or_insert_with(|| {
            let goals = (0..self.graph.states.len())
                .filter(|&state| machine.winner(StateId::new(state)) == Some(rule));
            distances(&self.incoming, goals, alphabet)
        });
        let (mut state, mut text) = (machine.start(start).index(), Vec::new());
        let mut holds = None;
        let wandering = 1 + self.random.below(MAX_FREE_BYTES);
        loop {
            let distance = distances.get(&state).copied();
            let helps = |target| {
                distances
                    .get(&target)
                    .is_some_and(|&next| text.len() < wandering || Some(next) < distance)
            };
            if let Some((assertion, [no, yes])) = self.graph.states[state].question {
                (state, holds) = if helps(no) {
                    (no, holds)
                } else {
                    (yes, Some(assertion))
                };
                continue;
            }
            let allowed = first
                .filter(|_| text.is_empty())
                .map_or(alphabet, |byte| ByteSet::of(&[byte]));
            let mut steps = Vec::new();
            for &(set, target) in &self.graph.states[state].edges {
                if helps(target) {
                    steps.extend(
                        set.without(ByteSet::ALL.without(allowed))
                            .bytes()
                            .into_iter()
                            .map(|byte| (byte, target)),
                    );
                }
            }
            if steps.is_empty() {
                return (distance == Some(0) && !text.is_empty()).then_some(Walk { text, holds });
            }
            // Mostly small letters and digits, which read best.
            let plain =
                |(byte, _): &(u8, usize)| byte.is_ascii_lowercase() || byte.is_ascii_digit();
            if steps.iter().any(plain) && self.random.below(4) > 0 {
                steps.retain(plain);
            }
            let byte;
            (byte, state) = self.random.pick(&steps);
            text.push(byte);
            holds = None;
        }
    }
}

/// Searches backwards from `goals`, breadth first, along edges with a byte of `alphabet`, and
/// along the answers to assertions. Whether those come true is left to the scan of the whole text.
fn distances(
    incoming: &[Vec<(ByteSet, usize)>],
    goals: impl Iterator<Item = usize>,
    alphabet: ByteSet,
) -> BTreeMap<usize, usize> {
    let mut pending: VecDeque<_> = goals.map(|goal| (goal, 0)).collect();
    let mut distances: BTreeMap<_, _> = pending.iter().copied().collect();
    while let Some((state, distance)) = pending.pop_front() {
        for &(set, source) in &incoming[state] {
            if (set.is_empty() || set.without(alphabet) != set) && !distances.contains_key(&source)
            {
                distances.insert(source, distance + 1);
                pending.push_back((source, distance + 1));
            }
        }
    }
    distances
}

//! From terminals back to text that the lexer reads as those terminals.

use std::{boxed::Box, format, string::String, vec, vec::Vec};

use super::{
    Parser, SetupError,
    automata::{Dfa, Nfa, Options, Outcome, Pattern, StateId},
    grammar::{Generator, Terminal, random::Random},
    input,
    vocabulary::Binding,
};

/// How many texts are tried for one token, and how many times a sentence is begun.
const TRIES: usize = 40;
const RESTARTS: usize = 4;
/// After this many random characters a token is ended by the shortest way.
const LONGEST_WALK: usize = 6;
const SEPARATORS: [&str; 4] = [" ", "\n", "\t", ""];

/// Writes sentences as input for a [`Parser`], with random text for names and numbers.
#[derive(Clone, Debug)]
pub struct Speller<'a> {
    parser: &'a Parser,
    random: Random,
    /// By terminal, once it has been needed.
    sources: Vec<Option<Vec<Source>>>,
}

#[derive(Clone, Debug)]
enum Source {
    Literal(String),
    /// An automaton, and how far each state is from accepting.
    Walk(Box<Dfa>, Vec<usize>),
}

impl Parser {
    /// A speller whose random choices `seed` fixes.
    pub fn speller(&self, seed: u64) -> Speller<'_> {
        Speller {
            parser: self,
            random: Random::new(seed),
            sources: vec![None; self.grammar().terminals().len()],
        }
    }

    /// Endless random sentences of at most `max_length` tokens, as text; none if the grammar has
    /// no sentence so short. Where precedence or a conflict removed actions, a few may not parse.
    ///
    /// ```
    /// use parsewright::lab::{Parser, lr::Algorithm};
    ///
    /// let parser = Parser::read("%token N\n%%\ns: N | '(' s s ')';", Algorithm::Lalr)?
    ///     .read_lexer("%%\n[0-9]+ return N;\n[()] return *yytext;\n\" \" ;")?;
    /// for text in parser.sentences(7, 20).take(10) {
    ///     assert!(parser.parse(&text?).errors().is_empty());
    /// }
    /// # Ok::<(), parsewright::lab::SetupError>(())
    /// ```
    pub fn sentences(
        &self,
        seed: u64,
        max_length: usize,
    ) -> impl Iterator<Item = Result<String, SetupError>> {
        let (mut generator, mut speller) =
            (Generator::new(self.grammar(), seed), self.speller(seed));
        std::iter::from_fn(move || Some(speller.spell(&generator.sentence(max_length)?)))
    }
}

impl Speller<'_> {
    /// Text whose tokens are exactly `sentence`. Without a lexer, that is their names.
    ///
    /// # Errors
    /// If no such text is found: the lexer never gives a token, or builds it with several rules.
    pub fn spell(&mut self, sentence: &[Terminal]) -> Result<String, SetupError> {
        let parser = self.parser;
        let name = |&terminal: &Terminal| parser.grammar().name(terminal);
        let Some(binding) = &parser.binding else {
            return Ok(sentence.iter().map(name).collect::<Vec<_>>().join(" "));
        };
        let mut stuck = None;
        for _ in 0..RESTARTS {
            match self.attempt(binding, sentence) {
                Ok(text) if self.reads_as(&text, sentence, false) => return Ok(text),
                Ok(_) => {}
                Err(index) => stuck = Some(index),
            }
        }
        Err(SetupError::new(match stuck {
            Some(index) => format!(
                "found no text that the lexer reads as {}",
                name(&sentence[index])
            ),
            None => "found no text that the lexer reads as the whole sentence".into(),
        }))
    }

    /// The text, or the index of the token that could not be written.
    fn attempt(&mut self, binding: &Binding, sentence: &[Terminal]) -> Result<String, usize> {
        let mut text = String::new();
        // The offset and index of the last token that reads right when scanning starts at it. Only
        // what follows is scanned again: one token, except within a start condition.
        let mut anchor = (0, 0);
        'tokens: for (index, &terminal) in sentence.iter().enumerate() {
            let end = text.len();
            for _ in 0..TRIES {
                let word = self.word(binding, terminal).ok_or(index)?;
                for separator in (index == 0).then_some("").into_iter().chain(SEPARATORS) {
                    text.truncate(end);
                    text.extend([separator, &word]);
                    if self.reads_as(&text[anchor.0..], &sentence[anchor.1..=index], true) {
                        if self.reads_as(&word, &[terminal], true) {
                            anchor = (end + separator.len(), index);
                        }
                        continue 'tokens;
                    }
                }
            }
            return Err(index);
        }
        Ok(text)
    }

    /// With `open`, the lexer may complain at the end, where more is to come.
    fn reads_as(&self, text: &str, terminals: &[Terminal], open: bool) -> bool {
        let mut items = input::read(self.parser, text.as_bytes());
        items.pop_if(|last| open && last.as_ref().is_err_and(|error| error.span().is_empty()));
        let found = items
            .iter()
            .map(|item| item.as_ref().ok().map(|(terminal, _)| terminal));
        found.eq(terminals.iter().map(Some))
    }

    fn word(&mut self, binding: &Binding, terminal: Terminal) -> Option<String> {
        let sources =
            self.sources[terminal.index()].get_or_insert_with(|| sources(binding, terminal));
        Some(match sources.get(self.random.below(sources.len()))? {
            Source::Literal(text) => text.clone(),
            Source::Walk(dfa, distances) => walk(dfa, distances, &mut self.random),
        })
    }
}

fn sources(binding: &Binding, terminal: Terminal) -> Vec<Source> {
    let mut sources = Vec::new();
    let kinds = binding.lexer.kinds().iter().zip(&binding.terminals);
    for (kind, _) in kinds.filter(|&(_, &bound)| bound == Some(terminal)) {
        sources.extend(kind.literal.clone().map(Source::Literal));
        let rules = binding
            .lexer
            .rules()
            .iter()
            .filter(|rule| match &rule.action().outcome {
                Outcome::Token(name) => kind.literal.is_none() && *name == kind.name,
                Outcome::Character(byte) => {
                    kind.literal.as_deref().map(str::as_bytes) == Some(&[*byte])
                }
                _ => false,
            });
        sources.extend(rules.filter_map(|rule| automaton(&rule.regex()?)));
    }
    sources
}

fn automaton(regex: &str) -> Option<Source> {
    let pattern = Pattern::regex(regex, Options::new().bytes(true)).ok()?;
    let dfa = Dfa::new(&Nfa::new(&[pattern]).ok()?).ok()?;
    // Breadth-first: forwards to find the states and edges, then backwards from those that accept.
    let mut sources = vec![Vec::new(); dfa.state_count()];
    let (mut states, mut head) = (vec![dfa.start()], 0);
    while let Some(&state) = states.get(head) {
        for target in (0..=u8::MAX).filter_map(|byte| dfa.next(state, byte)) {
            let from: &mut Vec<StateId> = &mut sources[target.index()];
            states.extend((from.is_empty() && target != dfa.start()).then_some(target));
            from.extend((from.last() != Some(&state)).then_some(state));
        }
        head += 1;
    }
    states.retain(|&state| dfa.accept(state).is_some());
    let mut distances = vec![usize::MAX; dfa.state_count()];
    states.iter().for_each(|state| distances[state.index()] = 0);
    head = 0;
    while let Some(&state) = states.get(head) {
        for &source in &sources[state.index()] {
            if distances[source.index()] == usize::MAX {
                distances[source.index()] = distances[state.index()] + 1;
                states.push(source);
            }
        }
        head += 1;
    }
    (distances[dfa.start().index()] != usize::MAX).then_some(Source::Walk(dfa.into(), distances))
}

/// A random text that `dfa` accepts, in visible ASCII where it can be.
fn walk(dfa: &Dfa, distances: &[usize], random: &mut Random) -> String {
    let length = 1 + random.below(LONGEST_WALK);
    let (mut bytes, mut state) = (Vec::new(), dfa.start());
    loop {
        let bound = if bytes.len() < length {
            usize::MAX
        } else {
            distances[state.index()]
        };
        let edges = (0..=u8::MAX).filter_map(|byte| Some((byte, dfa.next(state, byte)?)));
        let mut edges: Vec<_> = edges
            .filter(|(_, next)| distances[next.index()] < bound)
            .collect();
        if distances[state.index()] == 0 || edges.iter().any(|(byte, _)| byte.is_ascii_graphic()) {
            edges.retain(|(byte, _)| byte.is_ascii_graphic());
        }
        let Some(&(byte, next)) = edges.get(random.below(edges.len())) else {
            return String::from_utf8_lossy(&bytes).into_owned();
        };
        bytes.push(byte);
        state = next;
    }
}

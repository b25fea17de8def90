//! From terminals back to text that the lexer reads as those terminals.

use std::{format, string::String, vec, vec::Vec};

use super::{
    Parser, SetupError,
    automata::Sampler,
    grammar::{Generator, Grammar, Terminal, random::Random},
};

/// How many times the lexer's tokens are chosen afresh, where several stand for one terminal.
const ATTEMPTS: usize = 4;

/// Writes sentences as input for a [`Parser`], with random text for names and numbers.
///
/// It maps terminals to the lexer's tokens, for which a [`Sampler`] finds the text.
#[derive(Clone, Debug)]
pub struct Speller<'a> {
    grammar: &'a Grammar,
    sampler: Option<Sampler<'a>>,
    /// The lexer's names for each terminal.
    kinds: Vec<Vec<&'a str>>,
    /// The token for the end of the input, which has no text.
    end: Option<Terminal>,
    random: Random,
}

impl Parser {
    /// A speller whose random choices `seed` fixes.
    pub fn speller(&self, seed: u64) -> Speller<'_> {
        let mut kinds = vec![Vec::new(); self.grammar().terminals().len()];
        if let Some(binding) = &self.binding {
            for (kind, terminal) in binding.lexer.kinds().iter().zip(&binding.terminals) {
                if let Some(terminal) = terminal {
                    kinds[terminal.index()].push(&*kind.name);
                }
            }
        }
        Speller {
            grammar: self.grammar(),
            sampler: self.lexer().map(|lexer| lexer.sampler(seed)),
            kinds,
            end: self.vocabulary.end_token(),
            random: Random::new(seed),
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
    /// If no such text is found, as when the lexer never gives one of the tokens.
    pub fn spell(&mut self, sentence: &[Terminal]) -> Result<String, SetupError> {
        let Self {
            grammar,
            sampler,
            kinds,
            end,
            random,
        } = self;
        let Some(sampler) = sampler else {
            let names: Vec<_> = sentence
                .iter()
                .map(|&terminal| grammar.name(terminal))
                .collect();
            return Ok(names.join(" "));
        };
        let mut sentence = sentence.to_vec();
        sentence.retain(|&terminal| Some(terminal) != *end);
        let mut sample = |sentence: &[Terminal]| {
            (0..ATTEMPTS).find_map(|_| {
                let choices = sentence.iter().map(|terminal| &kinds[terminal.index()]);
                let names = choices.map(|names| names.get(random.below(names.len())));
                sampler.sentence(&names.collect::<Option<Vec<_>>>()?)
            })
        };
        sample(&sentence).ok_or_else(|| {
            let mut terminals = sentence.clone();
            terminals.sort_unstable();
            terminals.dedup();
            let culprit = terminals
                .into_iter()
                .find(|&terminal| sample(&[terminal]).is_none());
            let what = culprit.map_or("the whole sentence", |terminal| grammar.name(terminal));
            SetupError::new(format!("found no text that the lexer reads as {what}"))
        })
    }
}

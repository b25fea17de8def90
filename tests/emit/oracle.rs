//! The interpreter as the judge of a compiled parser.

use parsewright::Error;
use parsewright::lab::grammar::{Generator, GrammarFile};
use parsewright::lab::{Parser, lr::Algorithm};

/// The parser, and whether it follows every reading.
pub struct Oracle(Parser, bool);

impl Oracle {
    pub fn new(grammar: &str, lexer: Option<&str>) -> Self {
        let file = GrammarFile::read(grammar).unwrap().reduced().unwrap();
        let parser = Parser::from_file(&file, Algorithm::for_file(&file)).unwrap();
        Self(
            lexer
                .into_iter()
                .fold(parser, |parser, text| parser.read_lexer(text).unwrap()),
            file.is_glr(),
        )
    }

    pub fn accepts(&self, text: &str) -> bool {
        match self.1 {
            true => self.0.readings(text).iter().next().is_some(),
            false => self.0.parse(text).errors().is_empty(),
        }
    }

    /// Compares the verdicts on `count` seeded sentences, and on each with one character removed.
    /// Each verdict must come more than `least` times.
    pub fn compare(&self, count: usize, least: usize, parse: impl Fn(&str) -> Result<(), Error>) {
        let (mut generator, mut speller) = (Generator::new(self.0.grammar(), 1), self.0.speller(1));
        let mut verdicts = [0, 0];
        for round in 0..count {
            let sentence = generator.sentence(12 + round % 20).unwrap();
            let Ok(text) = speller.spell(&sentence) else {
                continue;
            };
            let mut damaged = text.clone();
            if let Some((at, _)) = text.char_indices().cycle().nth(round) {
                damaged.remove(at);
            }
            for text in [text, damaged] {
                let (accepted, compiled) = (self.accepts(&text), parse(&text));
                assert_eq!(compiled.is_ok(), accepted, "{text:?}: {compiled:?}");
                verdicts[usize::from(accepted)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&seen| seen > least), "{verdicts:?}");
    }
}

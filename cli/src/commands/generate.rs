//! `parsewright generate`.

use std::iter;
use std::path::PathBuf;

use parsewright::lab::grammar::{Generator, Terminal};
use parsewright::lab::{Parser, lr::Algorithm};

use crate::console::{Console, Failure};
use crate::format::Format;
use crate::json::{self, object};
use crate::load::{GrammarPath, LoadedLexer, plural};
use crate::message::Message;

/// The most tokens of a sentence unless another bound is given, or the grammar needs more.
const USUAL_LENGTH: usize = 30;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarPath,
    /// Write text that this lexer reads, instead of token names
    #[arg(long, short)]
    lexer: Option<PathBuf>,
    /// How many sentences
    #[arg(long, short = 'n', value_name = "N", default_value_t = 10)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    count: u32,
    /// The most tokens in a sentence [default: 30, or what the shortest needs]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Instead of random sentences, a small set that uses every production
    #[arg(long, conflicts_with_all = ["count", "max_length"])]
    cover: bool,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[]))]
    format: Format,
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let loaded = self.grammar.reduced()?;
        console.tell_all(&loaded.warnings());
        let fault = |text: String| Message::error(text).about(&loaded.source);
        let sentences = self
            .sentences(Generator::new(loaded.grammar(), self.seed))
            .map_err(fault)?;
        let mut parser = Parser::from_file(&loaded.file, Algorithm::Lalr)
            .map_err(|error| fault(error.to_string()))?;
        if let Some(path) = &self.lexer {
            let warnings;
            (parser, warnings) = LoadedLexer::read(path)?.attach(parser)?;
            console.tell_all(&warnings);
        }
        let (mut speller, mut records) = (parser.speller(self.seed), Vec::new());
        for sentence in sentences {
            let text = speller.spell(&sentence).map_err(Message::error)?;
            match self.format {
                Format::Json => records
                    .push(object! { tokens: json::names(loaded.grammar(), sentence), text: text }),
                _ => console.print(format_args!("{text}\n"))?,
            }
        }
        match self.format {
            Format::Json => console.print_json(&records),
            _ => Ok(()),
        }
    }

    fn sentences(
        &self,
        mut generator: Generator,
    ) -> Result<Box<dyn Iterator<Item = Vec<Terminal>>>, String> {
        let shortest = generator.shortest_length();
        let shortest = shortest.ok_or("every sentence of the grammar needs `error`")?;
        if self.cover {
            let sentences = generator.covering().map_err(|error| error.to_string())?;
            return Ok(Box::new(sentences.into_iter()));
        }
        let most = self.max_length.unwrap_or(shortest.max(USUAL_LENGTH));
        let most = most.min(Generator::MAX_LENGTH);
        if shortest > most {
            let length = plural(shortest, "token");
            return Err(format!(
                "the shortest sentence has {length}, which is over the bound of {most}"
            ));
        }
        let sentences = iter::from_fn(move || generator.sentence(most));
        Ok(Box::new(sentences.take(self.count as usize)))
    }
}

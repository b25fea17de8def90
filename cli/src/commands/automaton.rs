//! `parsewright automaton`.

use std::path::PathBuf;

use clap::ValueEnum;
use parsewright::lab::automata::{self, Diagram, Limits, Options, Pattern};

use crate::console::{Console, Failure};
use crate::format::Format;
use crate::json;
use crate::load::LoadedLexer;
use crate::message::Message;
use crate::source::Source;

#[derive(clap::Args)]
pub struct Arguments {
    /// A lex or flex file, or lines of `name = regex`
    #[arg(required_unless_present = "regex")]
    lexer: Option<PathBuf>,
    /// One pattern instead, in the syntax of the regex crate
    #[arg(
        long,
        short,
        value_name = "PATTERN",
        conflicts_with = "lexer",
        allow_hyphen_values = true
    )]
    regex: Option<String>,
    /// Which automaton
    #[arg(long, short, default_value = "minimal")]
    stage: Stage,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[Format::Csv, Format::Dot]))]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// Thompson's construction
    Nfa,
    /// The subset construction, with each state's NFA states
    Dfa,
    /// Hopcroft's minimisation, with each state's DFA states
    Minimal,
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let stage = match self.stage {
            Stage::Nfa => automata::Stage::Nfa,
            Stage::Dfa => automata::Stage::Dfa,
            Stage::Minimal => automata::Stage::Minimal,
        };
        let diagram = match &self.lexer {
            Some(path) => {
                let LoadedLexer { source, lexer } = LoadedLexer::read_aloud(path, console)?;
                lexer
                    .diagram(stage)
                    .map_err(|error| Message::error(error).about(&source))
            }
            None => of_pattern(&self.regex.unwrap_or_default(), stage),
        }?;
        match self.format {
            Format::Json => console.print_json(&json::diagram(&diagram)),
            Format::Csv => console.print(diagram.csv()),
            Format::Dot => console.print(diagram.dot()),
            _ => console.print(diagram),
        }
    }
}

fn of_pattern(regex: &str, stage: automata::Stage) -> Result<Diagram, Message> {
    Pattern::regex(regex, Options::new())
        .and_then(|pattern| Diagram::new(&pattern, stage, Limits::new()))
        .map_err(|error| {
            let span = error.span().unwrap_or(0..regex.len());
            Message::error(error.message()).at(&Source::new("<regex>", regex), span)
        })
}

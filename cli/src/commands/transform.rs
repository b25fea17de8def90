//! `parsewright transform`.

use clap::ValueEnum;
use parsewright::lab::grammar::{Grammar, TooLarge};

use crate::console::{Console, Failure};
use crate::format::Format;
use crate::json::{self, object};
use crate::load::GrammarPath;
use crate::message::Message;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarPath,
    /// What to do, in order; with none, the grammar is printed as it was read
    #[arg(value_name = "STEP")]
    steps: Vec<Step>,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[]))]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Step {
    /// Drop unproductive and unreachable symbols
    RemoveUseless,
    /// Leave no empty production, but for the start symbol's
    RemoveEmpty,
    /// Leave no production A -> B
    RemoveUnits,
    /// Remove direct, indirect and hidden left recursion
    RemoveLeftRecursion,
    /// Factor out common prefixes
    LeftFactor,
}

impl Step {
    fn apply(self, grammar: &Grammar) -> Result<Grammar, TooLarge> {
        match self {
            Self::RemoveUseless => Ok(grammar.remove_useless()),
            Self::RemoveEmpty => grammar.remove_empty(),
            Self::RemoveUnits => grammar.remove_units(),
            Self::RemoveLeftRecursion => grammar.remove_left_recursion(),
            Self::LeftFactor => Ok(grammar.left_factor()),
        }
    }
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let loaded = self.grammar.whole()?;
        console.tell_all(&loaded.warnings());
        let grammar = (self.steps.iter())
            .try_fold(loaded.grammar().clone(), |grammar, step| {
                step.apply(&grammar)
            })
            .map_err(|error| Message::error(error).about(&loaded.source))?;
        if has_precedence(loaded.grammar()) && !has_precedence(&grammar) {
            let text = "the new rules have no precedence, so they may have new conflicts";
            console.tell(&Message::warning(text).about(&loaded.source));
        }
        match self.format {
            Format::Json => console.print_json(&object! {
                start: grammar.name(grammar.start()),
                productions: json::productions(&grammar),
                text: grammar.to_string(),
            }),
            _ => console.print(grammar),
        }
    }
}

fn has_precedence(grammar: &Grammar) -> bool {
    (grammar.terminals()).any(|terminal| !grammar.precedence(terminal).is_empty())
}

//! `parsewright sets`.

use parsewright::lab::grammar::{Analysis, Sets};
use parsewright::lab::lr::Classes;

use crate::console::{Console, Failure};
use crate::format::Format;
use crate::json::{self, object};
use crate::load::GrammarPath;
use crate::message::Message;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarPath,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[Format::Csv]))]
    format: Format,
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let loaded = self.grammar.whole()?;
        console.tell_all(&loaded.warnings());
        let grammar = loaded.grammar();
        let sets = Sets::new(grammar);
        if self.format == Format::Csv {
            return console.print(sets.csv(grammar));
        }
        let analysis = Analysis::new(grammar);
        // Of the useful rules, as the tables are.
        let classes = Classes::new(&grammar.remove_useless()).inspect_err(|error| {
            let text = format!("the grammar's classes are unknown: {error}");
            console.tell(&Message::warning(text).about(&loaded.source));
        });
        if self.format == Format::Json {
            return console.print_json(&object! {
                sets: json::sets(grammar, &sets),
                analysis: json::analysis(grammar, &analysis),
                classes: classes.as_ref().ok().map(json::classes),
            });
        }
        console.print(format_args!("{}\n{analysis}", sets.display(grammar)))?;
        (classes.iter()).try_for_each(|classes| console.print(format_args!("\n{classes}")))
    }
}

//! `parsewright table`.

use parsewright::lab::grammar::Ll1Table;

use crate::console::{Console, Failure};
use crate::format::Format;
use crate::json;
use crate::load::{Construction, GrammarPath};
use crate::message::Message;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarPath,
    #[command(flatten)]
    construction: Construction,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[Format::Csv]))]
    format: Format,
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let loaded = self.grammar.reduced()?;
        console.tell_all(&loaded.warnings());
        let grammar = loaded.grammar();
        if let Some(analysis) = self.construction.build(&loaded, console)? {
            let (automaton, table) = (analysis.automaton(), analysis.table());
            let unexpected = loaded.warn_of_conflicts(table, console);
            console.reject_if(unexpected);
            return match self.format {
                Format::Json => {
                    console.print_json(&json::table(grammar, table, automaton.algorithm()))
                }
                Format::Csv => console.print(table.csv(grammar)),
                _ => console.print(table.display(grammar)),
            };
        }
        let table = Ll1Table::new(grammar);
        if !table.is_ll1() {
            console.reject_if(true);
            console.tell(&Message::warning("the grammar is not LL(1)").about(&loaded.source));
        }
        match self.format {
            Format::Json => console.print_json(&json::ll1_table(&table)),
            Format::Csv => console.print(table.csv()),
            _ => console.print(table),
        }
    }
}

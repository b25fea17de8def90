//! `parsewright states`.

use parsewright::lab::lr::StateId;

use crate::console::{Console, Failure};
use crate::format::Format;
use crate::json::{self, List, object};
use crate::load::{Construction, GrammarPath};
use crate::message::Message;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarPath,
    #[command(flatten)]
    construction: Construction,
    /// Show only these states
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    state: Vec<usize>,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[Format::Dot]))]
    format: Format,
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        if self.format == Format::Dot && !self.state.is_empty() {
            return Err(Message::error(
                "`--format dot` draws every state, so it takes no `--state`",
            )
            .into());
        }
        let loaded = self.grammar.reduced()?;
        console.tell_all(&loaded.warnings());
        let analysis = self.construction.build(&loaded, console)?.ok_or_else(|| {
            Message::error("an LL(1) parser has no states")
                .help("`parsewright table --algorithm ll1` prints its table")
        })?;
        let (automaton, table) = (analysis.automaton(), analysis.table());
        let count = table.state_count();
        if let Some(state) = self.state.iter().find(|&&state| state >= count) {
            let text = format!("there is no state {state}; the last is {}", count - 1);
            return Err(Message::error(text).into());
        }
        let unexpected = loaded.warn_of_conflicts(table, console);
        console.reject_if(unexpected);
        let (grammar, all) = (loaded.grammar(), automaton.item_sets(loaded.grammar()));
        let is_chosen =
            |state: &StateId| self.state.is_empty() || self.state.contains(&state.index());
        let chosen = || {
            table
                .states()
                .filter(is_chosen)
                .filter_map(|state| all.get(state))
        };
        match self.format {
            Format::Dot => console.print(all.dot()),
            Format::Json => console.print_json(&object! {
                algorithm: json::algorithm(automaton.algorithm()),
                productions: json::productions(grammar),
                states: List(|| chosen().map(|set| json::item_set(grammar, &set))),
            }),
            _ => chosen().enumerate().try_for_each(|(index, set)| {
                console.print(format_args!("{}{set}", if index == 0 { "" } else { "\n" }))
            }),
        }
    }
}

//! `parsewright check`.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use parsewright::lab::grammar::{Ll1Conflict, Ll1Table};
use parsewright::lab::lr::fault::{self, Examples};
use parsewright::lab::lr::{Algorithm, Analysis, ExplainOptions, YaccSource, explain_with};
use parsewright::lab::{Method, Parser};

use crate::conflicts::{self, point};
use crate::console::{Console, Failure, MAX_MESSAGES};
use crate::format::Format;
use crate::json::{self, List, object};
use crate::load::{Construction, GrammarPath, LoadedGrammar, LoadedLexer, plural};
use crate::message::{Level, Message};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarPath,
    #[command(flatten)]
    construction: Construction,
    /// List the conflicts without searching for examples
    #[arg(long)]
    no_examples: bool,
    /// Explain in full the conflicts that the file expects, too
    #[arg(long)]
    explain: bool,
    /// Also check a lexer, and that it has the grammar's tokens
    #[arg(long, short)]
    lexer: Option<PathBuf>,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[]))]
    format: Format,
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let loaded = self.grammar.reduced()?;
        let built = self.construction.build(&loaded, console)?.map(Arc::new);
        let mut warnings = loaded.warnings();
        warnings.extend(loaded.file.unused_terminals().into_iter().map(|terminal| {
            let text = format!(
                "the token `{}` is in no rule",
                loaded.grammar().name(terminal)
            );
            Message::warning(text).at(&loaded.source, loaded.file.symbol_span(terminal))
        }));
        if let Some(path) = &self.lexer {
            let method = built
                .clone()
                .map_or(Algorithm::Lalr.into(), Method::Analysis);
            let parser = Parser::from_file(&loaded.file, method).map_err(Message::error)?;
            warnings.extend(LoadedLexer::read(path)?.attach(parser)?.1);
        }
        match built {
            Some(analysis) => self.lr(&loaded, &analysis, &warnings, console),
            None => self.ll1(&loaded, &warnings, console),
        }
    }

    fn lr(
        &self,
        loaded: &LoadedGrammar,
        analysis: &Analysis,
        warnings: &[Message],
        console: &mut Console,
    ) -> Result<(), Failure> {
        let (automaton, table) = (analysis.automaton(), analysis.table());
        let (grammar, ok) = (loaded.grammar(), loaded.expects(table));
        console.reject_if(!ok);
        let options = ExplainOptions::thorough().examples(!self.no_examples);
        let source = YaccSource::new(&loaded.file);
        let faults = |examples| fault::find(&source, automaton, table, &options, examples);
        if self.format == Format::Json {
            let faults = faults(Examples::All);
            let explain = |fault| json::explanations(&loaded.file, &source, fault);
            return console.print_json(&object! {
                ok: ok,
                algorithm: json::algorithm(automaton.algorithm()),
                rules: grammar.productions().len(),
                states: table.state_count(),
                shift_reduce: table.shift_reduce_count(),
                reduce_reduce: table.reduce_reduce_count(),
                expect: loaded.file.expect(),
                expect_rr: loaded.file.expect_rr(),
                conflicts: List(|| faults.iter().flat_map(explain)),
                warnings: warnings,
            });
        }
        print_some(warnings.iter(), Message::render, console)?;
        if ok && !self.explain {
            for cause in explain_with(grammar, automaton, table, &options.examples(false)) {
                console.print(conflicts::line(loaded, &source, &cause))?;
            }
        } else {
            let level = if ok { Level::Note } else { Level::Error };
            let columns = console.columns();
            for fault in faults(Examples::First) {
                console
                    .print_styled(&conflicts::report(loaded, &source, &fault, level, columns))?;
            }
        }
        console.print(format_args!(
            "{}: {}, {}, {}, {}\n",
            loaded.source.name(),
            automaton.algorithm(),
            plural(grammar.productions().len(), "rule"),
            plural(table.state_count(), "state"),
            loaded.count_conflicts(table),
        ))
    }

    fn ll1(
        &self,
        loaded: &LoadedGrammar,
        warnings: &[Message],
        console: &mut Console,
    ) -> Result<(), Failure> {
        let table = Ll1Table::new(loaded.grammar());
        let rules = loaded.grammar().productions().len();
        console.reject_if(!table.is_ll1());
        if self.format == Format::Json {
            return console.print_json(&object! {
                ok: table.is_ll1(),
                algorithm: "ll1",
                rules: rules,
                states: 0,
                shift_reduce: 0,
                reduce_reduce: 0,
                conflicts: json::ll1_conflicts(&table),
                warnings: warnings,
            });
        }
        print_some(warnings.iter(), Message::render, console)?;
        // The cells that the same productions share have one cause.
        let mut causes: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for conflict in table.conflicts() {
            let cause = (conflict.productions().to_vec(), conflict.kind().to_string());
            causes.entry(cause).or_default().push(conflict);
        }
        let render = |cells: &Vec<Ll1Conflict<'_>>| {
            let (grammar, first) = (loaded.grammar(), &cells[0]);
            let message = Message::error(format!(
                "{} conflict in {} on {}",
                first.kind(),
                grammar.name(first.nonterminal()),
                grammar.names(cells.iter().map(Ll1Conflict::terminal)),
            ));
            point(loaded, message, first.productions(), |_| "")
                .help(first.help())
                .render()
        };
        print_some(causes.values(), render, console)?;
        let verdict = match table.conflicts().count() {
            0 => format!("LL(1), {}, no conflicts", plural(rules, "rule")),
            count => format!(
                "not LL(1), {}, {}",
                plural(rules, "rule"),
                plural(count, "conflict")
            ),
        };
        console.print(format_args!("{}: {verdict}\n", loaded.source.name()))
    }
}

fn print_some<T>(
    mut items: impl Iterator<Item = T>,
    render: impl Fn(T) -> String,
    console: &mut Console,
) -> Result<(), Failure> {
    for item in items.by_ref().take(MAX_MESSAGES) {
        console.print_styled(&render(item))?;
    }
    match items.count() {
        0 => Ok(()),
        rest => {
            let text = format!("{rest} more not shown; `--format json` lists them all");
            console.print_styled(&Message::new(Level::Note, text).render())
        }
    }
}

//! The `parsewright` command. It reads files and prints results; the library does the rest.

mod commands;
mod conflicts;
mod console;
mod encoding;
mod format;
mod json;
mod load;
mod message;
mod readings;
mod source;
mod studio;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgMatches, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand};
use parsewright::lab::grammar::CodePage;

use console::{Console, Failure};
use format::Format;
use message::Message;

/// Check grammars, explain their conflicts, and see each stage of lexing and parsing.
#[derive(Parser)]
#[command(name = "parsewright", version, max_term_width = 100)]
#[command(after_help = "A file named - is standard input.\n\n\
    Exit status: 0 fine; 1 unexpected conflicts or rejected input; \
    2 a file or the call cannot be used.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Write the result to a file
    #[arg(long, short, global = true, value_name = "FILE", display_order = 100)]
    output: Option<PathBuf>,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", display_order = 101)]
    #[arg(default_value = "auto", alias = "colour")]
    color: ColorChoice,
    /// The code page of files that are not UTF-8 or UTF-16, such as gbk [default: a guess]
    #[arg(long, global = true, value_name = "NAME", display_order = 102)]
    #[arg(value_parser = encoding::parse_label)]
    encoding: Option<CodePage>,
    /// Begin CSV with a byte-order mark, which Excel needs to read it as UTF-8
    #[arg(long, global = true, display_order = 103)]
    bom: bool,
}

impl Arguments {
    fn run(self, format: Option<Format>) -> ExitCode {
        let mut console = Console::new(self.output, self.color, format == Some(Format::Json));
        if let Some(page) = self.encoding {
            encoding::CHOSEN.get_or_init(|| page);
        }
        if self.bom && format != Some(Format::Csv) {
            return console.finish(Err(Message::error("`--bom` needs `--format csv`").into()));
        } else if self.bom {
            console.mark_as_utf8();
        }
        let result = self.command.run(&mut console);
        console.finish(result)
    }
}

#[derive(Subcommand)]
enum Command {
    /// Explain a grammar's conflicts with examples, and find its useless symbols
    Check(commands::check::Arguments),
    /// List the tokens of an input
    Lex(commands::lex::Arguments),
    /// Parse an input, and show its tree, trace or derivation
    Parse(commands::parse::Arguments),
    /// Show nullable, FIRST, FOLLOW, left recursion and the grammar's classes
    Sets(commands::sets::Arguments),
    /// Print ACTION and GOTO, or the predictive table
    Table(commands::table::Arguments),
    /// Print the LR item sets, or their graph
    States(commands::states::Arguments),
    /// Print the NFA, DFA or minimal DFA of a lexer or a pattern
    Automaton(commands::automaton::Arguments),
    /// Rewrite a grammar, and print it as BNF
    Transform(commands::transform::Arguments),
    /// Make sentences of a grammar
    Generate(commands::generate::Arguments),
    /// Write a scanner in C, or a grammar and its lexer in Rust
    #[command(subcommand)]
    Emit(commands::emit::Language),
    /// Edit a grammar and watch it parse, in a browser
    Studio(studio::Arguments),
    /// Print a shell's completion script
    Completions(commands::completions::Arguments),
}

impl Command {
    fn run(self, console: &mut Console) -> Result<(), Failure> {
        match self {
            Self::Check(arguments) => arguments.run(console),
            Self::Lex(arguments) => arguments.run(console),
            Self::Parse(arguments) => arguments.run(console),
            Self::Sets(arguments) => arguments.run(console),
            Self::Table(arguments) => arguments.run(console),
            Self::States(arguments) => arguments.run(console),
            Self::Automaton(arguments) => arguments.run(console),
            Self::Transform(arguments) => arguments.run(console),
            Self::Generate(arguments) => arguments.run(console),
            Self::Emit(language) => language.run(console),
            Self::Studio(arguments) => arguments.run(console),
            Self::Completions(arguments) => arguments.run(console, Arguments::command()),
        }
    }
}

fn main() -> ExitCode {
    let parsed = Arguments::command().try_get_matches().and_then(|matches| {
        let arguments = Arguments::from_arg_matches(&matches)?;
        Ok((arguments, format(&matches)))
    });
    match parsed {
        Ok((arguments, format)) => arguments.run(format),
        Err(error) if error.use_stderr() && mentions_json() => {
            let text = error.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default();
            let message = Message::error(cause.trim_start_matches("error: "));
            Console::new(None, ColorChoice::Never, true).finish(Err(message.into()))
        }
        Err(error) => error.exit(),
    }
}

fn format(matches: &ArgMatches) -> Option<Format> {
    match matches.subcommand() {
        Some((_, inner)) => format(inner),
        None => matches.try_get_one("format").ok()?.copied(),
    }
}

/// Whether a call that could not be understood asks for JSON.
fn mentions_json() -> bool {
    let words: Vec<_> = std::env::args_os().collect();
    let is_flag = |word| word == "--format" || word == "-f";
    words.iter().any(|word| word == "--format=json")
        || (words.windows(2)).any(|pair| is_flag(&pair[0]) && pair[1] == "json")
}

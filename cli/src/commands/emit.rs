//! `parsewright emit`.

use std::path::PathBuf;

use parsewright::lab::{RustSource, automata::COptions};

use crate::console::{Console, Failure};
use crate::format::Format;
use crate::json::object;
use crate::load::{GrammarPath, LoadedLexer};
use crate::message::Message;

#[derive(clap::Subcommand)]
pub enum Language {
    /// Write a lexer as one standalone C99 scanner
    C(C),
    /// Write a grammar and its lexer as Rust source for `lexer!` and `grammar!`
    Rust(Rust),
}

#[derive(clap::Args)]
pub struct C {
    /// A lex or flex file, or lines of `name = regex`
    lexer: PathBuf,
    /// Add a `main` that lists a file's tokens, or with --names only their names
    #[arg(long)]
    main: bool,
    /// What the scanner's names start with
    #[arg(long, default_value = "pw")]
    prefix: String,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[]))]
    format: Format,
}

#[derive(clap::Args)]
pub struct Rust {
    #[command(flatten)]
    grammar: GrammarPath,
    /// A lex or flex file, or lines of `name = regex`; without one, only quoted tokens get patterns
    #[arg(long, short)]
    lexer: Option<PathBuf>,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[]))]
    format: Format,
}

impl Language {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let (language, format, source) = match self {
            Self::C(arguments) => ("c", arguments.format, arguments.source(console)?),
            Self::Rust(arguments) => ("rust", arguments.format, arguments.source(console)?),
        };
        match format {
            Format::Json => console.print_json(&object! { language: language, source: source }),
            _ => console.print(source),
        }
    }
}

impl C {
    fn source(&self, console: &mut Console) -> Result<String, Message> {
        let options = COptions::new()
            .main(self.main)
            .prefix(&self.prefix)
            .ok_or_else(|| {
                Message::error(format!(
                    "the prefix `{}` is not a C identifier",
                    self.prefix
                ))
            })?;
        Ok(LoadedLexer::read_aloud(&self.lexer, console)?
            .lexer
            .to_c(&options))
    }
}

impl Rust {
    fn source(&self, console: &mut Console) -> Result<String, Message> {
        let loaded = self.grammar.reduced()?;
        console.tell_all(&loaded.warnings());
        let lexer = self
            .lexer
            .as_ref()
            .map(|path| LoadedLexer::read_aloud(path, console))
            .transpose()?;
        let rust = RustSource::new(&loaded.file, lexer.as_ref().map(|loaded| &loaded.lexer))
            .map_err(|error| Message::error(error).about(&loaded.source))?;
        let mut files = vec![(&loaded.source, rust.grammar_differences())];
        files.extend(
            lexer
                .iter()
                .map(|lexer| (&lexer.source, rust.lexer_differences())),
        );
        for (source, differences) in files {
            let warnings = differences
                .iter()
                .map(|(span, text)| Message::warning(text).at(source, span.clone()));
            console.tell_all(&warnings.collect::<Vec<_>>());
        }
        Ok(rust.to_string())
    }
}

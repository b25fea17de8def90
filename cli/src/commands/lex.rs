//! `parsewright lex`.

use std::fmt;
use std::path::PathBuf;
use std::rc::Rc;

use parsewright::lab::automata::{Lexer, Outcome, Rule, Scanner, Token};
use parsewright::lab::grammar::render::{write_csv_row, write_table};

use crate::console::{Console, Failure, MAX_MESSAGES};
use crate::format::Format;
use crate::json::{self, List};
use crate::load::LoadedLexer;
use crate::message::Message;
use crate::source::Source;

#[derive(clap::Args)]
pub struct Arguments {
    /// A lex or flex file, or lines of `name = regex`
    lexer: PathBuf,
    /// The text to scan
    #[arg(required_unless_present = "rules")]
    input: Option<PathBuf>,
    /// List the lexer's rules instead
    #[arg(long, conflicts_with_all = ["input", "skipped", "bytes"])]
    rules: bool,
    /// Also list skipped text, under the name _
    #[arg(long)]
    skipped: bool,
    /// Scan the input's bytes as they are, even a byte-order mark or UTF-16
    #[arg(long)]
    bytes: bool,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[Format::Csv]))]
    format: Format,
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        let LoadedLexer { source, lexer } = LoadedLexer::read_aloud(&self.lexer, console)?;
        let Some(input) = &self.input else {
            return self.list_rules(&lexer, console);
        };
        let input = Source::read_input(input, Some(&lexer), &source.text(), self.bytes)?;
        console.tell_all(&input.notes());
        let scanner = match self.skipped {
            true => lexer.scan(input.bytes()).with_skipped(),
            false => lexer.scan(input.bytes()),
        };
        let (errors, count) = errors(scanner.clone(), &input);
        console.reject_if(count > 0);
        let tokens = || scanner.clone().flatten();
        let row = |token: Token<'_>| {
            [
                input.line(token.span.start).to_string(),
                token.span.start.to_string(),
                token.span.end.to_string(),
                token.rule.to_string(),
                token.name.to_owned(),
                token.text().into_owned(),
            ]
        };
        let head = ["line", "start", "end", "rule", "name", "text"];
        match self.format {
            Format::Json => console.print_json(&List(|| tokens().map(|token| json::token(&token)))),
            _ => self.print_rows(head, tokens().map(row), console),
        }?;
        if self.format != Format::Json
            && count == 0
            && !input.bytes().is_empty()
            && tokens().next().is_none()
        {
            console.tell(&Message::warning(
                "no rule that matched returns a token; `--skipped` lists their matches",
            ));
        }
        console.tell_all(&errors);
        console.tell_omitted(count);
        Ok(())
    }

    fn list_rules(&self, lexer: &Lexer, console: &mut Console) -> Result<(), Failure> {
        if self.format == Format::Json {
            let rules = || {
                lexer
                    .rules()
                    .iter()
                    .map(|rule| json::lexer_rule(lexer, rule))
            };
            return console.print_json(&List(rules));
        }
        let row = |rule: &Rule| {
            let conditions = rule
                .conditions()
                .iter()
                .map(|&index| &*lexer.conditions()[index]);
            [
                rule.number().to_string(),
                rule.line().to_string(),
                conditions.collect::<Vec<_>>().join(" "),
                match &rule.action().outcome {
                    Outcome::Token(name) => name.clone(),
                    Outcome::Character(byte) => format!("'{}'", byte.escape_ascii()),
                    Outcome::FirstByte => "(its first character)".to_owned(),
                    Outcome::Error => "(an error)".to_owned(),
                    Outcome::End => "(the end)".to_owned(),
                    _ => "_".to_owned(),
                },
                rule.pattern().to_owned(),
            ]
        };
        let head = ["rule", "line", "conditions", "gives", "pattern"];
        self.print_rows(head, lexer.rules().iter().map(row), console)
    }

    fn print_rows<const N: usize>(
        &self,
        head: [&str; N],
        rows: impl Iterator<Item = [String; N]> + Clone,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let rows = [head.map(str::to_owned)].into_iter().chain(rows);
        console.print(fmt::from_fn(|f| match self.format {
            Format::Csv => rows.clone().try_for_each(|row| write_csv_row(f, row)),
            _ => write_table(f, rows.clone()),
        }))
    }
}

/// The first errors, and how many there are in all.
fn errors(scanner: Scanner<'_>, input: &Rc<Source>) -> (Vec<Message>, usize) {
    let mut errors = scanner.filter_map(Result::err);
    let first = errors.by_ref().take(MAX_MESSAGES);
    let first: Vec<_> = first
        .map(|error| Message::error(&error).at(input, error.span()))
        .collect();
    let count = first.len() + errors.count();
    (first, count)
}

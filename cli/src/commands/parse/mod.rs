//! `parsewright parse`.

mod glr;

use std::path::PathBuf;
use std::rc::Rc;
use std::slice;

use anstyle::{AnsiColor, Style};
use clap::ValueEnum;
use parsewright::lab::grammar::{Grammar, Ll1Table, Tree};
use parsewright::lab::lr::Table;
use parsewright::lab::{Method, Parse, Parser, ReadingCount};

use crate::console::{Console, Failure, MAX_MESSAGES};
use crate::format::Format;
use crate::json::{self, List, object};
use crate::load::{Construction, GrammarPath, LoadedGrammar, LoadedLexer};
use crate::message::Message;
use crate::source::Source;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarPath,
    /// The text to parse; without a lexer, token names between spaces
    input: PathBuf,
    /// A lex or flex file, or lines of `name = regex`
    #[arg(long, short)]
    lexer: Option<PathBuf>,
    /// What to print
    #[arg(long, short, default_value = "tree")]
    show: Show,
    #[command(flatten)]
    construction: Construction,
    /// How many readings `--algorithm glr` shows [default: 3]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000))]
    readings: Option<u16>,
    /// Parse with a saved or hand-made LR table, in CSV or JSON
    #[arg(long, conflicts_with_all = ["algorithm", "max_states"])]
    table: Option<PathBuf>,
    /// After errors, show the tree or derivation of the repaired input
    #[arg(long)]
    repair: bool,
    /// Scan the input's bytes as they are, even a byte-order mark or UTF-16
    #[arg(long)]
    bytes: bool,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[Format::Csv, Format::Dot, Format::Svg]))]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Show {
    /// The parse tree; also as dot or svg
    Tree,
    /// Each step, with the stacks and the remaining input; also as csv
    Trace,
    /// The productions in their order of use
    Derivation,
    /// The sentential forms of the leftmost derivation
    Leftmost,
    /// The sentential forms of the rightmost derivation
    Rightmost,
    /// Only the errors
    Nothing,
}

impl Arguments {
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        self.check_format()?;
        let loaded = self.grammar.reduced()?;
        if self.readings.is_some() && !self.is_glr(&loaded) {
            return Err(Message::error("`--readings` needs `--algorithm glr`").into());
        }
        console.tell_all(&loaded.warnings());
        let Some(method) = self.method(&loaded, console)? else {
            return Ok(());
        };
        let mut parser = Parser::from_file(&loaded.file, method)
            .map_err(|error| Message::error(error).about(&loaded.source))?;
        let mut related = loaded.source.text().into_owned();
        if let Some(path) = &self.lexer {
            let lexer = LoadedLexer::read(path)?;
            related += &lexer.source.text();
            let warnings;
            (parser, warnings) = lexer.attach(parser)?;
            console.tell_all(&warnings);
        }
        let input = Source::read_input(&self.input, parser.lexer(), &related, self.bytes)?;
        console.tell_all(&input.notes());
        if self.is_glr(&loaded) {
            return self.run_glr(&parser, &input, console);
        }
        self.report(&parser, &parser.parse(input.bytes()), None, &input, console)
    }

    fn is_glr(&self, loaded: &LoadedGrammar) -> bool {
        self.table.is_none() && self.construction.is_glr(&loaded.file)
    }

    /// Prints one parse, and tells its errors.
    fn report(
        &self,
        parser: &Parser,
        parse: &Parse<'_>,
        count: Option<&ReadingCount>,
        input: &Source,
        console: &mut Console,
    ) -> Result<(), Failure> {
        console.reject_if(!parse.errors().is_empty());
        if self.format == Format::Json {
            return self.print_json(parser.grammar(), slice::from_ref(parse), count, console);
        }
        self.print(parse, self.tree(parse), console)?;
        tell_errors(parse, input, console);
        Ok(())
    }

    /// The tree, unless it is of a repaired input and that was not asked for.
    fn tree<'a>(&self, parse: &'a Parse<'_>) -> Option<&'a Tree> {
        (parse.tree()).filter(|_| self.repair || parse.errors().is_empty())
    }

    fn check_format(&self) -> Result<(), Message> {
        let text = match self.format {
            Format::Csv if self.show != Show::Trace => "`--format csv` needs `--show trace`",
            Format::Dot | Format::Svg if self.show != Show::Tree => {
                "`--format dot` and `--format svg` need `--show tree`"
            }
            _ => return Ok(()),
        };
        Err(Message::error(text))
    }

    /// How to parse, or `None` if conflicts leave no way.
    fn method(
        &self,
        loaded: &LoadedGrammar,
        console: &mut Console,
    ) -> Result<Option<Method>, Message> {
        if let Some(path) = &self.table {
            let read = |source: &Rc<Source>| load_table(loaded.grammar(), source);
            let (source, table) = Source::read_with(path, &loaded.source.text(), read)?;
            console.tell_all(&source.notes());
            return Ok(Some(table.into()));
        }
        if let Some(analysis) = self.construction.build(loaded, console)? {
            if !self.is_glr(loaded) {
                loaded.warn_of_conflicts(analysis.table(), console);
            }
            return Ok(Some(analysis.into()));
        }
        if Ll1Table::new(loaded.grammar()).is_ll1() {
            return Ok(Some(Method::Ll1));
        }
        console.reject_if(true);
        console.tell(
            &Message::error("the grammar is not LL(1)")
                .about(&loaded.source)
                .help("`parsewright check --algorithm ll1` explains the conflicts")
                .help("`parsewright transform GRAMMAR remove-left-recursion left-factor` may remove them"),
        );
        Ok(None)
    }

    fn print(
        &self,
        parse: &Parse<'_>,
        tree: Option<&Tree>,
        console: &mut Console,
    ) -> Result<(), Failure> {
        match (self.show, tree, self.format) {
            (Show::Trace, _, Format::Csv) => console.print(parse.trace().csv()),
            (Show::Trace, ..) => console.print(parse.trace()),
            (Show::Nothing, ..) | (_, None, _) => Ok(()),
            (Show::Tree, Some(tree), Format::Dot) => console.print(tree.dot()),
            (Show::Tree, Some(tree), Format::Svg) => console.print(tree.svg()),
            (Show::Tree, Some(tree), _) => console.print(tree),
            (Show::Derivation, ..) => console.print(parse.derivation()),
            (Show::Leftmost, Some(tree), _) => console.print(tree.leftmost_derivation()),
            (Show::Rightmost, Some(tree), _) => console.print(tree.rightmost_derivation()),
        }
    }

    /// `parses` are the readings that are shown, or else the one parse.
    fn print_json(
        &self,
        grammar: &Grammar,
        parses: &[Parse<'_>],
        count: Option<&ReadingCount>,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let (parse, tree) = (&parses[0], self.tree(&parses[0]));
        let has_trees = count.is_some() && self.show == Show::Tree;
        let readings = || parses.iter().filter(|parse| parse.errors().is_empty());
        let trees = || readings().filter_map(Parse::tree).map(json::tree);
        let trace = (self.show == Show::Trace).then(|| parse.trace());
        let productions = tree.and_then(|tree| match self.show {
            Show::Derivation => Some(parse.productions()),
            Show::Leftmost => Some(tree.predictions().collect()),
            Show::Rightmost => Some(tree.reductions().rev().collect()),
            _ => None,
        });
        let tokens = || parse.tokens().map(json::parsed_token);
        console.print_json(&object! {
            accepted: parse.errors().is_empty(),
            errors: parse.errors(),
            tree: tree.filter(|_| self.show == Show::Tree).map(json::tree),
            derivation: productions.map(|productions| json::derivation(grammar, productions)),
            tokens: trace.as_ref().map(|_| List(tokens)),
            trace: trace.as_ref().map(json::trace),
            readings: count.map(json::reading_count),
            trees: has_trees.then_some(List(trees)),
        })
    }
}

fn load_table(grammar: &Grammar, source: &Rc<Source>) -> Result<Table, Message> {
    let text = source.text();
    let table = if text.trim_start().starts_with('{') {
        json::saved_table_as_csv(grammar, &text)
            .and_then(|csv| Table::from_csv(grammar, &csv).map_err(|error| error.message().into()))
            .map_err(|cause| Message::error(cause).about(source))
    } else {
        Table::from_csv(grammar, &text).map_err(|error| {
            Message::error(error.message()).at(source, source.line_span(error.line()))
        })
    };
    table.map_err(|message| {
        message.help("`parsewright table GRAMMAR --format csv` writes a new table")
    })
}

/// The library draws each error with its repair; the first is followed by the parser's stacks.
fn tell_errors(parse: &Parse<'_>, input: &Source, console: &mut Console) {
    let mut stacks = parse.stacks();
    for error in parse.errors().iter().take(MAX_MESSAGES) {
        let mut text = paint(&error.render_named(input.name(), input.bytes()));
        for line in stacks
            .take()
            .map(|stacks| stacks.to_string())
            .unwrap_or_default()
            .lines()
        {
            text += &format!("  {line}\n");
        }
        console.tell_styled(&text);
    }
    console.tell_omitted(parse.errors().len());
}

/// Gives a drawn error the colours of the other messages.
fn paint(drawing: &str) -> String {
    let bold = Style::new().bold();
    let [red, green, blue] = [
        AnsiColor::BrightRed,
        AnsiColor::BrightGreen,
        AnsiColor::BrightBlue,
    ]
    .map(|color| bold.fg_color(Some(color.into())));
    let line = |line: &str| {
        if let Some(rest) = line.strip_prefix("error") {
            return format!("{red}error{red:#}{bold}{rest}{bold:#}\n");
        }
        let margin = line.len()
            - line
                .trim_start_matches(|c| matches!(c, ' ' | '0'..='9'))
                .len();
        let sign = ["-->", "|", "="]
            .into_iter()
            .find(|sign| line[margin..].starts_with(sign));
        let (gutter, rest) = line.split_at(sign.map_or(0, |sign| margin + sign.len()));
        let style = match gutter.trim() {
            "|" if rest.trim_start().starts_with('+') => green,
            "|" => red,
            _ => Style::new(),
        };
        format!("{blue}{gutter}{blue:#}{style}{rest}{style:#}\n")
    };
    drawing.lines().map(line).collect()
}

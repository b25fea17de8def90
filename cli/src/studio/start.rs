//! What the page can open: the examples, and the files of the command line.

use std::{
    path::Path,
    process,
    time::{SystemTime, UNIX_EPOCH},
};

use clap::ValueEnum;
use parsewright::lab::{grammar::GrammarFile, lr::Algorithm};
use serde::Serialize;
use serde_json::json;

use super::{Arguments, limits::REQUEST_BYTES, protocol::Construction};
use crate::{console::Console, load::Notation, message::Message, source::Source};

#[derive(Serialize)]
struct Seed {
    title: String,
    about: &'static str,
    algorithm: Construction,
    /// The view that shows best what it is about.
    view: &'static str,
    lexer: Document,
    grammar: Document,
    input: Document,
}

#[derive(Clone, Default, Serialize)]
struct Document {
    name: String,
    text: String,
}

/// The files are read here, once. No request reads the disk.
pub fn describe(arguments: &Arguments, console: &mut Console) -> Result<String, Message> {
    let now = SystemTime::now().duration_since(UNIX_EPOCH);
    let launch = format!("{}-{}", now.unwrap_or_default().as_millis(), process::id());
    let start =
        json!({ "launch": launch, "files": files(arguments, console)?, "examples": examples() });
    Ok(start.to_string())
}

fn files(arguments: &Arguments, console: &mut Console) -> Result<Option<Seed>, Message> {
    let mut related = String::new();
    let [grammar, lexer, input] =
        [&arguments.grammar, &arguments.lexer, &arguments.input].map(|path| {
            path.as_deref()
                .map(|path| read(path, &mut related, console))
                .transpose()
        });
    let (mut grammar, lexer, input) = (grammar?, lexer?, input?);
    if let Some((grammar, notation)) = grammar.as_mut().zip(arguments.notation) {
        declare(notation, &mut grammar.text);
    }
    let Some(first) = [&grammar, &lexer, &input].into_iter().flatten().next() else {
        return Ok(None);
    };
    let file = (grammar.as_ref()).and_then(|grammar| GrammarFile::read(&grammar.text).ok());
    Ok(Some(Seed {
        title: first.name.clone(),
        about: "",
        algorithm: Construction::of(file.as_ref().map(Algorithm::for_file).unwrap_or_default()),
        view: if grammar.is_some() { "table" } else { "tokens" },
        lexer: lexer.unwrap_or_default(),
        grammar: grammar.unwrap_or_default(),
        input: input.unwrap_or_default(),
    }))
}

/// Puts the notation into the text, so that it is stored and saved with it. Yacc shows by its `%%`.
fn declare(notation: Notation, text: &mut String) {
    let Some(name) = notation
        .to_possible_value()
        .filter(|_| !matches!(notation, Notation::Yacc))
    else {
        return;
    };
    let end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let rest =
        (text.split_inclusive('\n')).filter(|line| !line.trim_start().starts_with("%notation"));
    *text = format!(
        "%notation {}{end}{}",
        name.get_name(),
        String::from_iter(rest)
    );
}

/// `related` gathers the texts so far, whose characters help to tell the next one's code page.
fn read(path: &Path, related: &mut String, console: &mut Console) -> Result<Document, Message> {
    let source = Source::read_to_show(path, related)?;
    console.tell_all(&source.notes());
    *related += &source.text();
    if source.bytes().len() > REQUEST_BYTES {
        let text = format!("the studio takes at most {} MB", REQUEST_BYTES >> 20);
        return Err(Message::error(text).about(&source));
    }
    Ok(Document {
        name: path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into(),
        text: source.text().into(),
    })
}

/// A file of the repository's `examples`, of which `studio/examples` has copies for the package.
macro_rules! example {
    ($name:literal) => {
        Document {
            name: $name.into(),
            text: include_str!(concat!("../../studio/examples/", $name)).into(),
        }
    };
}

fn examples() -> Vec<Seed> {
    use Construction::{Lalr, Ll1, Lr1, Slr};
    let seed = |title: &str, about, algorithm, view, [lexer, grammar, input]: [Document; 3]| Seed {
        title: title.into(),
        about,
        algorithm,
        view,
        lexer,
        grammar,
        input,
    };
    let arithmetic = |grammar| {
        [
            example!("expression.lex"),
            grammar,
            example!("expression.txt"),
        ]
    };
    let by_names = |grammar, input: &str| {
        let input = Document {
            name: String::new(),
            text: format!("{input}\n"),
        };
        [Document::default(), grammar, input]
    };
    vec![
        seed(
            "Expressions",
            "The Dragon Book's expression grammar",
            Slr,
            "stepper",
            arithmetic(example!("expression.bnf")),
        ),
        seed(
            "C-like",
            "A small C, as yacc and lex files",
            Lr1,
            "tree",
            [
                example!("clike.l"),
                example!("clike.y"),
                example!("calls.c"),
            ],
        ),
        seed(
            "Tiny",
            "Louden's Tiny, which the transforms make LL(1)",
            Lalr,
            "tree",
            [
                example!("tiny.lex"),
                example!("tiny.bnf"),
                example!("factorial.tiny"),
            ],
        ),
        seed(
            "Predictive",
            "Expressions for an LL(1) parser",
            Ll1,
            "stepper",
            arithmetic(example!("predictive.bnf")),
        ),
        seed(
            "Dangling else",
            "An ambiguous grammar",
            Lalr,
            "conflicts",
            by_names(
                example!("dangling-else.bnf"),
                "if condition then if condition then other else other",
            ),
        ),
        seed(
            "Precedence",
            "Conflicts that %left settles",
            Lalr,
            "conflicts",
            arithmetic(example!("ambiguous.y")),
        ),
        seed(
            "Not SLR",
            "LALR(1), but not SLR(1)",
            Slr,
            "table",
            by_names(example!("assignment.bnf"), "* id = id"),
        ),
        seed(
            "Not LALR",
            "LR(1), but not LALR(1)",
            Lalr,
            "conflicts",
            by_names(example!("mysterious.bnf"), "a c d"),
        ),
        seed(
            "Pairs",
            "Ten LR(1) states, which LALR(1) merges into seven",
            Lr1,
            "states",
            by_names(example!("pairs.bnf"), "c c d d"),
        ),
    ]
}

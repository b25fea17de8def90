//! Lua files, and seeded one-token mutations of them. The repair benchmark shares this module.

use crate::syntax::{Block, token::Token};
use parsewright::Span;
use parsewright::lab::grammar::random::Random;
use std::path::{Path, PathBuf};
use std::{fs, io};

pub struct File {
    pub path: PathBuf,
    pub text: Vec<u8>,
    pub tokens: Vec<Span>,
}

impl File {
    pub fn new(path: PathBuf, text: Vec<u8>) -> Self {
        let tokens = Token::lexer(&text)
            .flatten()
            .map(|(_, span)| span)
            .collect();
        Self { path, text, tokens }
    }
}

/// The `.lua` and `.nse` files under `folder`, in order.
pub fn read(folder: &Path) -> io::Result<Vec<File>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            files.extend(read(&path)?);
        } else if path
            .extension()
            .is_some_and(|end| end == "lua" || end == "nse")
        {
            let text = fs::read(&path)?;
            files.push(File::new(path, text));
        }
    }
    Ok(files)
}

/// A text for each terminal of the grammar but the end, in order.
pub fn spellings() -> Vec<String> {
    let grammar = Block::rules().grammar();
    let spell = |terminal| match grammar.name(terminal) {
        "Name" => "x",
        "Number" => "1",
        "String" => "'s'",
        literal => literal.trim_matches('"'),
    };
    grammar
        .terminals()
        .skip(1)
        .map(spell)
        .map(String::from)
        .collect()
}

/// Files with one token deleted, inserted or replaced. Each file is as likely as any other, and so
/// is each terminal to come in. Some file must have a token.
pub fn mutations(files: &[File], seed: u64) -> impl Iterator<Item = (&File, Vec<u8>)> {
    let files: Vec<_> = files
        .iter()
        .filter(|file| !file.tokens.is_empty())
        .collect();
    let (spellings, mut random) = (spellings(), Random::new(seed));
    std::iter::repeat_with(move || {
        let file = random.pick(&files);
        let Span { start, end } = random.pick(&file.tokens);
        let spelling = spellings[random.below(spellings.len())].as_bytes();
        let (new, end) = random.pick(&[(&b""[..], end), (spelling, start), (spelling, end)]);
        (
            file,
            [&file.text[..start], new, &file.text[end..]].join(&b' '),
        )
    })
}

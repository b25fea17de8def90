//! Error recovery on one-token mutations of real Lua files, and on random tokens.
//!
//! Usage: `repair-benchmark FOLDER [MUTATIONS [--alone]]`. It fails if fewer than 98% of the
//! mutations are repaired by the search, or fewer than 90% give exactly one error.

mod ours;
mod peer;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, error::Error, fs};

use parsewright::Strategy;
use parsewright::lab::grammar::{Terminal, random::Random};
use parsewright::lab::{Parser, lr::Algorithm};

use ours::Dense;
use peer::Peer;

const GRAMMAR: &str = include_str!("../lua.y");

/// What one tool made of all the mutations.
#[derive(Default)]
struct Score {
    repaired: usize,
    single: usize,
    errors: usize,
    times: Vec<Duration>,
}

impl Score {
    /// `recover` tells for each error whether the search repaired it.
    fn add(&mut self, recover: impl FnOnce() -> Vec<bool>) {
        let start = Instant::now();
        let errors = recover();
        self.times.push(start.elapsed());
        assert!(!errors.is_empty(), "both tools refuse every mutation");
        let repaired = errors.iter().all(|&repaired| repaired);
        self.repaired += usize::from(repaired);
        self.single += usize::from(repaired && errors.len() == 1);
        self.errors += errors.len();
    }

    fn percent(&self, count: usize) -> f64 {
        100.0 * count as f64 / self.times.len() as f64
    }

    fn print(&mut self, name: &str) {
        self.times.sort();
        let count = self.times.len();
        let time = |percentile: usize| self.times[count * percentile / 100].as_secs_f64() * 1e3;
        println!(
            "| {name} | {:.1}% | {:.1}% | {:.2} | {:.2} ms | {:.1} ms |",
            self.percent(self.repaired),
            self.percent(self.single),
            self.errors as f64 / count as f64,
            time(50),
            time(99),
        );
    }
}

fn lua_files(folder: &Path, files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            lua_files(&path, files)?;
        } else if path
            .extension()
            .is_some_and(|ending| ending == "lua" || ending == "nse")
        {
            files.push(path);
        }
    }
    Ok(())
}

/// Deletes, inserts or replaces one token. Every terminal is as likely as any other to come in.
fn mutate(tokens: &[Terminal], terminals: &[Terminal], random: &mut Random) -> Vec<Terminal> {
    let mut tokens = tokens.to_vec();
    let (at, terminal) = (random.below(tokens.len()), random.pick(terminals));
    match random.below(3) {
        0 => drop(tokens.remove(at)),
        1 => tokens.insert(at, terminal),
        _ => tokens[at] = terminal,
    }
    tokens
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let folder = arguments
        .first()
        .ok_or("usage: repair-benchmark FOLDER [MUTATIONS [--alone]]")?;
    let count: usize = arguments.get(1).map_or(Ok(5000), |count| count.parse())?;
    let alone = arguments.get(2).is_some_and(|flag| flag == "--alone");

    let parser = Parser::read(GRAMMAR, Algorithm::Ielr)?.read_lexer(include_str!("../lua.l"))?;
    let dense = Dense::new(parser.grammar(), parser.table().ok_or("an LR table")?);
    let peer = Peer::new(GRAMMAR, parser.grammar());
    let terminals: Vec<_> = parser.grammar().terminals().skip(1).collect();

    let mut paths = Vec::new();
    lua_files(folder.as_ref(), &mut paths)?;
    paths.sort();
    let mut files: Vec<Vec<Terminal>> = Vec::new();
    for path in paths {
        let text = fs::read(&path)?;
        let parse = parser.parse(&text);
        if let Some(error) = parse.errors().first() {
            return Err(error.render_named(&path.to_string_lossy(), &text).into());
        }
        files.push(parse.tokens().map(|token| token.terminal).collect());
    }
    files.retain(|tokens| !tokens.is_empty());
    if files.is_empty() || count == 0 {
        return Err("nothing to mutate".into());
    }

    let (mut ours, mut theirs) = (Score::default(), Score::default());
    let mut random = Random::new(1);
    let searched = |error: &parsewright::Error| {
        error
            .repair()
            .is_some_and(|repair| repair.strategy() == Strategy::Search)
    };
    while ours.times.len() < count {
        let tokens = mutate(&files[random.below(files.len())], &terminals, &mut random);
        if !dense.accepts(&tokens) {
            ours.add(|| dense.recover(&tokens).iter().map(searched).collect());
            if !alone {
                theirs.add(|| peer.recover(&tokens));
            }
        }
    }
    println!("{count} mutations of {} files\n", files.len());
    println!("| | repaired | one error | mean errors | median | 99th percentile |");
    println!("| --- | --- | --- | --- | --- | --- |");
    ours.print("Parsewright");
    if !alone {
        theirs.print("grmtools");
    }

    println!();
    // Open blocks come first, since nothing at all can follow a `return` statement outside them.
    let open = parser.grammar().terminal("\"do\"").ok_or("a `do` token")?;
    for length in [250_000, 2_500_000] {
        let mut noise = vec![open; length / 10];
        noise.resize_with(length, || random.pick(&terminals));
        let start = Instant::now();
        let errors = dense.recover(&noise).len();
        println!(
            "{length} random tokens: {errors} errors in {:.2?}",
            start.elapsed()
        );
    }
    if ours.percent(ours.repaired) < 98.0 || ours.percent(ours.single) < 90.0 {
        return Err("recovery is below its targets".into());
    }
    Ok(())
}

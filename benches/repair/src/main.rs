//! The Lua example's recovery on one-token mutations of real files, and on hostile input.
//!
//! Usage: `repair-benchmark FOLDER [MUTATIONS [--alone]]`, where `--alone` leaves grmtools out. It
//! fails if fewer than 98% of the mutations are repaired by the search, fewer than 90% give exactly
//! one error, or the median time reaches 1 ms; or if fewer than 90% of stray quotes give exactly one.

#[path = "../../../tests/lua/corpus.rs"]
mod corpus;
mod hostile;
#[path = "../../../examples/json/json.rs"]
mod json;
mod peer;
mod quotes;
#[path = "../../../examples/lua/syntax/mod.rs"]
mod syntax;

use parsewright::{Grammar, Repair, Strategy};
use peer::Peer;
use std::time::{Duration, Instant};
use syntax::Block;

const USAGE: &str = "usage: repair-benchmark FOLDER [MUTATIONS [--alone]]";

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

    fn milliseconds(&self, percentile: usize) -> f64 {
        let mut times = self.times.clone();
        times.sort();
        times[times.len() * percentile / 100].as_secs_f64() * 1e3
    }

    fn print(&self, name: &str) {
        println!(
            "| {name} | {:.1}% | {:.1}% | {:.2} | {:.2} ms | {:.1} ms |",
            self.percent(self.repaired),
            self.percent(self.single),
            self.errors as f64 / self.times.len() as f64,
            self.milliseconds(50),
            self.milliseconds(99),
        );
    }
}

fn recover(text: &[u8]) -> Vec<bool> {
    let (_, errors) = Block::parse_recovering(text);
    let strategies = errors
        .iter()
        .map(|error| error.repair().map(Repair::strategy));
    strategies
        .map(|strategy| strategy == Some(Strategy::Search))
        .collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let files = corpus::read(arguments.first().ok_or(USAGE)?.as_ref())?;
    let count: usize = arguments.get(1).map_or(Ok(5000), |count| count.parse())?;
    let peer = match arguments.get(2).map(String::as_str) {
        None => Some(Peer::new()),
        Some("--alone") => None,
        Some(_) => return Err(USAGE.into()),
    };
    if files.iter().all(|file| file.tokens.is_empty()) || count == 0 {
        return Err("nothing to mutate".into());
    }
    for file in &files {
        let name = file.path.display();
        Block::parse(&file.text).map_err(|error| format!("{name}: {error}"))?;
        if let Some(peer) = &peer {
            assert_eq!(peer.recover(&peer.lex(&file.text)), [], "{name}");
        }
    }

    let (mut ours, mut theirs) = (Score::default(), Score::default());
    let texts = corpus::mutations(&files, 1).map(|(_, text)| text);
    for text in texts.filter(|text| Block::parse(text).is_err()).take(count) {
        ours.add(|| recover(&text));
        if let Some(peer) = &peer {
            let tokens = peer.lex(&text);
            theirs.add(|| peer.recover(&tokens));
        }
    }
    println!("{count} mutations of {} files\n", files.len());
    println!("| | repaired | one error | mean errors | median | 99th percentile |");
    println!("| --- | --- | --- | --- | --- | --- |");
    ours.print("Parsewright");
    if peer.is_some() {
        theirs.print("grmtools");
    }
    println!();
    let single_for_quotes = quotes::single_errors(&files, count);
    println!();
    hostile::random_tokens();
    hostile::open_brackets();

    let (repaired, single) = (ours.percent(ours.repaired), ours.percent(ours.single));
    if repaired < 98.0 || single.min(single_for_quotes) < 90.0 || ours.milliseconds(50) >= 1.0 {
        return Err("recovery is below its targets".into());
    }
    Ok(())
}

//! Lossless trees of Lua, beside emmylua_parser and tree-sitter. It prints Markdown.
//!
//! ```sh
//! cargo run --release -- /usr/share/nmap [--check]
//! ```
//!
//! With `--check`, a few of each are run and compared, and nothing is printed.

mod edits;
#[allow(dead_code)]
#[path = "../../src/heap.rs"]
mod heap;
#[allow(dead_code)]
#[path = "../../../examples/lua/syntax/mod.rs"]
mod lua;
#[allow(dead_code)]
#[path = "../../src/random.rs"]
mod random;

use emmylua_parser::{LuaLanguageLevel, LuaParser, ParserConfig};
use parsewright::{Grammar, SyntaxTree};
use std::hint::black_box;
use std::path::Path;

/// Seconds of this thread's CPU time for `work`, and its result.
fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let now = || {
        let mut time = libc::timespec {
            tv_sec: 0,
            tv_nsec: 0,
        };
        // SAFETY: it writes to `time` alone.
        unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
        time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
    };
    let (start, result) = (now(), black_box(work()));
    (now() - start, result)
}

/// The value that this fraction of `values` is below.
fn quantile(values: &mut [f64], fraction: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * fraction).round() as usize]
}

#[inline(never)]
fn ours(text: &str) -> SyntaxTree<[u8]> {
    lua::Block::parse_syntax(text.as_bytes())
}

fn emmylua(text: &str) -> emmylua_parser::LuaSyntaxTree {
    let config = ParserConfig::new(
        LuaLanguageLevel::Lua54,
        None,
        Default::default(),
        Default::default(),
        false,
    );
    LuaParser::parse(text, config)
}

fn tree_sitter() -> tree_sitter::Parser {
    let mut parser = tree_sitter::Parser::new();
    parser
        .set_language(&tree_sitter_lua::LANGUAGE.into())
        .expect("the versions fit");
    parser
}

fn gather(path: &Path, texts: &mut Vec<String>) {
    if let Ok(entries) = path.read_dir() {
        let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        paths.iter().for_each(|path| gather(path, texts));
    } else if path
        .extension()
        .is_some_and(|ending| ending == "lua" || ending == "nse")
    {
        texts.extend(std::fs::read_to_string(path));
    }
}

fn whole_files(texts: &[String], rounds: usize) -> String {
    let (bytes, mut parser) = (
        texts.iter().map(String::len).sum::<usize>() as f64,
        tree_sitter(),
    );
    let mut times = [Vec::new(), Vec::new(), Vec::new()];
    for _ in 0..rounds {
        times[0].push(texts.iter().map(|text| timed(|| ours(text)).0).sum());
        times[1].push(texts.iter().map(|text| timed(|| emmylua(text)).0).sum());
        times[2].push(
            texts
                .iter()
                .map(|text| timed(|| parser.parse(text, None)).0)
                .sum(),
        );
    }
    let [own, emmy, sitter] = times.map(|mut times| bytes / 1e6 / quantile(&mut times, 0.5));
    let size = |kept: &dyn Fn(&str) -> usize| {
        texts.iter().map(|text| kept(text)).sum::<usize>() as f64 / bytes
    };
    let own_size = size(&|text| heap::usage(|| ours(text)).1.kept);
    let emmy_size = size(&|text| heap::usage(|| emmylua(text)).1.kept);
    format!(
        "| {:.1} MB in {} files | MB/s | our speed over theirs | bytes for a byte of text |\n| --- | --- | --- | --- |\n\
         | Parsewright | {own:.0} | | {own_size:.1} |\n\
         | emmylua_parser | {emmy:.0} | {:.1} | {emmy_size:.1} |\n\
         | tree-sitter | {sitter:.1} | {:.1} | |\n",
        bytes / 1e6,
        texts.len(),
        own / emmy,
        own / sitter,
    )
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut texts = Vec::new();
    gather(
        arguments
            .first()
            .expect("usage: syntax-benchmark FOLDER [--check]")
            .as_ref(),
        &mut texts,
    );
    assert!(!texts.is_empty(), "the folder has no Lua files");
    for text in &texts {
        let tree = ours(text);
        let leaves = tree.leaves().flat_map(|leaf| leaf.text());
        assert!(tree.errors().is_empty() && leaves.eq(text.as_bytes()));
    }
    heap::keep_pages();
    if arguments.iter().any(|argument| argument == "--check") {
        edits::beside_tree_sitter(&texts, 5);
        return;
    }
    println!("{}", whole_files(&texts, 5));
    println!("{}", edits::beside_tree_sitter(&texts, 300));
    println!("{}", edits::in_flat_lists());
    println!("{}", edits::memory(&texts));
}

//! The cost of one edit.

use crate::random::Random;
use crate::{heap, ours, quantile, timed, tree_sitter};
use parsewright::syntax::Encoding;
use parsewright::{SyntaxTree, kind};
use std::fmt::Write;
use std::ops::Range;
use tree_sitter::{InputEdit, Point};

/// Whole files, each in a block, until there is a megabyte.
fn megabyte(texts: &[String]) -> String {
    let mut text = String::new();
    for file in texts
        .iter()
        .filter(|file| !file.starts_with('#') && file.len() < 100_000)
    {
        if text.len() < 1_000_000 {
            write!(text, "do\n{file}\nend\n").unwrap();
        }
    }
    text
}

/// The three kinds of edit, each with its new text and all the ranges where it can be made.
fn scenarios(tree: &SyntaxTree<[u8]>) -> [(&'static str, &'static str, Vec<Range<usize>>); 3] {
    use crate::lua::token::Token;
    let spans = |wanted: &dyn Fn(_) -> bool| -> Vec<_> {
        let tokens = tree.leaves().filter(|leaf| leaf.kind().is_some_and(wanted));
        tokens.map(|leaf| leaf.span().range()).collect()
    };
    let starts = |spans: Vec<Range<usize>>| {
        spans
            .into_iter()
            .map(|span| span.start..span.start)
            .collect()
    };
    [
        (
            "a letter in a name",
            "q",
            starts(spans(&|kind| kind == kind!(Token::Name))),
        ),
        ("a stray `(`", "(", starts(spans(&|_| true))),
        (
            "an `end` deleted",
            "",
            spans(&|kind| kind == kind!(Token::End)),
        ),
    ]
}

/// Each edit is made in the correct text, and undone. Only we are timed for changing the text itself.
pub fn beside_tree_sitter(texts: &[String], count: usize) -> String {
    let (text, mut parser, mut random) = (megabyte(texts), tree_sitter(), Random(1));
    let (mut tree, theirs) = (ours(&text), parser.parse(&text, None).unwrap());
    let mut table = format!(
        "| an edit in {:.2} MB: ms, median / 99th percentile | Parsewright | tree-sitter | ratios |\n| --- | --- | --- | --- |\n",
        text.len() as f64 / 1e6
    );
    for (title, new, ranges) in scenarios(&tree) {
        let mut times = [Vec::new(), Vec::new()];
        for number in 0..count {
            let range = ranges[random.below(ranges.len())].clone();
            let point = |tree: &SyntaxTree<[u8]>, offset| {
                let position = tree.position(offset, Encoding::Utf8);
                Point::new(position.line, position.column)
            };
            let (start_position, old_end_position) =
                (point(&tree, range.start), point(&tree, range.end));
            times[0].push(timed(|| tree.edit(range.clone(), new.as_bytes())).0);
            let new_end = range.start + new.len();
            let edit = InputEdit {
                start_byte: range.start,
                old_end_byte: range.end,
                new_end_byte: new_end,
                start_position,
                old_end_position,
                new_end_position: point(&tree, new_end),
            };
            let mut edited = theirs.clone();
            times[1].push(
                timed(|| {
                    edited.edit(&edit);
                    parser.parse(tree.text(), Some(&edited))
                })
                .0,
            );
            assert!(number >= 5 || tree == ours(str::from_utf8(tree.text()).unwrap()));
            tree.edit(range.start..new_end, &text.as_bytes()[range]);
        }
        let [own, peer] =
            times.map(|mut times| [0.5, 0.99].map(|part| 1e3 * quantile(&mut times, part)));
        let ratios = format!("{:.1} / {:.1}", peer[0] / own[0], peer[1] / own[1]);
        writeln!(
            table,
            "| {title} | {:.2} / {:.2} | {:.2} / {:.1} | {ratios} |",
            own[0], own[1], peer[0], peer[1]
        )
        .unwrap();
    }
    table
}

pub fn in_flat_lists() -> String {
    let mut table =
        "| statements in a flat list | µs to add one, median |\n| --- | --- |\n".to_owned();
    let (statement, mut random) = ("x = f(1)\n", Random(1));
    for count in [1000, 10_000, 100_000] {
        let mut tree = ours(&statement.repeat(count));
        let mut add = |_| {
            let at = statement.len() * random.below(count);
            timed(|| tree.edit(at..at, statement.as_bytes())).0
        };
        let mut times: Vec<_> = (0..200).map(&mut add).collect();
        writeln!(
            table,
            "| {count} | {:.0} |",
            1e6 * quantile(&mut times, 0.5)
        )
        .unwrap();
    }
    table
}

/// The heap of a tree after edits that are each undone. Every hundredth breaks the text.
pub fn memory(texts: &[String]) -> String {
    let mut table = "| edits | bytes for a byte of text |\n| --- | --- |\n".to_owned();
    let text = megabyte(texts);
    let [(_, _, names), ..] = scenarios(&ours(&text));
    for count in [0, 10_000, 100_000] {
        let (_tree, usage) = heap::usage(|| {
            let (mut tree, mut random) = (ours(&text), Random(1));
            for number in 0..count / 2 {
                let at = names[random.below(names.len())].start;
                let new = if number % 50 == 0 {
                    "(".to_owned()
                } else {
                    "q".repeat(1 + random.below(300))
                };
                tree.edit(at..at, new.as_bytes());
                tree.edit(at..at + new.len(), b"");
            }
            tree
        });
        writeln!(
            table,
            "| {count} | {:.2} |",
            usage.kept as f64 / text.len() as f64
        )
        .unwrap();
    }
    table
}

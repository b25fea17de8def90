//! What must hold of every syntax tree, and of every edit. The tests of each language and the fuzz
//! target share it.

use parsewright::__private::Input;
use parsewright::syntax::{Element, Node, WalkEvent};
use parsewright::{Span, SyntaxTree};
use parsewright_support::random::Random;
use std::ops::Range;

/// The leaves give back the text.
pub fn leaves_cover_the_text<I: Input + ?Sized>(tree: &SyntaxTree<I>) {
    let mut text = Vec::<u8>::new();
    for leaf in tree.leaves() {
        assert_eq!(leaf.span().start, text.len());
        assert!(!leaf.span().is_empty() || leaf.kind().is_some());
        text.extend(leaf.text().bytes());
    }
    assert_eq!(text, tree.text().bytes());
}

/// Every way to go from a node to another agrees with the walk.
pub fn navigation_agrees<I: Input + ?Sized>(tree: &SyntaxTree<I>) {
    let mut open: Vec<(Node<'_, I>, Vec<Element<'_, I>>)> = Vec::new();
    let mut leaves = tree.leaves();
    for event in tree.root().walk() {
        match event {
            WalkEvent::Enter(node) => {
                assert_eq!(
                    node.parent(),
                    open.last().map(|&(parent, _)| parent),
                    "{node:?}"
                );
                if let Some((_, elements)) = open.last_mut() {
                    elements.push(Element::Node(node));
                }
                open.push((node, Vec::new()));
            }
            WalkEvent::Leaf(leaf) => {
                let (parent, elements) = open.last_mut().unwrap();
                assert_eq!((Some(leaf), leaf.parent()), (leaves.next(), *parent));
                assert!(leaf.span().is_empty() || tree.leaf_at(leaf.span().end - 1) == Some(leaf));
                elements.push(Element::Leaf(leaf));
            }
            WalkEvent::Leave(node) => {
                let (entered, elements) = open.pop().unwrap();
                assert_eq!((entered, &node.elements().collect()), (node, &elements));
                let ends = elements.iter().map(|element| element.span());
                let end = ends.fold(node.span().start, |at, span| {
                    assert_eq!(at, span.start, "{node:?}");
                    span.end
                });
                assert_eq!(end, node.span().end, "{node:?}");
                let children: Vec<_> = node.children().collect();
                for (index, child) in children.iter().enumerate() {
                    assert_eq!(child.next_sibling(), children.get(index + 1).copied());
                    assert_eq!(
                        child.previous_sibling(),
                        index.checked_sub(1).map(|before| children[before])
                    );
                }
            }
        }
    }
    assert_eq!(leaves.next(), None);
}

/// The nodes and leaves that lie before `span`, and those after it, measured from the end.
fn outside<I: Input + ?Sized>(
    tree: &SyntaxTree<I>,
    span: Span,
) -> Vec<(String, bool, Range<usize>)> {
    let length = tree.text().bytes().len();
    let shown = tree.root().walk().filter_map(|event| match event {
        WalkEvent::Enter(node) => Some((node.kind().to_string(), node.span())),
        WalkEvent::Leaf(leaf) => Some((format!("{:?}", leaf.kind()), leaf.span())),
        WalkEvent::Leave(_) => None,
    });
    let placed = shown.filter_map(|(kind, own)| match () {
        () if own.end < span.start => Some((kind, false, own.range())),
        () if own.start > span.end => Some((kind, true, length - own.end..length - own.start)),
        () => None,
    });
    placed.collect()
}

/// Makes an edit, and compares the tree with `parse`'s. If `is_thorough`, it checks all else too.
pub fn edit<I: Input + ?Sized>(
    tree: &mut SyntaxTree<I>,
    parse: fn(&I) -> SyntaxTree<I>,
    (range, text): (Range<usize>, &I),
    is_thorough: bool,
) {
    let before = tree.clone();
    let changed = tree.edit(range.clone(), text);
    let shown = |text: &I| String::from_utf8_lossy(text.bytes()).into_owned();
    let story = || {
        format!(
            "{range:?} to {:?} in {:?}",
            shown(text),
            shown(before.text())
        )
    };
    let fresh = parse(tree.text());
    assert_eq!(tree.errors(), fresh.errors(), "{}", story());
    if *tree != fresh {
        let (edited, fresh) = (tree.to_string(), fresh.to_string());
        let difference = edited
            .lines()
            .zip(fresh.lines())
            .find(|(edited, fresh)| edited != fresh);
        panic!("{}: {difference:?}", story());
    }
    leaves_cover_the_text(tree);
    if is_thorough {
        assert_eq!(tree.to_string(), fresh.to_string(), "{}", story());
        navigation_agrees(tree);
        let new_end = range.start + text.bytes().len();
        assert!(changed.start <= range.start && new_end <= changed.end);
        let was = Span::new(changed.start, changed.end - new_end + range.end);
        assert_eq!(
            outside(tree, changed),
            outside(&before, was),
            "{changed:?}: {}",
            story()
        );
    }
}

/// Makes `count` seeded edits of `sample`, with pieces of it and with `words`. Most are soon undone,
/// so the text has few errors at a time. It gives how many left it without any.
pub fn random_edits<I: Input + ?Sized>(
    parse: fn(&I) -> SyntaxTree<I>,
    sample: &I,
    words: &[&str],
    seed: u64,
    count: usize,
) -> usize {
    let mut random = Random::new(seed);
    let mut tree = parse(sample);
    let (mut undo, mut correct) = (Vec::new(), 0);
    for step in 0..count {
        if step % 50 == 0 {
            tree = tree.with_chunk_size(random.pick(&[1, 8, 30, 100, 2048]));
        }
        let mut place = |text: &I, from: usize, most: usize| {
            let at = from + random.below(1 + most.min(text.bytes().len() - from));
            (at..).find(|&at| text.is_boundary(at)).unwrap()
        };
        let start = place(tree.text(), 0, usize::MAX);
        let end = [
            start,
            place(tree.text(), start, 2),
            place(tree.text(), start, 30),
        ];
        let from = place(sample, 0, usize::MAX);
        let piece = sample.slice(from, place(sample, from, 20));
        let texts = [
            I::of_text(""),
            piece,
            I::of_text(random.pick(words)),
            I::of_text(random.pick(words)),
        ];
        let (mut range, mut text) = (start..random.pick(&end), random.pick(&texts).to_owned());
        if random.below(4) < undo.len() {
            (range, text) = undo.pop().unwrap();
        } else {
            let new = start..start + std::borrow::Borrow::<I>::borrow(&text).bytes().len();
            undo.push((new, tree.text().slice(range.start, range.end).to_owned()));
        }
        edit(
            &mut tree,
            parse,
            (range, std::borrow::Borrow::borrow(&text)),
            step % 8 == 0,
        );
        correct += usize::from(tree.errors().is_empty());
    }
    correct
}

/// The seed and the number of edits: `quick` of them, unless `PARSEWRIGHT_EDITS` gives another.
pub fn batch(quick: usize) -> (u64, usize) {
    let variable = |name| {
        std::env::var(name)
            .ok()
            .map(|value| value.parse::<usize>().unwrap())
    };
    (
        variable("PARSEWRIGHT_SEED").unwrap_or(1) as u64,
        variable("PARSEWRIGHT_EDITS").unwrap_or(quick),
    )
}

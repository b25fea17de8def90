//! Parses the atoms of a lex pattern, by recursive descent.

use super::atoms::{Atom, MAX_NESTING, Spanned};
use crate::byte_set::ByteSet;
use crate::lexer::{Cut, Source};
use crate::node::Node;
use crate::{Diagnostic, Rule};

/// How many repeat operators may follow one another, each of which deepens the tree.
const MAX_REPEATS: usize = 4;

/// Makes a rule of the pattern at `start`. `follows_bar` says that the action before it is `|`.
pub(super) fn parse(
    source: &Source,
    atoms: &[Spanned],
    start: usize,
    loose_counts: bool,
    follows_bar: bool,
) -> Result<Rule, Diagnostic> {
    let mut parser = Parser {
        source,
        atoms,
        last: start..start,
        loose_counts,
    };
    let at_line_start = parser.eat(&Atom::Mark(b'^'));
    let at_line_end = matches!(parser.atoms, [_, .., (Atom::Mark(b'$'), _)]);
    parser.atoms = &parser.atoms[..parser.atoms.len() - usize::from(at_line_end)];
    let head = parser.choice(0)?;
    let mut tail = at_line_end.then(|| Node::literal(b"\n"));
    if !at_line_end && parser.eat(&Atom::Mark(b'/')) {
        tail = Some(parser.choice(0)?);
    }
    if let Some((atom, span)) = parser.atoms.first() {
        let message = match atom {
            Atom::Mark(b'/') => {
                "a rule can have only one trailing context; to match `/`, write `\"/\"`"
            }
            _ => "this `)` closes nothing",
        };
        return Err(source.at(span.clone(), message));
    }
    // Flex takes a part's length as fixed only if it has no operator, and never after `|`.
    let fixed = |node: &Node| node.as_row().filter(|_| !follows_bar).map(|row| row.len());
    let cut = tail.as_ref().map(|tail| {
        let by_length = fixed(&head)
            .map(Cut::First)
            .or(fixed(tail).map(Cut::AllBut));
        by_length.unwrap_or(Cut::LongestHead)
    });
    Ok(Rule {
        head: Some(head),
        tail,
        at_line_start,
        cuts: cut.into_iter().collect(),
        ..Rule::default()
    })
}

struct Parser<'a> {
    source: &'a Source<'a>,
    atoms: &'a [Spanned],
    /// The span of the latest atom.
    last: std::ops::Range<usize>,
    loose_counts: bool,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Atom> {
        self.atoms.first().map(|(atom, _)| atom)
    }

    fn next(&mut self) -> Option<&'a Atom> {
        let ((atom, span), rest) = self.atoms.split_first()?;
        (self.atoms, self.last) = (rest, span.clone());
        Some(atom)
    }

    fn eat(&mut self, atom: &Atom) -> bool {
        self.peek() == Some(atom) && self.next().is_some()
    }

    fn fault(&self, message: impl Into<String>) -> Diagnostic {
        self.source.at(self.last.clone(), message)
    }

    fn choice(&mut self, depth: usize) -> Result<Node, Diagnostic> {
        let mut branches = vec![self.sequence(depth)?];
        while self.eat(&Atom::Mark(b'|')) {
            branches.push(self.sequence(depth)?);
        }
        Ok(Node::choice(branches))
    }

    fn sequence(&mut self, depth: usize) -> Result<Node, Diagnostic> {
        let (mut parts, mut repeats) = (vec![self.operand(depth)?], 0);
        loop {
            let (body, min, max) = match self.peek() {
                None | Some(Atom::Mark(b'|' | b')' | b'/')) => return Ok(Node::sequence(parts)),
                Some(&Atom::Count(min, max)) if self.loose_counts => {
                    (std::mem::take(&mut parts), min, max)
                }
                Some(&(Atom::Count(min, max) | Atom::Repeat(min, max))) => {
                    (parts.split_off(parts.len() - 1), min, max)
                }
                Some(_) => {
                    parts.push(self.operand(depth)?);
                    continue;
                }
            };
            self.next();
            let body = Node::sequence(body);
            let deepens =
                matches!(body, Node::Repeat { .. }) || (self.loose_counts && parts.is_empty());
            repeats = if deepens {
                repeats + 1
            } else if self.loose_counts {
                repeats
            } else {
                1
            };
            if repeats > MAX_REPEATS {
                return Err(self.fault(format!(
                    "more than {MAX_REPEATS} repeats apply to one another here"
                )));
            }
            parts.push(Node::repeat(body, min, max));
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Node, Diagnostic> {
        match self.next() {
            Some(Atom::Text(sets)) => Ok(Node::sequence(
                sets.iter().copied().map(Node::bytes).collect(),
            )),
            Some(Atom::Class(set)) => self.class_operations(*set).map(Node::bytes),
            Some(Atom::Mark(literal @ (b'^' | b'$'))) => Ok(Node::literal(&[*literal])),
            Some(Atom::Mark(b'(')) if depth == MAX_NESTING => {
                Err(self.fault(format!("groups nest more than {MAX_NESTING} deep")))
            }
            Some(Atom::Mark(b'(')) => {
                let opening = self.last.clone();
                let inner = self.choice(depth + 1)?;
                match self.next() {
                    Some(Atom::Mark(b')')) => Ok(inner),
                    Some(_) => Err(self.fault("trailing context cannot be inside a group or a definition; to match `/`, write `\"/\"`")),
                    None => Err(self.source.at(opening, "this `(` is not closed; a blank ends a pattern")),
                }
            }
            Some(_) => Err(self.fault(
                "expected a pattern before this operator; to match it as text, put it in quotes",
            )),
            None => Err(self.fault("expected a pattern after this")),
        }
    }

    fn class_operations(&mut self, mut set: ByteSet) -> Result<ByteSet, Diagnostic> {
        while let Some(operator @ (Atom::Difference | Atom::Union)) = self.peek() {
            self.next();
            let Some(&Atom::Class(other)) = self.next() else {
                return Err(self.fault("`{-}` and `{+}` need a class in brackets on each side"));
            };
            set = if *operator == Atom::Union {
                set.union(other)
            } else {
                set.without(other)
            };
        }
        Ok(set)
    }
}

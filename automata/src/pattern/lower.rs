//! From what regex-syntax makes of a regex to a [`Node`].

use std::sync::{Arc, LazyLock};

use parsewright_support::assertion::Assertion;
use regex_syntax::ast::Span;
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::lookahead::{self, FIRST_GROUP, Lookahead};
use super::prepare::UNKNOWN;
use crate::byte_set::ByteSet;
use crate::node::Node;
use crate::utf8::Characters;
use crate::{Error, Limits, Options, Pattern};

// Each of a language's keywords may end in `\b`, and Unicode's `\w` has some 300 states.
static WORD: LazyLock<Arc<Node>> = LazyLock::new(|| class(r"\w"));
static ASCII_WORD: LazyLock<Arc<Node>> = LazyLock::new(|| class(r"(?-u)\w"));

fn class(regex: &str) -> Arc<Node> {
    let pattern = Pattern::regex(regex, Options::new());
    Arc::new(pattern.expect("regex-syntax has Unicode's classes").0)
}

/// The node of `whole`, whose text lies at `span`.
pub(super) fn lower(whole: &Hir, span: Span, lookaheads: &[Lookahead]) -> Result<Node, Error> {
    let budget = Limits::new().nfa_states;
    let mut lowering = Lowering {
        whole,
        span,
        lookaheads,
        budget,
        is_lazy: false,
    };
    let node = lowering.node(whole)?;
    Ok(match lowering.is_lazy && !node.is_nothing() {
        true => Node::Shortest(Box::new(node)),
        false => node,
    })
}

struct Lowering<'a> {
    whole: &'a Hir,
    span: Span,
    lookaheads: &'a [Lookahead],
    /// How many more states the classes may take.
    budget: usize,
    /// Whether there has been a lazy repeat outside the lookaheads.
    is_lazy: bool,
}

impl Lowering<'_> {
    fn node(&mut self, hir: &Hir) -> Result<Node, Error> {
        Ok(match hir.kind() {
            HirKind::Empty => Node::EMPTY,
            HirKind::Look(look) => self.look(*look)?,
            HirKind::Literal(literal) => Node::literal(&literal.0),
            HirKind::Class(class) if class.is_empty() => Node::NOTHING,
            HirKind::Class(Class::Unicode(class)) => {
                let class = Characters::new(class);
                self.spend(class.states.len() - 1)?;
                Node::Characters(class)
            }
            HirKind::Class(Class::Bytes(class)) => {
                let mut set = ByteSet::default();
                for range in class.ranges() {
                    set.insert(range.start(), range.end());
                }
                Node::bytes(set)
            }
            HirKind::Repetition(repeat) => {
                self.is_lazy |= !repeat.greedy && repeat.max != Some(repeat.min);
                Node::repeat(self.node(&repeat.sub)?, repeat.min, repeat.max)
            }
            HirKind::Capture(group) => match group.index.checked_sub(FIRST_GROUP) {
                Some(index) => self.lookahead(&self.lookaheads[index as usize], &group.sub)?,
                None => self.node(&group.sub)?,
            },
            HirKind::Concat(parts) => Node::sequence(self.all(parts)?),
            HirKind::Alternation(branches) => Node::choice(self.all(branches)?),
        })
    }

    fn all(&mut self, parts: &[Hir]) -> Result<Vec<Node>, Error> {
        let mut nodes = Vec::with_capacity(parts.len());
        for part in parts {
            nodes.push(self.node(part)?);
        }
        Ok(nodes)
    }

    fn spend(&mut self, states: usize) -> Result<(), Error> {
        if states > self.budget {
            return Err(Error::too_large(
                None,
                Limits::new().nfa_states,
                "NFA states",
            ));
        }
        self.budget -= states;
        Ok(())
    }

    fn look(&mut self, look: Look) -> Result<Node, Error> {
        let word = match look {
            // The rule keeps its `^` apart from its pattern.
            Look::StartLF | Look::StartCRLF => return Ok(Node::EMPTY),
            Look::EndLF | Look::EndCRLF => return Ok(Node::assertion(Assertion::LineEnd, false)),
            Look::End => return Ok(Node::assertion(Assertion::InputEnd, false)),
            Look::WordAscii | Look::WordAsciiNegate => &ASCII_WORD,
            Look::WordUnicode | Look::WordUnicodeNegate => &WORD,
            _ => return Err(Error::syntax(UNKNOWN, &self.span)),
        };
        let is_negated = matches!(look, Look::WordAsciiNegate | Look::WordUnicodeNegate);
        Ok(Node::assertion(
            Assertion::WordBoundary(Arc::clone(word)),
            is_negated,
        ))
    }

    fn lookahead(&mut self, lookahead: &Lookahead, body: &Hir) -> Result<Node, Error> {
        if let Some(character) = lookahead::overlap(self.whole, body) {
            let message = format!(
                "this lookahead can pass any number of {character:?}, which can also end the token, \
                 so time would not be linear: bound its repeat, as in `{{0,20}}`, or leave such characters out"
            );
            return Err(Error::syntax(message, &lookahead.span));
        }
        let is_lazy = self.is_lazy;
        let body = self.node(body)?;
        self.is_lazy = is_lazy;
        Ok(Node::assertion(
            Assertion::Ahead(Arc::new(body)),
            lookahead.is_negated,
        ))
    }
}

//! The outline of patterns. `ast` holds their values, keys and classes as expressions.

use super::Outline;
use crate::syntax::*;
use parsewright::Span;

impl<'tree> Outline<'tree> {
    pub(super) fn patterns(&mut self, patterns: &'tree Patterns) {
        match patterns {
            Patterns::One(pattern) => self.pattern(pattern),
            Patterns::Sequence(elements) => self.elements(elements),
        }
    }

    fn elements(&mut self, elements: &'tree [Element]) {
        for element in elements {
            if let Element::One(pattern) = element {
                self.pattern(pattern);
            }
        }
    }

    fn pattern(&mut self, pattern: &'tree Pattern) {
        use Constant::{False, None, True};
        for alternative in &pattern.alternatives {
            match alternative {
                // These three are a `MatchSingleton`, which holds no expression.
                Closed::Name(_) | Closed::Value(Compared::Constant(None | True | False, _)) => {}
                Closed::Value(value) => self.compared(value),
                Closed::Parenthesised(inside) => inside.iter().for_each(|each| self.patterns(each)),
                Closed::List(elements) => self.elements(elements),
                Closed::Mapping(items) => {
                    for item in items {
                        if let MappingItem::Entry(key, pattern) = item {
                            self.compared(key);
                            self.pattern(pattern);
                        }
                    }
                }
                Closed::Class(Dotted(first, rest), items) => {
                    self.dotted(first, rest);
                    items.iter().for_each(|item| self.pattern(&item.pattern));
                }
            }
        }
    }

    fn compared(&mut self, value: &'tree Compared) {
        match value {
            Compared::Constant(_, span) => self.add("Constant", *span),
            Compared::Formatted(formatted, span) => {
                self.add("JoinedStr", *span);
                self.formatted(formatted);
            }
            Compared::Real(number) => self.signed(number),
            Compared::Imaginary(number) => self.signed(number),
            Compared::Complex { real, place, .. } => {
                self.add("BinOp", Span::new(real.span.start, place.end));
                self.signed(real);
                self.add("Constant", *place);
            }
            Compared::Attribute(first, rest) => self.dotted(first, rest),
        }
    }

    fn signed<T>(&mut self, number: &Signed<T>) {
        if number.negative {
            self.add("UnaryOp", number.span);
        }
        self.add("Constant", number.digits);
    }

    fn dotted(&mut self, first: &Identifier, rest: &[Identifier]) {
        self.add("Name", first.1);
        for attribute in rest {
            self.add("Attribute", Span::new(first.1.start, attribute.1.end));
        }
    }
}

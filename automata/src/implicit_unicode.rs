//! Finds the parts of a regex that look as if they were about bytes, and are about characters.

use regex_syntax::ast::{Ast, ClassSet, ClassSetItem, Flag, Flags, Literal};

/// The first part of `regex` that would match a lone byte past ASCII under `(?-u)`, and does not,
/// since Unicode is on by default: `.`, `[^"]`, `\S`, `\xff` or `[\x80-\xff]`.
///
/// A part is taken as meant if the flag `u` is set or cleared for it, or if it is a class with a
/// member that only Unicode has, as `[^é]` and `[^\p{L}]` are.
pub fn implicit_unicode(regex: &str) -> Option<&str> {
    let (whole, _) = crate::pattern::lookahead::parse(regex).ok()?;
    let span = find(&whole, &mut false)?.span();
    Some(&regex[span.start.offset..span.end.offset])
}

/// `explicit` says whether the flag has been mentioned. As flags do, it lasts to the end of the group.
fn find<'a>(part: &'a Ast, explicit: &mut bool) -> Option<&'a Ast> {
    let mentions = |flags: &Flags| flags.flag_state(Flag::Unicode).is_some();
    let evidence = match part {
        Ast::Flags(set) => {
            *explicit |= mentions(&set.flags);
            return None;
        }
        Ast::Group(group) => {
            let mut explicit = *explicit || group.flags().is_some_and(mentions);
            return find(&group.ast, &mut explicit);
        }
        Ast::Repetition(repeat) => return find(&repeat.ast, explicit),
        Ast::Concat(sequence) => return sequence.asts.iter().find_map(|part| find(part, explicit)),
        Ast::Alternation(choice) => {
            return choice.asts.iter().find_map(|part| find(part, explicit));
        }
        Ast::Dot(_) => Evidence::Bytes,
        Ast::Literal(literal) => of_literal(literal),
        Ast::ClassPerl(class) => of_negation(class.negated),
        Ast::ClassBracketed(class) => of_negation(class.negated).max(of_set(&class.kind)),
        Ast::Empty(_) | Ast::Assertion(_) | Ast::ClassUnicode(_) => Evidence::None,
    };
    (evidence == Evidence::Bytes && !*explicit).then_some(part)
}

/// What a part suggests that its author meant. In a class, the later kind outweighs the earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    Bytes,
    Unicode,
}

fn of_negation(negated: bool) -> Evidence {
    if negated {
        Evidence::Bytes
    } else {
        Evidence::None
    }
}

fn of_literal(literal: &Literal) -> Evidence {
    match literal.byte() {
        _ if literal.c.is_ascii() => Evidence::None,
        Some(_) => Evidence::Bytes,
        None => Evidence::Unicode,
    }
}

fn of_set(set: &ClassSet) -> Evidence {
    match set {
        ClassSet::Item(item) => of_item(item),
        ClassSet::BinaryOp(operation) => of_set(&operation.lhs).max(of_set(&operation.rhs)),
    }
}

fn of_item(item: &ClassSetItem) -> Evidence {
    match item {
        ClassSetItem::Empty(_) => Evidence::None,
        ClassSetItem::Literal(literal) => of_literal(literal),
        ClassSetItem::Range(range) => of_literal(&range.start).max(of_literal(&range.end)),
        ClassSetItem::Ascii(class) => of_negation(class.negated),
        ClassSetItem::Perl(class) => of_negation(class.negated),
        ClassSetItem::Unicode(_) => Evidence::Unicode,
        ClassSetItem::Bracketed(class) => of_negation(class.negated).max(of_set(&class.kind)),
        ClassSetItem::Union(union) => union
            .items
            .iter()
            .map(of_item)
            .fold(Evidence::None, Ord::max),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_parts_that_could_have_meant_bytes_are_found() {
        for (regex, part) in [
            (r"a[\x80-\xff]+", r"[\x80-\xff]"),
            (r#""[^"]*""#, r#"[^"]"#),
            (r"a|(?s:\\.)", "."),
            (r"\x89PNG", r"\x89"),
            (r"[a\S]", r"[a\S]"),
            (r"[a-z[:^alpha:]]", "[a-z[:^alpha:]]"),
            (r"(?-u:.)((?u).)\W", r"\W"),
        ] {
            assert_eq!(implicit_unicode(regex), Some(part), "{regex}");
        }
        for regex in [
            r"[a-z]\s\w\d\x7f\.",
            r"(?-u)a|[^a]",
            r"(?u)[^a].",
            r"(?i-u:\xff)",
            r"é\u{e9}\p{L}\P{L}",
            r"[^é][^\p{L}][\x80-\u{10ffff}]",
        ] {
            assert_eq!(implicit_unicode(regex), None, "{regex}");
        }
    }
}

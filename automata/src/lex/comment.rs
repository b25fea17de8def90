//! The comments that lex files commonly skip by calling `input`.

use crate::byte_set::ByteSet;
use crate::node::Node;

/// If `opening` is how a comment starts, the pattern of the whole comment, and how it ends.
pub(super) fn opened_by(opening: &Node) -> Option<(Node, &'static str)> {
    let except = |bytes: &[u8]| Node::bytes(ByteSet::ALL.without(ByteSet::of(bytes)));
    let starred = |last: u8| {
        let stars = Node::repeat(Node::literal(b"*"), 1, None);
        let false_end = Node::sequence(vec![stars.clone(), except(&[b'*', last])]);
        let end = Node::sequence(vec![stars, Node::literal(&[last])]);
        (Node::choice(vec![except(b"*"), false_end]), end)
    };
    let ((piece, end), closing) = match opening.as_literal()?.0.as_str() {
        "/*" => (starred(b'/'), "*/"),
        "(*" => (starred(b')'), "*)"),
        "{" => ((except(b"}"), Node::literal(b"}")), "}"),
        "//" => ((except(b"\n"), Node::EMPTY), r"\n"),
        _ => return None,
    };
    let body = Node::repeat(piece, 0, None);
    Some((Node::sequence(vec![opening.clone(), body, end]), closing))
}

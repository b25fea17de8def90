//! What messages call tokens, and what takes the place of an invalid one.

use insta::assert_snapshot;
use parsewright::{Grammar, grammar, lexer};

lexer! {
    enum Token {
        _ = " ", Open = "(", Close = ")", Nil = "nil",
        #[token(display = "a byte", missing = 0)]
        Byte(u8) = regex("[0-9]+"),
        #[token(display = "an index")]
        Index(u8) = regex("#[0-9]+") => |text| text[1..].parse(),
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Item -> Option<u8> { "(" Item ")", "nil" => None, n:Byte => Some(n), n:Index => Some(n) }
}

fn recover(text: &str) -> String {
    let (value, errors) = Item::parse_recovering(text);
    assert_eq!(errors.len(), 1);
    let repair = errors[0].repair().unwrap();
    format!("{value:?} by {repair} after {}", errors[0])
}

#[test]
fn a_token_that_was_found_has_no_article() {
    assert_snapshot!(recover("(1 #2)"), @r#"Some(Some(1)) by delete index `#2` after line 1, column 4: unexpected index `#2`; expected ")"; delete index `#2`"#);
}

#[test]
fn an_invalid_token_is_replaced_by_its_own_kind() {
    assert_snapshot!(recover("(300)"), @"Some(Some(0)) by insert a byte and delete `300` after line 1, column 2: invalid byte `300`: number too large to fit in target type");
}

#[test]
fn but_not_where_that_is_refused() {
    assert_snapshot!(recover("(300 1)"), @"Some(Some(1)) by delete `300` after line 1, column 2: invalid byte `300`: number too large to fit in target type");
}

#[test]
fn it_never_becomes_another_value_to_save_the_tree() {
    assert_snapshot!(recover("(#300)"), @"None by insert an index and delete `#300` after line 1, column 2: invalid index `#300`: number too large to fit in target type");
}

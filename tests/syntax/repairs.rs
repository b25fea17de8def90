//! Repairs after a bracket that the parser has shifted and that is never closed.

use crate::lua::Block;
use parsewright::{Grammar, Span, SyntaxTree, grammar, kind, lexer};

const REST: &str = "\nlocal a = 1\nif a then b = 2 end\nc = f(a, b)\n";

/// The tree of `text` and more statements, with a `(` in place of the `•`.
fn with_stray(text: &str) -> (SyntaxTree<[u8]>, Span) {
    let at = text.find('•').unwrap();
    let text = text.replace('•', "(") + &REST.repeat(20);
    (Block::parse_syntax(text.as_bytes()), Span::new(at, at + 1))
}

#[test]
fn a_stray_bracket_gives_one_error_that_points_at_it() {
    use crate::lua::statement::Statement;
    for text in [
        "x = 1 •if x then y = 1 end",
        "local magic•, cmd = f()",
        "t = { •check = function(a) return a end, b = 2 }",
        "x = 1 •local p = {}",
        "x = 1 •do y = 1 end",
        "local answers •= {}",
        "x = 1 •for k, v in pairs(t) do y = 1 end",
        "g(function() x = 1 •local y = 2 z = 3 end)",
    ] {
        let (tree, stray) = with_stray(text);
        let [error] = tree.errors() else {
            panic!("{text}: {:#?}", tree.errors());
        };
        assert_eq!(error.opener(), Some(stray), "{text}: {error}");
        let later = tree
            .root()
            .children()
            .filter(|node| node.span().start > text.len() - 3);
        let ifs = later.filter(|node| node.kind() == kind!(Statement::If));
        assert_eq!(ifs.count(), 20, "{text}");
    }
}

/// The stray bracket takes the closer of the one before it, which then lacks one.
#[test]
fn a_stray_bracket_that_takes_a_closer_spoils_no_later_line() {
    let text = "x = os.time(•) - start";
    let (tree, _) = with_stray(text);
    let last = tree.errors().last().unwrap();
    assert_eq!(
        (last.line(), last.opener()),
        (Some(2), Some(Span::new(11, 12)))
    );
}

fn repairs(text: &str) -> Vec<String> {
    let tree = Block::parse_syntax((text.to_owned() + &REST.repeat(20)).as_bytes());
    let errors = tree.errors().iter();
    errors
        .map(|error| error.repair().unwrap().to_string())
        .collect()
}

#[test]
fn the_bracket_is_closed_though_that_takes_more_edits() {
    assert_eq!(
        repairs("t = { (check = f, b = 2 }"),
        [r#"insert ")" ";" a name"#]
    );
    assert_eq!(repairs("(local p = {}"), [r#"insert "..." ")" a string"#]);
}

#[test]
fn two_errors_in_a_bracket_that_is_closed_keep_their_cheapest_repairs() {
    assert_eq!(repairs("f(a 1, 2, 3, 4 5)"), [r#"insert ",""#; 2]);
    assert_eq!(
        repairs("t = { a = 1 b = 2, c = 3 d = 4 }"),
        [r#"insert ";""#; 2]
    );
}

#[test]
fn a_block_within_a_bracket_is_not_closed_for_a_lost_opener() {
    let body = "g(1, 2)\n".repeat(30);
    let repairs = repairs(&format!(
        "t = {{ new = function() local o = a = 1, b = 2, c = 3 }}\n{body} end }}"
    ));
    assert!(
        repairs.iter().all(|repair| !repair.contains("end")),
        "{repairs:?}"
    );
}

lexer! {
    enum Token {
        _ = regex(r"\s+"), Let = "let", Equals = "=", Semicolon = ";", Name = regex("[a-z]+"),
        LParen = regex("<+"), RParen = regex(">+"), LBrace = regex(r"\[+"), RBrace = regex(r"\]+"),
    }
}

grammar! {
    #[grammar(tokens = Token)]
    File { Statement* }
    Statement { Name "=" Term ";", "let" Name ";", Term ";" }
    Term { Name, LParen Term RParen, LBrace (Name "=" Term ";")* RBrace }
}

#[test]
fn brackets_are_known_by_their_names_too() {
    let tree = File::parse_syntax(&format!("< a = b; {}", "c = d; let e; ".repeat(9)));
    let openers: Vec<_> = tree.errors().iter().map(|error| error.opener()).collect();
    assert_eq!(openers, [Some(Span::new(0, 1))], "{tree:?}");
}

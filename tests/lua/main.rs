//! The Lua example.

mod corpus;
mod luac;
mod print;
#[path = "../../examples/lua/syntax/mod.rs"]
mod syntax;

use parsewright::{ErrorKind, Grammar};
use syntax::Block;
use syntax::literal::Malformed;

const SAMPLE: &[u8] = include_bytes!("../../examples/lua/sample.lua");
const FAULTY: &[u8] = include_bytes!("../../examples/lua/faulty.lua");

/// Texts, and their trees as `print` writes them. `luac` confirms each pair.
#[rustfmt::skip]
const VALID: &[(&[u8], &str)] = &[
    (b"", ""),
    (b"#!lua\rstill the first line\nreturn #t", "return (# t)"),
    (b"\xef\xbb\xbf# lua\nreturn;", "return"),
    (b"\xef\xbb\xbfa=#t", "a = (# t);"),
    (b"a= #t\x0b\x0c", "a = (# t);"),
    (b"a = f\n(g)()", "a = f(g)();"),
    (b"f()\n(g)()", "f()(g)();"),
    (b"f();(g)()", "f(); (g)();"),
    (b"a = 1 (g)()", "a = 1; (g)();"),
    (b"return -a ^ -b ^ c * d", "return ((- (a ^ (- (b ^ c)))) * d)"),
    (b"return a .. b .. c + d << e", "return ((a .. (b .. (c + d))) << e)"),
    (b"return a or not b == c and d | e ~ ~f & g", "return (a or (((not b) == c) and (d | (e ~ ((~ f) & g)))))"),
    (b"return a < b < c - d - e", "return ((a < b) < ((c - d) - e))"),
    (b"return 0xe+1, 1e+1, 3., .5, 0X.8P-1, 1 ..2", "return (0xe + 1), 1e+1, 3., .5, 0X.8P-1, (1 .. 2)"),
    (b"local a <const>, b <close> = f()", "local a <const>, b <close> = f();"),
    (b"--[==[ ]] ]=] \n ]==] f() --[=x\ng() --[\rh() --", "f(); g(); h();"),
    (b"return [=[\r\na]]\n\rb\r\r]=], [[]]", r#"return "a]]\010b\010\010", """#),
    (b"return '\xff' --\xfe", r#"return "\255""#),
    (br#"return "\a\b\f\n\r\t\v\\\"\'""#, r#"return "\007\008\012\010\013\009\011\092\034'""#),
    (br"return '\0\65\0659\255\x4a'", r#"return "\000AA9\255J""#),
    (b"return 'a\\\r\nb\\z \n\x0b\n c'", r#"return "a\010bc""#),
    (br"return '\u{00000000041}\u{80}\u{7ff}\u{800}'", r#"return "A\194\128\223\191\224\160\128""#),
    (br"return '\u{d800}\u{7FFFFFFF}'", r#"return "\237\160\128\253\191\191\191\191\191""#),
];

/// Texts that `luac` refuses too, and what the lexer has against them, if anything.
const INVALID: &[(&[u8], Option<Malformed>)] = &[
    (b"a = 3x = 1", Some(Malformed::Number)),
    (b"a = 1..2", Some(Malformed::Number)),
    (b"a = 0x", Some(Malformed::Number)),
    (b"a = 1e+", Some(Malformed::Number)),
    (b"a = 1e+1do end", Some(Malformed::Number)),
    (b"a = 0x1p_", Some(Malformed::Number)),
    (b"a = 'b\n'", Some(Malformed::UnfinishedString)),
    (b"a = 'b\\\n\n'", Some(Malformed::UnfinishedString)),
    (b"a = 'b\\", Some(Malformed::UnfinishedString)),
    (b"a = [=[ ]]", Some(Malformed::UnfinishedLongBracket)),
    (b"--[[ ]=]", Some(Malformed::UnfinishedLongBracket)),
    (br"a = '\q'", Some(Malformed::UnknownEscape(b'q'))),
    (br"a = '\256'", Some(Malformed::DecimalEscape)),
    (br"a = '\x4'", Some(Malformed::HexEscape)),
    (br"a = '\u41'", Some(Malformed::UnicodeEscape)),
    (br"a = '\u{}'", Some(Malformed::UnicodeEscape)),
    (br"a = '\u{41'", Some(Malformed::UnicodeEscape)),
    (br"a = '\u{80000000}'", Some(Malformed::UnicodeEscape)),
    (br"a = '\u{100000041}'", Some(Malformed::UnicodeEscape)),
    (b"a = \xef\xbb\xbf#t", Some(Malformed::ByteOrderMark)),
    (b"\n#!lua", None),
    (b"\xc3\xa9 = 1", None),
    (b"a = [= 1", None),
    (b"local a <const>= 1", None),
    (b"f() = 1", None),
    (b"(a) = 1", None),
    (b"a.b", None),
    (b"a = f (g).x = 1", None),
    (b"a = {,}", None),
    (b"return 1 f()", None),
    (b"return;;", None),
    (b"function f(..., a) end", None),
];

#[test]
fn valid_texts_have_their_trees() {
    for (text, expected) in VALID {
        let tree = Block::parse(text).unwrap_or_else(|error| panic!("{}", error.render(text)));
        assert_eq!(tree.to_string(), *expected);
    }
}

#[test]
fn invalid_texts_have_their_causes() {
    for (text, cause) in INVALID {
        let error = Block::parse(text).expect_err(&text.escape_ascii().to_string());
        assert_eq!(
            error.downcast_ref(),
            cause.as_ref(),
            "{}",
            error.render(text)
        );
    }
}

#[test]
fn the_sample_has_its_tree() {
    let tree = Block::parse(SAMPLE).unwrap();
    let statements: Vec<_> = tree.statements.iter().map(ToString::to_string).collect();
    insta::assert_snapshot!(statements.join("\n"));
}

#[test]
fn one_run_reports_every_error() {
    let (tree, errors) = Block::parse_recovering(FAULTY);
    let drawn: Vec<_> = errors
        .iter()
        .map(|error| error.render_named("faulty.lua", FAULTY))
        .collect();
    insta::assert_snapshot!(format!("{}\n\n{}", drawn.join("\n\n"), tree.unwrap()));
}

#[test]
fn every_way_to_run_finds_a_mutation_at_the_same_place() {
    let files = [corpus::File::new("sample.lua".into(), SAMPLE.into())];
    let mut refused = 0;
    for (_, text) in corpus::mutations(&files, 1).take(300) {
        // Only a parse of the text sees blanks after the last token.
        let text = text.trim_ascii_end();
        let strict = Block::parse(text).map_err(|error| error.span());
        refused += usize::from(strict.is_err());
        let by_tokens = Block::parser().parse_tokens(syntax::token::Token::lexer(text));
        assert_eq!(by_tokens.map_err(|error| error.span()), strict);
        let (tree, errors) = Block::parse_recovering(text);
        assert_eq!(
            errors
                .first()
                .map_or_else(|| Ok(tree.unwrap()), |error| Err(error.span())),
            strict
        );
    }
    assert!(refused > 200, "only {refused} mutations are errors");
}

#[test]
fn deep_nesting_is_refused() {
    for opener in ["(", "{", "-", "a..", "function() return "] {
        let text = format!("return {}", format!("{opener} ").repeat(10_000));
        let error = Block::parse(text.as_bytes()).unwrap_err();
        assert!(
            matches!(error.kind(), ErrorKind::TooDeep { .. }),
            "{opener}"
        );
    }
}

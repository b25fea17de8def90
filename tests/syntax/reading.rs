use crate::check::navigation_agrees;
use parsewright::syntax::{Encoding, Position, RangeError, WalkEvent};
use parsewright::{Grammar, Span, kind, lexer};

lexer! {
    enum Token<'src> {
        _ = regex(r"\s+"), _ = regex("#.*"),
        Let = "let", Mut = "mut", Equals = "=", Semicolon = ";", Plus = "+", Minus = "-", Comma = ",",
        Open = "(", Close = ")", Public = "pub",
        Name(&'src str) = regex(r"[a-zé😀]+"),
        Number(u8) = regex("[0-9]+"),
    }
}

#[allow(dead_code)]
#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Let*)]
struct File<'src>(Vec<Let<'src>>);

#[allow(dead_code)]
#[derive(Grammar)]
#[rule(visibility:Visibility "let" mutable:"mut"? name:Name ("=" value:Expr)? ";")]
struct Let<'src> {
    visibility: Visibility,
    mutable: bool,
    name: &'src str,
    value: Option<Expr<'src>>,
}

#[allow(dead_code)]
#[derive(Grammar)]
#[rule("pub"?)]
struct Visibility(bool);

#[allow(dead_code)]
#[derive(Grammar)]
#[grammar(left("+", "-"))]
#[rule("(" Expr ")")]
enum Expr<'src> {
    #[rule(Expr Op Expr)]
    Binary {
        left: Box<Expr<'src>>,
        op: Op,
        right: Box<Expr<'src>>,
    },
    #[rule(Name "(" list(Expr, ",", trailing) ")")]
    Call {
        function: &'src str,
        arguments: Vec<Expr<'src>>,
    },
    #[rule(Sign Number)]
    Number(Sign, u8),
}

#[derive(Grammar)]
#[grammar(inline)]
enum Op {
    #[rule("+")]
    Add,
    #[rule("-")]
    Subtract,
}

#[derive(Grammar)]
#[grammar(inline)]
enum Sign {
    #[rule("-")]
    Negative,
    #[rule()]
    Positive,
}

#[test]
fn an_outline_has_each_rule_with_its_fields_and_no_list() {
    let tree = File::parse_syntax("# a\nlet mut a = f(1, (-2),) + 3; ? pub let b");
    navigation_agrees(&tree);
    insta::assert_snapshot!(format!("{tree:?}"));
}

#[test]
fn children_are_found_by_field() {
    let tree = File::parse_syntax("let a = f(1, 2 + 3);");
    let statement = tree.root().children().next().unwrap();
    assert_eq!(
        (
            statement.field("name").unwrap().text(),
            statement.field("mutable")
        ),
        ("a", None)
    );
    let call = statement.field("value").unwrap().node().unwrap();
    let arguments = call
        .fields()
        .filter(|&(field, _)| field == Some("arguments"));
    assert!(
        arguments
            .map(|(_, argument)| argument.text())
            .eq(["1", "2 + 3"])
    );
    assert_eq!(
        (call.kind(), call.kind().of_type()),
        (kind!(Expr::Call), kind!(Expr))
    );
}

#[test]
fn nodes_and_leaves_are_found_by_place() {
    let tree = File::parse_syntax("let a = 1 + 22;");
    assert_eq!(tree.leaf_at(13).unwrap().kind(), Some(kind!(Token::Number)));
    assert_eq!(tree.leaf_at(15), None);
    let covering = |range: std::ops::Range<usize>| tree.node_covering(range).kind().as_str();
    assert_eq!(
        [10..11, 9..11, 12..12, 7..9, 0..99].map(covering),
        ["Op::Add", "Expr::Binary", "Expr::Number", "Let", "Let"]
    );
}

#[test]
fn a_walk_can_skip_children() {
    let tree = File::parse_syntax("let a = 1; let b;");
    let (mut walk, mut met) = (tree.root().walk(), Vec::new());
    while let Some(event) = walk.next() {
        if matches!(event, WalkEvent::Enter(node) if node.kind() == kind!(Let)) {
            walk.skip_children();
        }
        met.push(format!("{event:?}"));
    }
    assert_eq!(
        met[1..4],
        ["enter Let 0..10", "leave Let 0..10", "skipped 10..11 \" \""]
    );
}

#[test]
fn a_comment_belongs_to_its_line_or_else_to_what_follows() {
    let tree = File::parse_syntax("# one\nlet a; # two\n# three\n\n# four\nlet b;\n# five");
    let comments = tree.root().children().map(|node| {
        let texts = |leaves: &mut dyn Iterator<Item = parsewright::syntax::Leaf<'_>>| {
            leaves
                .map(|leaf| leaf.text().to_owned())
                .collect::<String>()
        };
        [
            texts(&mut node.leading_comments()),
            texts(&mut node.trailing_comments()),
        ]
    });
    assert!(comments.eq([["# one", "# two"], ["# three# four", ""]]));
}

#[test]
fn positions_agree_with_a_plain_count() {
    let text = "let é😀;\r\nlet a;\rlet 😀 = 1;\n\n".repeat(20);
    let tree = File::parse_syntax(&text).with_chunk_size(10);
    let (mut line, mut columns) = (0, [0; 3]);
    for (offset, letter) in text.char_indices().chain([(text.len(), ' ')]) {
        for (encoding, column) in [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
            .into_iter()
            .zip(columns)
        {
            assert_eq!(tree.position(offset, encoding), Position { line, column });
            let is_in_break = letter == '\n' && text[..offset].ends_with('\r');
            assert_eq!(
                tree.offset(Position { line, column }, encoding),
                offset - usize::from(is_in_break)
            );
        }
        columns = [
            columns[0] + letter.len_utf8(),
            columns[1] + letter.len_utf16(),
            columns[2] + 1,
        ];
        if letter == '\n' || (letter == '\r' && !text[offset + 1..].starts_with('\n')) {
            (line, columns) = (line + 1, [0; 3]);
        }
    }
    let offset = |line, column| tree.offset(Position { line, column }, Encoding::Utf16);
    assert_eq!(
        [offset(0, 6), offset(0, 99), offset(999, 0)],
        [6, 11, text.len()]
    );
}

#[test]
fn completion_gives_the_tokens_and_the_open_rules() {
    let complete = |marked: &str| {
        let tree = File::parse_syntax(&marked.replace('|', "")).with_chunk_size(4);
        let completion = tree.completion(marked.find('|').unwrap());
        let open: Vec<_> = completion
            .open
            .iter()
            .map(|node| node.kind().as_str())
            .collect();
        format!(
            "{} in {} for `{}`",
            completion.tokens.join(" "),
            open.join(" "),
            &tree.text()[completion.span.range()]
        )
    };
    assert_eq!(complete("|"), r#""let" "pub" in File for ``"#);
    assert_eq!(complete("let a; l|e"), r#""let" "pub" in File for `le`"#);
    assert_eq!(complete("let m| = 1;"), r#""mut" Name in Let File for `m`"#);
    assert_eq!(
        complete("let = ; let a = f(1 |"),
        r#""+" "-" "," ")" in Expr::Call Let File for ``"#
    );
    assert_eq!(complete("let # a |\n"), " in Let File for ``");
}

#[test]
fn rewriting_keeps_every_other_byte() {
    let tree = File::parse_syntax("let a = 1 +  2; # 1\n");
    let numbers = tree
        .root()
        .descendants()
        .filter(|node| node.kind() == kind!(Expr::Number));
    let doubled: Vec<_> = numbers
        .map(|node| (node.span(), format!("({})", node.text())))
        .collect();
    assert_eq!(
        tree.rewritten(doubled.into_iter().rev()).unwrap(),
        "let a = (1) +  (2); # 1\n"
    );
    let overlapping = tree.rewritten([(Span::new(0, 5), ""), (Span::new(4, 6), "")]);
    assert!(matches!(overlapping, Err(RangeError::Overlaps { .. })));
}

/// A released program may have its own method of that name.
#[test]
fn an_inherent_parse_syntax_comes_first() {
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule(";")]
    struct Own;

    impl Own {
        fn parse_syntax() -> u8 {
            7
        }
    }
    assert_eq!(
        (
            Own::parse_syntax(),
            Own::parser().parse_syntax(";").errors().len()
        ),
        (7, 0)
    );
}

#[test]
fn the_root_is_the_start_symbols_node_though_a_restriction_splits_that() {
    #[allow(dead_code)]
    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    enum Term {
        #[rule("let" without(Term, Term::Number) ";")]
        Let(Box<Term>),
        #[rule("-" Term)]
        Negated(Box<Term>),
        #[rule("pub")]
        Public,
        #[rule(Number)]
        Number(u8),
    }
    for (text, kind) in [
        (" let - pub; ", kind!(Term::Let)),
        ("- 1", kind!(Term::Negated)),
        ("pub", kind!(Term::Public)),
    ] {
        let tree = Term::parse_syntax(text);
        assert_eq!((tree.root().kind(), tree.errors()), (kind, &[][..]));
        navigation_agrees(&tree);
    }
}

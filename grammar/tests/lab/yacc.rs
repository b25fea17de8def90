use insta::assert_snapshot;
use parsewright_grammar::{Associativity, GrammarFile, LrType, Notation, ProductionId, Terminal};

use crate::oracle::{grammar, rules};

pub const TOUR: &str = include_str!("tour.y");

/// Each production with its level, its text and its action.
pub fn describe(file: &GrammarFile) -> String {
    let grammar = file.grammar();
    let lines = (1..grammar.productions().len())
        .map(ProductionId::new)
        .map(|id| {
            let level = grammar
                .production(id)
                .precedence()
                .first()
                .map(|rank| rank.level);
            let text = &file.text()[file.production_span(id)];
            format!(
                "{}\n  level {level:?}, text {text:?}, action {:?}\n",
                grammar.display(id),
                file.action(id)
            )
        });
    lines.collect()
}

#[test]
fn the_tour_has_its_rules() {
    let file = GrammarFile::read(TOUR).unwrap();
    assert_eq!(
        (file.notation(), file.warnings()),
        (Notation::Yacc, &[][..])
    );
    assert_snapshot!(describe(&file));
}

#[test]
fn the_tour_has_its_declarations() {
    let file = GrammarFile::read(TOUR).unwrap();
    let grammar = file.grammar();
    let token = |spelling| file.terminal(spelling).unwrap();
    assert_eq!(["\"+\"", "+", "'+'"].map(token), [token("PLUS"); 3]);
    assert_eq!(["END", "\"end of file\""].map(token), [Terminal::END; 2]);
    assert_eq!(
        ["NUMBER", "'\\n'", "NAME"].map(|name| file.number(token(name))),
        [Some(300), Some(10), None]
    );
    assert_eq!(
        (file.alias(token("LATE")), file.literal(token("'\\\\'"))),
        (Some("\"late\""), Some("\\"))
    );
    assert_eq!(file.type_tag(token("PLUS")), Some("std::map<int, a->b>"));
    assert_eq!(
        (file.expect(), file.expect_rr(), file.lr_type()),
        (Some(2), None, Some(LrType::Ielr))
    );
    assert_eq!(
        ["api.prefix", "parse.trace", "other"].map(|name| file.define(name)),
        [Some("tour"), Some(""), None]
    );
    let levels = [
        (Associativity::Left, vec![token("+"), token("-")]),
        (Associativity::Unspecified, vec![token("NEGATE")]),
    ];
    assert_eq!(file.precedence_levels(), levels);
    assert_eq!(
        (grammar.name(grammar.start()), grammar.error_terminal()),
        ("input", Some(token("error")))
    );
    assert!(
        file.is_midrule(grammar.nonterminal("$@1").unwrap()) && file.unused_terminals().is_empty()
    );
    assert!(
        TOUR[file.symbol_span(grammar.symbol("sum").unwrap()).start..].starts_with("sum  : sum")
    );
}

#[test]
fn other_dialects_read() {
    for (text, expected) in [
        (
            "%term A\n%< B\n%%\ns : A = { x; } | B %= B",
            "s -> A; s -> B",
        ),
        ("%token A %% s: A { p->q; } %%", "s -> A"),
        (
            "%pure_parser\n%name-prefix=\"x\"\n%%\n#line 3 \"a.y\"\ns: 'a'",
            "s -> 'a'",
        ),
        (
            "%glr-parser\n%%\ns: 'a' %dprec 1 %merge <m> %expect 1 | %?{ ok } 'b'",
            "s -> 'a'; $@1 -> ε; s -> $@1 'b'",
        ),
        ("%token A _(\"a\")\n%%\ns: \"a\" YYerror", "s -> A error"),
        (
            "%%\ns: 'a' { n = 1'000;\n } | 'b' { // \\\n }\n }",
            "s -> 'a'; s -> 'b'",
        ),
        (
            "%start a b\n%%\na: ; b: ;",
            "a -> ε; b -> ε; $start -> YY_PARSE_a a; $start -> YY_PARSE_b b",
        ),
    ] {
        assert_eq!(rules(&grammar(text)), expected);
    }
}

#[test]
fn default_precedence_can_be_turned_off() {
    let grammar = grammar("%no-default-prec\n%left '+'\n%%\ns: '+' | '+' %prec '+'");
    assert!(
        grammar
            .productions()
            .iter()
            .map(|production| production.precedence().len())
            .eq([0, 0, 1])
    );
}

#[test]
fn useless_rules_are_dropped_and_reported() {
    let text = "%token UNUSED\n%%\ns: loop lost | 'a' { kept }\nloop: loop {} 'b'\nlost: 'c'";
    let file = GrammarFile::read(text).unwrap().reduced().unwrap();
    assert_eq!(
        (
            rules(file.grammar()).as_str(),
            file.action(ProductionId::new(1))
        ),
        ("s -> 'a'", Some("{ kept }"))
    );
    assert_eq!(
        file.grammar().names(file.unused_terminals()),
        "UNUSED 'b' 'c'"
    );
    assert_snapshot!(file.warnings().iter().map(|warning| format!("{warning}\n")).collect::<String>(), @r"
    line 3, column 4: this rule is useless: `loop` derives no string of tokens
    line 4, column 1: `loop` is useless: it is unproductive, deriving no string of tokens
    line 5, column 1: `lost` is useless: it is unreachable from the start symbol
    ");
    let error = GrammarFile::read("%%\n\ns: s")
        .unwrap()
        .reduced()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 3, column 1: the start symbol `s` derives no string of tokens"
    );
}

#[test]
fn faults_have_a_place_and_a_cause() {
    let report = |text: &str| match GrammarFile::read_as(text, Notation::Yacc) {
        Ok(file) => format!("{text:?}: warning: {}\n", file.warnings()[0]),
        Err(error) => format!("{text:?}: {error}\n"),
    };
    let texts = [
        "",
        "%%",
        "%{ int x;",
        "%tokens A",
        "%token <a A",
        "%token A 99999999999",
        "%define lr.type slr",
        "%left A\n%right A\n%%\ns: A",
        "%start t\n%%\ns: ;",
        "%token s\n%%\ns: ;",
        "%%\ns: t",
        "%%\ns -> t",
        "%%\ns 'a'",
        "%%\ns: { \"}\"",
        "%%\ns: 'a",
        "%%\ns: ''",
        "%%\ns: '\\q'",
        "%%\ns: 'a' %empty",
        "%%\ns: %prec s",
        "%%\ns: 'a'[",
        "%%\ns: 'a'+",
        "%%\ns: '\u{FFFD}'",
        "%%\ns: \0",
        "%%\ns: 'ab'",
        "%%\ns: %prec X",
        "%define lr.keep-unreachable-state maybe\n%%\ns: ;",
        "%grmtools{}\n%implicit_tokens ws\n%%\ns: ;",
        "%%\nS -> u8: T;",
        "%type <t> x\n%%\ns: ;",
        "%token A \"a\" B \"a\"\n%%\ns: ;",
    ];
    assert_snapshot!(texts.map(report).concat());
}

#[test]
fn size_has_limits_and_nesting_needs_none() {
    let error = GrammarFile::read(&" ".repeat(GrammarFile::MAX_BYTES + 1)).unwrap_err();
    assert_eq!(error.message(), "the file is over the limit of 8 MiB");
    let long = "n".repeat(1025);
    for text in [format!("{long} -> a"), format!("%type <{long}> s %% s: ;")] {
        assert_eq!(
            GrammarFile::read(&text).unwrap_err().message(),
            "this name is over the limit of 1024 bytes"
        );
    }
    let alternatives: String = (0..33_000).map(|number| format!("|\"{number}\"")).collect();
    let error = GrammarFile::read(&format!("%%\ns:{alternatives}")).unwrap_err();
    assert_eq!(
        error.message(),
        "33002 rules times 33001 tokens is over the limit of 1073741824"
    );
    let nested = format!("%%\ns: {}{}", "{".repeat(200_000), "}".repeat(200_000));
    assert_eq!(rules(&grammar(&nested)), "s -> ε");
}

//! `lab::Parser`: from a grammar's text to tokens, trees, traces and errors.

use insta::assert_snapshot;
use parsewright::lab::grammar::{Diagnostic, Generator, Grammar, Move};
use parsewright::lab::lr::Algorithm;
use parsewright::lab::{Method, Parser};
use parsewright::{ErrorKind, Strategy};

const LEFT: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const RIGHT: &str = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id";
const YACC: &str = r#"%token NUM "number" NAME LET "let"
%%
program: | program statement;
statement: LET NAME '=' sum ';' | '{' error '}';
sum: sum '+' NUM | NUM;"#;
const LEX: &str = r#"%%
let return LET;
[a-z]+ return NAME;
[0-9]+ return NUM;
"..." return ELLIPSIS;
[ \n] ;
. return yytext[0];"#;

fn methods() -> impl Iterator<Item = Method> {
    let algorithms = [
        Algorithm::Slr,
        Algorithm::Lalr,
        Algorithm::Ielr,
        Algorithm::Lr1,
    ];
    algorithms
        .into_iter()
        .map(Method::from)
        .chain([Method::Ll1])
}

fn statements() -> Parser {
    Parser::read(YACC, Algorithm::Lalr)
        .unwrap()
        .read_lexer(LEX)
        .unwrap()
}

#[test]
fn the_dragon_book_trace() {
    let parser = Parser::read(LEFT, Algorithm::Slr).unwrap();
    let parse = parser.parse("id * id + id $");
    assert_snapshot!(parse.trace(), @r"
    step  states    symbols  input           action
    ----  --------  -------  --------------  -----------------
    1     0                  id * id + id $  shift 5
    2     0 5       id       * id + id $     reduce F -> id
    3     0 3       F        * id + id $     reduce T -> F
    4     0 2       T        * id + id $     shift 7
    5     0 2 7     T *      id + id $       shift 5
    6     0 2 7 5   T * id   + id $          reduce F -> id
    7     0 2 7 10  T * F    + id $          reduce T -> T * F
    8     0 2       T        + id $          reduce E -> T
    9     0 1       E        + id $          shift 6
    10    0 1 6     E +      id $            shift 5
    11    0 1 6 5   E + id   $               reduce F -> id
    12    0 1 6 3   E + F    $               reduce T -> F
    13    0 1 6 9   E + T    $               reduce E -> E + T
    14    0 1       E        $               accept
    ");
    assert_snapshot!(parse.derivation(), @r"
    6  F -> id
    4  T -> F
    6  F -> id
    3  T -> T * F
    2  E -> T
    6  F -> id
    4  T -> F
    1  E -> E + T
    ");
}

#[test]
fn an_error_has_its_stacks_its_repair_and_a_tree() {
    let parser = Parser::read(LEFT, Algorithm::Slr).unwrap();
    let parse = parser.parse("( id id");
    assert_snapshot!(parse, @r"
    error: unexpected id
     --> line 1, column 6
      |
    1 | ( id id
      | ~ this ( is still open
      |     + insert ) +
      |      ^^ expected +, * or )

    E
      E
        T
          F
            (
            E
              T
                F
                  id
            )
      +
      T
        F
          id
    ");
    assert_snapshot!(parse.stacks().unwrap(), @r"
    states:  0 4 5
    symbols: ( id
    input:   id $
    ");
    assert_eq!(parse.clone().into_tree().unwrap_err(), parse.errors()[0]);
    assert!(parser.parse("id").stacks().is_none());
}

#[test]
fn ll1_predicts() {
    let parser = Parser::read(RIGHT, Method::Ll1).unwrap();
    assert_snapshot!(parser.parse("id").derivation(), @r"
    1  E -> T E'
    5  T -> id
    3  E' -> ε
    ");
    assert_snapshot!(parser.parse("id + oops id").trace(), @r"
    step  symbols   input      action
    ----  --------  ---------  --------------------
    1     $ E       id + id $  predict E -> T E'
    2     $ E' T    id + id $  predict T -> id
    3     $ E' id   id + id $  match id
    4     $ E'      + id $     predict E' -> + T E'
    5     $ E' T +  + id $     match +
    6     $ E' T    id $       error
    ");
    assert_snapshot!(Parser::read(LEFT, Method::Ll1).unwrap_err(), @r"
    the grammar is not LL(1): FIRST/FIRST conflict in E on (
      E -> E + T   can begin with (
      E -> T   can begin with (
      help: remove the left recursion
    ");
}

#[test]
fn every_method_agrees_on_every_short_input() {
    let parsers: Vec<_> = methods()
        .map(|method| Parser::read(RIGHT, method).unwrap())
        .collect();
    let words = ["id", "+", "(", ")", "?", ""];
    for number in 0..6usize.pow(4) {
        let input = [1, 6, 36, 216]
            .map(|place| words[number / place % 6])
            .join(" ");
        let first = parsers[0].parse(&input);
        for parser in &parsers {
            let parse = parser.parse(&input);
            assert_eq!(
                (parse.tree(), parse.errors()),
                (first.tree(), first.errors()),
                "{input}"
            );
            let trace = parse.trace();
            let last = trace.steps().next_back().unwrap();
            let stop = parse
                .errors()
                .first()
                .map_or(input.len(), |error| error.span().start);
            assert_eq!(
                last.position(),
                input[..stop].split_whitespace().count(),
                "{input}"
            );
            assert_eq!(
                last.action() == Move::Accept,
                parse.errors().is_empty(),
                "{input}"
            );
        }
    }
}

#[test]
fn a_lexer_is_matched_by_name_alias_or_literal() {
    let plain = "_ = \\s+\nKEYWORD = let\nNAME = [a-z]+\nnumber = [0-9]+\nSET = =\n\";\"";
    let parser = Parser::read(YACC, Algorithm::Lalr)
        .unwrap()
        .read_lexer(plain)
        .unwrap();
    let parse = parser.parse("let x = 12;");
    let tokens: Vec<_> = parse
        .tokens()
        .map(|token| format!("{}:{}", token.name, token.text))
        .collect();
    assert_eq!(tokens, ["LET:let", "NAME:x", "'=':=", "NUM:12", "';':;"]);
    assert_snapshot!(parser.warnings().join("\n"), @r"the grammar has tokens that the lexer never gives: '{', '}', '+'");
    assert_snapshot!(statements().warnings().join("\n"), @r"the lexer gives tokens that the grammar does not have: ELLIPSIS");
    assert_snapshot!(parser.read_lexer("WORD = \\w+").unwrap_err(), @r"the lexer and the grammar have no token in common: the lexer gives WORD, and the grammar takes NUM, NAME, LET, '=', ';', '{', '}', '+'");
    assert!(
        Parser::read("%%\ns: ; ;; |:", Algorithm::Lalr)
            .unwrap_err()
            .downcast_ref::<Diagnostic>()
            .is_some()
    );
}

#[test]
fn one_run_gives_every_error() {
    let parser = statements();
    let parse =
        parser.parse(b"let a = 1\nlet b = 2 3; let c = 4 ... ;\nlet d \xff\xfe= 5; { let 6 }");
    let errors: Vec<_> = parse.errors().iter().map(ToString::to_string).collect();
    assert_snapshot!(errors.join("\n"), @r#"
    line 2, column 1: unexpected "let"; expected ';' or '+'; insert ';'
    line 2, column 11: unexpected "number" `3`; expected ';' or '+'; delete "number" `3`
    line 2, column 24: invalid ELLIPSIS `...`: the grammar has no such token
    line 3, column 7: unrecognized text `\xff\xfe`; expected '='; delete `\xff\xfe`
    line 3, column 16: unexpected "let"; skip `let 6`
    "#);
    assert_eq!(
        parse.errors()[4].repair().unwrap().strategy(),
        Strategy::ErrorRule
    );
    assert!(parse.tree().is_some());
}

#[test]
fn an_error_node_covers_what_it_replaces() {
    let parser =
        Parser::read("%%\ns: | s 'a' 'b' 'c' ';' | s error ';';", Algorithm::Lalr).unwrap();
    let parse = parser.parse("abc; ab a b; abc;");
    let node = parse
        .tree()
        .unwrap()
        .nodes()
        .find(|node| node.name() == "error")
        .unwrap();
    assert_eq!(node.span(), 5..11);
    assert!(matches!(
        parser.parse("error ;").errors()[0].kind(),
        ErrorKind::InvalidToken { .. }
    ));
}

#[test]
fn a_bare_grammar_takes_names_with_or_without_quotes() {
    let grammar: Grammar = YACC.parse().unwrap();
    let parser = Parser::new(&grammar, Algorithm::Ielr).unwrap();
    assert_eq!(
        parser
            .parse("\u{feff}LET NAME = NUM '+' NUM \";\"")
            .errors(),
        []
    );
    let loaded = Parser::new(&grammar, parser.table().unwrap().clone()).unwrap();
    assert_eq!(loaded.parse("LET").errors(), parser.parse("LET").errors());
}

#[test]
fn a_table_is_checked_against_its_grammar() {
    let texts = [
        LEFT,
        RIGHT,
        YACC,
        "S -> a",
        "S -> S S | a | b",
        "%nonassoc '<'\n%%\ne: e '<' e | 'n';",
    ];
    let parsers = texts.map(|text| Parser::read(text, Algorithm::Lalr).unwrap());
    for (text, own) in texts.iter().zip(&parsers) {
        for other in &parsers {
            let loaded = Parser::read(text, other.table().unwrap().clone());
            let fits = other.grammar() == own.grammar();
            assert_eq!(
                loaded.as_ref().ok().and_then(Parser::table),
                own.table().filter(|_| fits),
                "{text}"
            );
        }
    }
}

#[test]
fn an_analysis_serves_only_its_own_grammar() {
    let analysis =
        parsewright::lab::lr::Analysis::new(&LEFT.parse().unwrap(), Algorithm::Lr1).unwrap();
    let parser = Parser::read(LEFT, analysis.clone()).unwrap();
    assert_eq!(parser.table(), Some(analysis.table()));
    let error = Parser::read(RIGHT, analysis).unwrap_err();
    assert_eq!(error.to_string(), "the analysis is of another grammar");
}

#[test]
fn a_long_right_recursive_list_is_no_trouble() {
    let input = "a ".repeat(100_000);
    for method in [Algorithm::Lalr.into(), Method::Ll1] {
        let parser = Parser::read("L -> a L | ε", method).unwrap();
        let parse = parser.parse(&input);
        assert_eq!(parse.productions().len(), 100_001);
        assert_eq!(parse.trace().steps().len(), 200_002);
    }
}

#[test]
fn an_exponential_empty_tree_is_an_error() {
    let rules: String = (0..60)
        .map(|level| format!("a{level}: a{0} a{0};\n", level + 1))
        .collect();
    let parser = Parser::read(&format!("%%\n{rules}a60: ;"), Algorithm::Lalr).unwrap();
    assert_eq!(*parser.parse("").errors()[0].kind(), ErrorKind::EndlessLoop);
}

#[test]
fn sentences_are_written_through_the_lexer() {
    let quoted = "%x Q\n%%\n[a-z]+ return WORD;\n\\\" { BEGIN(Q); return OPEN; }\n\" \" ;\n\
        <Q>[^\"]+ return TEXT;\n<Q>\\\" { BEGIN(INITIAL); return CLOSE; }";
    let modal = Parser::read(
        "%token WORD OPEN TEXT CLOSE\n%%\ns: | s WORD | s OPEN TEXT CLOSE;",
        Algorithm::Lalr,
    );
    let names = Parser::read(YACC, Algorithm::Lalr).unwrap();
    for parser in [
        statements(),
        modal.unwrap().read_lexer(quoted).unwrap(),
        names,
    ] {
        let mut generator = Generator::new(parser.grammar(), 3);
        let texts: Vec<_> = parser
            .sentences(3, 30)
            .take(50)
            .map(Result::unwrap)
            .collect();
        for text in &texts {
            let parse = parser.parse(text);
            assert_eq!(parse.errors(), []);
            assert!(
                parse
                    .tokens()
                    .map(|token| token.terminal)
                    .eq(generator.sentence(30).unwrap())
            );
        }
        assert!(
            parser
                .sentences(3, 30)
                .take(50)
                .map(Result::unwrap)
                .eq(texts)
        );
    }
    let parser = statements().read_lexer("let = let\nNAME = let").unwrap();
    let name = parser.grammar().terminal("NAME").unwrap();
    assert_snapshot!(parser.speller(0).spell(&[name]).unwrap_err(), @r"found no text that the lexer reads as NAME");
}

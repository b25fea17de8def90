use insta::assert_snapshot;
use parsewright_grammar::random::Random;
use parsewright_grammar::{Grammar, GrammarBuilder, GrammarFile, Notation, Symbol};

use crate::oracle::{grammar, rules};

#[test]
fn plain_files_read_without_a_warning() {
    for (text, expected) in [
        ("S -> a S b | ε", "S -> a S b; S -> ε"),
        ("S → a S b |", "S -> a S b; S -> ε"),
        ("S ::= a S b | $", "S -> a S b; S -> ε"),
        ("S->aSb|@", "S -> a S b; S -> ε"),
        ("S -> aSb | epsilon", "S -> a S b; S -> ε"),
        ("S->a||b", "S -> a; S -> ε; S -> b"),
        ("S->CC, C->cC|d", "S -> C C; C -> c C; C -> d"),
        (
            "S->L=R|R, L->*R|i; R->L",
            "S -> L = R; S -> R; L -> * R; L -> i; R -> L",
        ),
        (
            "E->TE'\nE'->+TE'|ε\nT->i",
            "E -> T E'; E' -> + T E'; E' -> ε; T -> i",
        ),
        ("%token id\nE->EE|id", "E -> E E; E -> id"),
        (
            "S->A1A2\nA1->0S1\nA2->1",
            "S -> A1 A2; A1 -> 0 S 1; A2 -> 1",
        ),
        (
            "E->E-E|E.E|(E)|i",
            "E -> E - E; E -> E . E; E -> ( E ); E -> i",
        ),
        ("S->#E#\nE->a", "S -> # E #; E -> a"),
        ("S -> a | b #", "S -> a; S -> b #"),
        (
            "E -> E<=E | (E) | E || id",
            "E -> E <= E; E -> ( E ); E -> E || id",
        ),
        ("E -> E + E | NUMBER", "E -> E + E; E -> NUMBER"),
        (
            "expr -> expr-term | if-stmt\nterm -> x",
            "expr -> expr - term; expr -> if-stmt; term -> x",
        ),
        ("expr->expr'+'expr|x", "expr -> expr '+' expr; expr -> x"),
        (
            "<a list> ::= <a list>\",\"x | \"\"",
            "<a list> -> <a list> \",\" x; <a list> -> ε",
        ),
        ("S -> '|' \"|\" '\\' '''", "S -> '|' '|' '\\' '''"),
        (r#"S -> "\"a" '\'' '\'"#, r#"S -> "\"a" '\'' '\'"#),
        ("S -> “a b” | 'S'", "S -> “a b”; S -> 'S'"),
        (
            "S -> a\n  | b |\n  c\n  -> d\n\nS -> e",
            "S -> a; S -> b; S -> c; S -> d; S -> e",
        ),
        ("list\n  ::= x\n  | ε", "list -> x; list -> ε"),
        (
            "# it's %% here\nS -> a // one\n/* two\n*/ | b # three",
            "S -> a; S -> b",
        ),
        ("(1) S -> a A\n2. A -> b", "S -> a A; A -> b"),
        (
            "句子 → 主语 跑\n主语 → 我 ｜ 你",
            "句子 -> 主语 跑; 主语 -> 我; 主语 -> 你",
        ),
        (
            "stmt -> id = x ; | a @ $ b",
            "stmt -> id = x ;; stmt -> a @ '$' b",
        ),
    ] {
        let file = GrammarFile::read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (rules(file.grammar()).as_str(), file.warnings()),
            (expected, &[][..]),
            "{text}"
        );
    }
}

#[test]
fn doubtful_readings_are_reported() {
    let report = |text: &str| {
        let file = GrammarFile::read(text).unwrap();
        let warnings = file
            .warnings()
            .iter()
            .map(|warning| format!("  {warning}\n"));
        format!(
            "{text:?} is {}\n{}",
            rules(file.grammar()),
            warnings.collect::<String>()
        )
    };
    let texts = [
        "S->ab|c",
        "E->E+E|id",
        "S -> a S | SS",
        "S->AB|a, A->b",
        "<s> ::= <typo>",
        "S' -> S $\nS -> a",
        "S -> # E #\nE -> a",
        "list -> '(' { item } ')'",
        "list -> item* end",
        "one -> two ;\ntwo -> x ;",
        "S ->\n  | a",
        "S -> a\n  b",
        "S ->\n  a\n  b",
        "S -> a A -> b",
    ];
    assert_snapshot!(texts.map(report).concat());
}

#[test]
fn a_notation_settles_the_doubt() {
    for (notation, line, expected) in [
        (Notation::Bnf, "bnf", "S -> ab"),
        (Notation::Compact, "compact", "S -> a b"),
    ] {
        for file in [
            GrammarFile::read_as("S->ab", notation),
            GrammarFile::read(&format!("%notation {line}\nS->ab")),
        ] {
            let file = file.unwrap();
            assert_eq!(
                (
                    rules(file.grammar()).as_str(),
                    file.notation(),
                    file.warnings().len()
                ),
                (expected, notation, 0)
            );
        }
    }
}

#[test]
fn errors_have_a_place_and_a_cause() {
    let texts = [
        "",
        "| a",
        "S -> a\nA - b",
        "S -> a\n  a b -> c",
        "S -> 'a",
        "S -> a /* b",
        "ε -> a",
        "%start T\nS -> a",
        "%lift +\nS -> a",
        "%left S\nS -> a",
        "%left + +\nS -> a",
        "S -> a %prec",
        "S -> \u{FFFD}",
        "S -> \u{7}",
        "s : a ;",
    ];
    assert_snapshot!(
        texts
            .map(|text| format!("{text:?}: {}\n", GrammarFile::read(text).unwrap_err()))
            .concat()
    );
}

#[test]
fn a_yacc_grammar_prints_as_bnf_with_its_precedence() {
    let text = "%token a\n%nterm none\n%left '+' '|'\n%right NEG\n%start e\n%%\nt: 'a' a {} error | none;\ne: e '+' e | '-' e %prec NEG | '|' %prec a | t;";
    let printed = grammar(text).to_string();
    assert_snapshot!(printed, @r#"
    %nterm none
    %left '+' '|'
    %right NEG
    e -> e '+' e | '-' e %prec NEG | '|' %prec "none" | t
    t -> "a_2" a <$@1> %error | none
    <$@1> -> ε
    "#);
    let ranks = |grammar: &Grammar| {
        let alternatives = grammar.productions_of(grammar.start()).iter();
        alternatives
            .map(|&id| grammar.production(id).precedence().to_vec())
            .collect::<Vec<_>>()
    };
    assert_eq!(ranks(&grammar(&printed)), ranks(&grammar(text)));
    assert!(grammar(&printed).error_terminal().is_some());
}

/// The rules of each nonterminal that the start symbol reaches, with symbols numbered as they are met.
pub fn shape(grammar: &Grammar) -> Vec<Vec<Vec<(bool, usize)>>> {
    let mut met = vec![Symbol::from(grammar.start())];
    let mut shape = Vec::new();
    while let Some(&symbol) = met.get(shape.len()) {
        let ids = match symbol {
            Symbol::Nonterminal(nonterminal) => grammar.productions_of(nonterminal),
            Symbol::Terminal(_) => &[],
        };
        let mut number = |&symbol: &Symbol| {
            if !met.contains(&symbol) {
                met.push(symbol);
            }
            (
                matches!(symbol, Symbol::Terminal(_)),
                met.iter().position(|&other| other == symbol).unwrap(),
            )
        };
        shape.push(
            ids.iter()
                .map(|&id| {
                    grammar
                        .production(id)
                        .right()
                        .iter()
                        .map(&mut number)
                        .collect()
                })
                .collect(),
        );
    }
    shape
}

#[test]
fn any_names_read_back() {
    let parts = [
        "a", "S", "1", "'", "\"", "<", ">", "-", ".", "|", "#", "/", "*", "%", "$", "@", "ε",
        "eps", " ", "\n", "\\", ",", "->", "→", "%%", "%prec", "%error", "\0", "\u{FFFD}", "“",
        "”", "=", ":", "(", "’", "<a>", "'a'",
    ];
    for seed in 0..5000 {
        let mut random = Random::new(seed);
        let mut name = || {
            (0..random.below(4))
                .map(|_| random.pick(&parts))
                .collect::<String>()
        };
        let mut builder = GrammarBuilder::new();
        let nonterminals = [(); 2].map(|()| builder.nonterminal(name()));
        let mut symbols = [(); 3]
            .map(|()| Symbol::from(builder.terminal(name())))
            .to_vec();
        symbols.extend(nonterminals.map(Symbol::from));
        for _ in 0..4 {
            let right = (0..random.below(4))
                .map(|_| random.pick(&symbols))
                .collect();
            builder.production(random.pick(&nonterminals), right);
        }
        let built = builder.build(nonterminals[0]);
        let text = built.to_string();
        let read: Grammar = text.parse().unwrap_or_else(|error| panic!("{text}{error}"));
        assert_eq!(shape(&read), shape(&built), "{text}");
    }
}

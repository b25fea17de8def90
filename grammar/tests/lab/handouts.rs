//! BNF as it is typed in handouts, and pasted from Word, PDF and LaTeX.

use insta::assert_snapshot;
use parsewright_grammar::{GrammarBuilder, GrammarFile};

use crate::oracle::rules;

fn read(text: &str) -> GrammarFile {
    GrammarFile::read(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each of `texts` has these rules, and no warning.
#[track_caller]
pub fn all_read_as(expected: &str, texts: &[&str]) {
    let outcome = |text: &&str| match GrammarFile::read(text) {
        Ok(file) if rules(file.grammar()) == expected && file.warnings().is_empty() => None,
        Ok(file) => Some(format!(
            "{text:?} is {} {:?}",
            rules(file.grammar()),
            file.warnings()
        )),
        Err(error) => Some(format!("{text:?}: {error}")),
    };
    let wrong: Vec<_> = texts.iter().filter_map(outcome).collect();
    assert!(wrong.is_empty(), "not {expected}:\n{}", wrong.join("\n"));
}

/// For each text, its rules and warnings or its error, with the text that each points at.
pub fn report(texts: &[&str]) -> String {
    let mut report = String::new();
    for text in texts {
        let (reading, diagnostics) = match GrammarFile::read(text) {
            Ok(file) => (rules(file.grammar()), file.warnings().to_vec()),
            Err(error) => ("refused".to_owned(), vec![error]),
        };
        report += &format!("{text:?} is {reading}\n");
        for diagnostic in diagnostics {
            report += &format!(
                "  at {:?}: {}\n",
                &text[diagnostic.span()],
                diagnostic.message()
            );
        }
    }
    report
}

const TWO_RULES: &str = "S -> a A; A -> b A; A -> c";

#[test]
fn any_arrow_follows_a_name() {
    let arrows = "=> ==> ⇒ ⟹ = := ≔ ::= ：：＝ ∷= ⩴ :== －＞ —> –> −> ➔ 🡪 ↦ \u{F0AE} \u{F0E0} \\to";
    for arrow in arrows.split(' ').chain(["- >", ":: ="]) {
        let texts = [
            format!("S {arrow} a A\nA {arrow} b A | c"),
            format!("1. S {arrow} aA\n2. A {arrow} bA\n   | c"),
            format!("G[S]:\nS\n  {arrow} a A\nA {arrow} b A\nA {arrow} c"),
        ];
        all_read_as(TWO_RULES, &texts.each_ref().map(String::as_str));
    }
    all_read_as(
        TWO_RULES,
        &[
            "S=>aA, A=>bA|c",
            "S → a A\nA => b A | c",
            "S => a A\nA => b A\n  => c",
        ],
    );
}

#[test]
fn any_bar_parts_alternatives() {
    for bar in "｜ ∣ │ 丨 ǀ \u{F07C} \\mid".split(' ') {
        all_read_as(TWO_RULES, &[&format!("S → a A\nA → b A {bar} c")]);
    }
    all_read_as(TWO_RULES, &["S→aA\nA→bA丨c"]);
}

#[test]
fn numbers_before_rules_are_dropped() {
    for label in
        "1. 1) (1) [1] （1） 1、 1． １. ① ⑴ ⒈ ❶ a) (a) iv. P1: r1. 1.1 (2a) • - \u{F0B7} (一)"
            .split(' ')
    {
        let texts = [
            format!("{label} S → a A\n{label} A → b A\n{label}   | c"),
            format!("{label}\tS→aA\n{label}\tA→bA|c"),
        ];
        all_read_as(TWO_RULES, &texts.each_ref().map(String::as_str));
    }
    all_read_as(
        TWO_RULES,
        &[
            "1.S→aA\n2.A→bA\n3.A→c",
            "①S→aA ②A→bA ③A→c",
            "(1) S→aA  (2) A→bA  (3) A→c",
            "1) S→aA; 2) A→bA; 3) A→c",
            "S → a A\nA → b A\n3.  | c",
            "1: S → a A\n2: A → b A |\n3: c",
            "Rule 1: S → a A\nRule 2: A → b A | c",
            " 9 S → a A\n10 A → b A\n11   | c",
            "1. S → a A\n2. A → b A\n3.   → c",
            "S → a A\x0BA → b A\u{2028}| c",
        ],
    );
}

#[test]
fn numbers_after_rules_are_dropped() {
    all_read_as(
        TWO_RULES,
        &[
            "S → a A (1)\nA → b A (2)\nA → c (3)",
            "S → a A (1)\nA → b A (2) | c (3)",
            "S → a A\t(4.1)\nA → b A | c\t(4.2)",
            "S→aA （1）\nA→bA （2）\n|c （3）",
            "S→aA①\nA→bA②|c③",
            "S → a A ....... (1)\nA → b A | c …… (2)",
        ],
    );
}

#[test]
fn headings_are_passed_over() {
    all_read_as(
        TWO_RULES,
        &[
            "G[S]: S→aA\n      A→bA|c",
            "文法G[S]：\nS→aA\nA→bA|c",
            "已知文法G（S）：S→aA，A→bA|c",
            "G[S] S→aA\u{3000}A→bA\tA→c",
            "G[S]\nS→aA\nA→bA|c",
            "Productions:\nS → a A\nA → b A | c",
            "Грамматика G({a,b,c}, {S,A}, P, S):\nP: S → aA; A → bA | c",
            "G = (N, T, P, S)\nN = {S, A}\nT = {a, b, c}\nP = { S → aA,\n      A → bA | c }",
            "P = {\n  S → aA;\n  A → bA | c;\n}",
            "G = ({S, A}, {a, b, c}, {S→aA, A→bA, A→c}, S)",
            "```text\nS → a A\nA → b A | c\n```",
        ],
    );
    for text in [
        "G[S]:\nA → b\nS → a A",
        "G = ({S, A}, {a, b}, P, S)\nA → b\nS → a A",
        "G = ({S, A}, {a, b}, {A → b, S → a A}, S)",
    ] {
        let grammar = read(text).into_grammar();
        assert_eq!(grammar.name(grammar.start()), "S", "{text}");
    }
    let grammar = read("G[S]:\nS' → S\nS → a").into_grammar();
    assert_eq!(grammar.name(grammar.start()), "S'");
}

#[test]
fn the_empty_string_has_many_spellings() {
    let spellings = r"EPSILON Epsilon EPS \epsilon \varepsilon $\epsilon$ \lambda &epsilon; 𝜀 𝜖 Є ℇ 空串 <空> <пусто> <EMPTY>";
    for empty in spellings.split(' ').chain(["\u{F065}"]) {
        let texts = [format!("S → a S | {empty}"), format!("S→aS|{empty}")];
        all_read_as("S -> a S; S -> ε", &texts.each_ref().map(String::as_str));
    }
    all_read_as(
        "<s> -> a <s>; <s> -> ε",
        &["⟨s⟩ ::= a ⟨s⟩ | ⟨empty⟩", "<s> ::= a <s> | ＜空＞"],
    );
}

#[test]
fn typographic_marks_are_plain_ones() {
    all_read_as(
        "E -> E - E; E -> E * E; E -> E <= E; E -> ( E , E ); E -> id",
        &[
            "E → E − E | E ∗ E | E ＜＝ E | （ E ， E ） | id",
            "Ｅ → Ｅ － Ｅ ｜ Ｅ ＊ Ｅ ｜ Ｅ <＝ Ｅ ｜ （Ｅ，Ｅ) ｜ ｉｄ",
            "𝐸 → 𝐸 – 𝐸 | 𝐸 * E | 𝐸 <= 𝐸 | (𝐸, 𝐸) | 𝐢𝐝",
            "\u{200E}E\u{A0}→\u{3000}E - E\u{2060} | E * E | E <= E | ( E , E ) | i\u{AD}d",
        ],
    );
    all_read_as("def -> fin def; def -> ε", &["def → ﬁn def | ε"]);
    let file = read("E → （ E ） | id");
    assert!(file.terminal("（").is_some() && file.terminal("（") == file.terminal("("));
}

#[test]
fn primes_and_subscripts_are_one_kind_each() {
    for prime in "’ ‘ ′ ´ ʹ ＇".split(' ') {
        let texts = [
            format!("E → id E'\nE{prime} → + id E{prime} | ε"),
            format!("E → id E{prime}\nE' → + id E’ | ε"),
        ];
        let expected = "E -> id E'; E' -> + id E'; E' -> ε";
        all_read_as(expected, &texts.each_ref().map(String::as_str));
    }
    all_read_as("E -> i E`; E` -> + i E`; E` -> ε", &["E→iE`\nE`→+iE`|ε"]);
    all_read_as("E -> i E’; E’ -> + i E’; E’ -> ε", &["E→iE‘\nE’→+iE‘|ε"]);
    all_read_as(
        "S -> a A''; A'' -> b",
        &["S → a A″\nA'' → b", "S → a A''\nA” → b"],
    );
    all_read_as("S -> a A1; A1 -> b", &["S → a A₁\nA1 → b"]);
}

#[test]
fn any_angle_brackets_make_a_name() {
    all_read_as(
        "<a sum> -> <a sum> + id; <a sum> -> id",
        &[
            "⟨a sum⟩ ::= ⟨a sum⟩ + id | id",
            "〈a sum〉→〈a sum〉+id | id",
            "＜a sum＞ ：：＝ <a sum> + id | id",
            "‹a sum› => ‹a sum› + id | id",
            "< a sum > ::= < a sum > + id | id",
            "<a sum> ::= ⟨ 𝑎 𝑠𝑢𝑚 ⟩ + id | id",
        ],
    );
    all_read_as(
        "<e (1)> -> a <e (1)>; <e (1)> -> b",
        &["<e (1)> ::= a <e (1)> | b"],
    );
}

#[test]
fn any_quotes_make_a_terminal() {
    for quoted in [
        "„if“", "‚if‘", "«if»", "»if«", "”if”", "“if\"", "`if'", "「if」",
    ] {
        let file = read(&format!("S → {quoted} S | x"));
        assert_eq!(file.grammar().productions()[1].right().len(), 2, "{quoted}");
        assert!(file.terminal("if").is_some(), "{quoted}");
    }
}

#[test]
fn latex_is_read_as_it_prints() {
    all_read_as(
        "E -> id E'; E' -> + id E'; E' -> ε",
        &[
            "E \\to id E'\nE' \\to + id E' \\mid \\epsilon",
            "$E \\rightarrow \\mathbf{id}\\ E'$ \\\\\n$E' \\rightarrow +\\,\\mathbf{id}\\,E' | \\varepsilon$",
            "\\begin{align*}\n  E &\\to \\texttt{id} \\; E^\\prime \\\\ % start\n  E^{\\prime} &\\to + \\text{id} E' \\\\\n &\\mid \\lambda\n\\end{align*}",
        ],
    );
    all_read_as(
        "<a_b> -> { A_1 }; A_1 -> x_y",
        &["\\langle a\\_b \\rangle &::= \\{ A_{1} \\} \\\\ A_1 &::= \\textit{x\\_y}"],
    );
}

#[test]
fn an_ellipsis_stands_for_the_letters_between() {
    all_read_as(
        "D -> 0; D -> 1; D -> 2; D -> 3; D -> 4",
        &[
            "D → 0 | 1 | ... | 4",
            "D→0|…|4",
            "D → 0 | . . . | 3 | 4",
            "D→0|1|……|4",
        ],
    );
    all_read_as(
        "<буква> -> а; <буква> -> б; <буква> -> в",
        &["<буква> ::= а | … | в"],
    );
}

/// Each has marks that are read in another way elsewhere.
#[test]
fn terminals_stay_terminals() {
    for (text, expected) in [
        ("S -> a => b", "S -> a => b"),
        ("S ->\n  id = x", "S -> id = x"),
        ("S -> a |\nid := x", "S -> a; S -> id := x"),
        ("S -> a |\n  x => y", "S -> a; S -> x => y"),
        ("1 D -> 0 |\n  1 | 2", "D -> 0; D -> 1; D -> 2"),
        ("P → ⟨ P , P ⟩ | ⟨x⟩", "P -> ⟨ P , P ⟩; P -> ⟨ x ⟩"),
        ("1. S ->\n  x . | y", "S -> x .; S -> y"),
        ("1. S -> y |\n2 . | y", "S -> y; S -> 2 .; S -> y"),
        ("quote → »a|b«", "quote -> » a; quote -> b «"),
        ("S → S { S } | [ S ] S", "S -> S { S }; S -> [ S ] S"),
        ("R→R*|{R}|a", "R -> R *; R -> { R }; R -> a"),
        ("list → «list» | x", "list -> « list »; list -> x"),
        ("S → « S » | x", "S -> « S »; S -> x"),
        ("T -> id < T > | id", "T -> id < T >; T -> id"),
        ("F -> f ( 1 )\nF -> g(3)", "F -> f ( 1 ); F -> g ( 3 )"),
        (
            "B -> { L }\nL -> L x ; | ε",
            "B -> { L }; L -> L x ;; L -> ε",
        ),
        (
            "E -> E [ E ] | ( E ) | x",
            "E -> E [ E ]; E -> ( E ); E -> x",
        ),
        ("P -> ( | ) | ^ | ~", "P -> (; P -> ); P -> ^; P -> ~"),
        (
            "val -> true | null | nil | ...",
            "val -> true; val -> null; val -> nil; val -> ...",
        ),
        ("S -> EPS | EPS S", "S -> EPS; S -> EPS S"),
        ("%token EPSILON\nS -> a | EPSILON", "S -> a; S -> EPSILON"),
        ("E -> \\x . E | x", "E -> \\ x . E; E -> x"),
        ("E’ → a E’ | × ≤", "E’ -> a E’; E’ -> × ≤"),
        ("句子 → 我 ， 你 。", "句子 -> 我 ， 你 。"),
        ("comma → , | ，", "comma -> ,; comma -> ，"),
        ("%token （\nS → （ ( x", "S -> （ ( x"),
        ("/*\n%notation ebnf\n*/ S -> [ a ]", "S -> [ a ]"),
    ] {
        all_read_as(expected, &[text]);
    }
    assert_eq!(read("S → '（' x").terminal("("), None);
}

#[test]
fn marks_that_may_not_be_terminals_get_a_warning() {
    assert_snapshot!(report(&[
        "E → T { + T }\nT → id",
        "E → E ( + | - ) id | id",
        "E→T{+T}\nT→i",
        "<n> ::= <d> { <d> }\n<d> ::= 0",
        "S → if c then S [ else S ] | x",
        "block → begin {stmt} end\nstmt → x",
        "digit ::= [0-9]",
        "sum = term { \"+\" term } .\nterm = \"x\" .",
        "E → E + id (1)\nE → id",
        "E → E + id   1\nE → id       2",
        "E → E + id   -- a sum of terms\nE → id",
        "S→aS（递归）|b",
        "F → f (1) | g (2)",
        "S→aS(1)\nS→b(2)",
        "n → [ sign ] digits",
        "call → id ( [ args ] )",
        "S→{a}S|b",
        "S→aS|b*",
        "S → a S | (empty)",
        "list → item list | empty",
        "S → a S | ∅",
        "S → a S b | e",
        "S → a \\epsilon b",
        "S → a S ¦ b",
        "S → a \u{F0B4} b",
        "S → aA;\nA → bB;\nB → c.",
        "S→aA，A→b。",
        "S → a А\nA → b",
        "S → a S | а",
        "S → a | ab | …",
        "S à a S | b",
        "Exercise 3\nS → a",
        "G[Z]:\nS → a",
        "G1[S]: S → a\nG2[A]: A → b",
        "<e> ::= < e > + x | x",
    ]));
}

#[test]
fn an_error_names_the_mark_at_fault() {
    assert_snapshot!(report(&[
        "S ← a",
        "S <- a",
        "S ? a S | ?",
        "S â†’ a",
        "S → a\nA := b",
        "S → a\n2. A ~ b",
        "S → a\n§ A → b",
        "S → a\nif stmt → b",
        "S → a\nA* → b",
        "S → a\nb c",
        "S aSb\nS → c",
        "S → a\nA:\n  | b",
        "S \\to a \\oplus b",
        "(* it's a sum *)\nsum ::= term ( \"+\" term )*",
    ]));
}

#[test]
fn marks_that_would_make_a_name_are_printed_in_quotes() {
    let mut builder = GrammarBuilder::new();
    let start = builder.nonterminal("<e>");
    let right = ["<", "e", ">"].map(|name| builder.terminal(name).into());
    builder.production(start, right.into());
    let printed = builder.build(start).to_string();
    all_read_as(r#"<e> -> "<" e ">""#, &[&printed]);
}

#[test]
fn a_warning_points_at_what_is_in_doubt() {
    for (text, marks) in [
        ("A -> a | €", &["€"][..]),
        ("A -> a b | id | ξ", &["ξ"]),
        ("A -> a | b | ^", &["^"]),
        ("L -> x L | nil", &["nil"]),
        ("L -> x L | vide", &["vide"]),
        ("L -> x L | \\e", &["\\e"]),
        ("L -> x L | ε   ← base case", &["←"]),
        ("L -> x L | name ← number", &[]),
        ("Sign -> € | £\nGreek -> ξ | π\nAnd -> and | &", &[]),
        ("list -> item⁺ end", &["⁺"]),
        ("e -> e (+ | -) id | id", &["("]),
        ("row -> first [ next ]...", &["["]),
        (
            "E -> T\n\nSimple terms\nT -> ( E ) | id\n\nFigure 4.2: Sums",
            &["Simple terms", "Figure 4.2: Sums"],
        ),
    ] {
        let file = read(text);
        let found = file.warnings().iter().map(|warning| &text[warning.span()]);
        assert_eq!(found.collect::<Vec<_>>(), marks, "{text}");
    }
    let error = GrammarFile::read("S -> a\nwhere S starts").unwrap_err();
    assert!(error.message().ends_with("a remark begins with `#`"));
}

//! The messages about `fork`, `prefer` and `without`, and the advice that offers them.

use parsewright_codegen::inspect;

const LEXER: &str = r#"lexer! { enum Token {
    If = "if", Else = "else", While = "while", For = "for", In = "in", Between = "between", And = "and",
    Plus = "+", Less = "<", Greater = ">", Arrow = "=>", Comma = ",", Semicolon = ";",
    Open = "(", Close = ")", Begin = "{", End = "}", Name = regex("[a-z]+"),
} }"#;

/// The errors and warnings of a derived enum `E` with these settings and variants.
fn messages(settings: &str, variants: &str) -> String {
    let source = format!(
        r#"{LEXER} #[derive(Grammar)] #[grammar(tokens = Token, {settings})]
        enum E {{ #[rule(Name)] Variable, {variants} }}
        #[derive(Grammar)] #[grammar(inline)] enum Op {{ #[rule("+")] Add, #[rule("and")] And }}"#
    );
    let diagnostics = inspect::diagnostics(&inspect::scope(&source).unwrap());
    [diagnostics.messages(), diagnostics.warnings()]
        .concat()
        .join("\n\n")
}

/// Each case is a conflict, and then the edit that its help asks for.
#[test]
fn the_usual_walls_get_their_remedies() {
    let cases = [
        (
            "",
            r#"#[rule("(" E ")")] Group(Box<E>), #[rule("(" _:list(Name, ",") ")" "=>" _:E)] Function"#,
            (r#""=>" _:E)"#, r#""=>" _:E, fork)"#),
        ),
        (
            r#"left("<", ">")"#,
            r#"#[rule(_:E ("<" | ">") _:E)] Compare, #[rule("(" E ")")] Group(Box<E>), #[rule(Name "<" Name ">" "(" _:E ")")] Call"#,
            (r#"")")] Call"#, r#"")", prefer)] Call"#),
        ),
        (
            "",
            r#"#[rule("if" Name _:E)] If, #[rule("if" Name _:E "else" _:E)] IfElse"#,
            (")] IfElse", ", prefer)] IfElse"),
        ),
        (
            "",
            r#"#[rule(Name "{" "}")] Record, #[rule("if" _:E "{" _:E? "}")] If, #[rule("while" _:E "{" "}")] While"#,
            (r#"_:E "{""#, r#"_:without(E, E::Record) "{""#),
        ),
        (
            r#"left("and"), left("between"), left("+")"#,
            r#"#[rule(_:E _:Op _:E)] Binary, #[rule(_:E "between" _:E "and" _:E, prec = "between")] Between"#,
            (r#""between" _:E"#, r#""between" _:without(E, Op::And)"#),
        ),
        (
            r#"left("in")"#,
            r#"#[rule(_:E "in" _:E)] In, #[rule("for" _:list1(E, ",") "in" _:E ";")] For"#,
            (r#"list1(E, ",")"#, r#"without(list1(E, ","), E::In)"#),
        ),
    ];
    let mut helps = String::new();
    for (settings, variants, (old, new)) in cases {
        for line in messages(settings, variants)
            .lines()
            .filter(|line| line.starts_with("help: "))
        {
            helps += &format!("{line}\n");
        }
        helps += "\n";
        assert_eq!(messages(settings, &variants.replace(old, new)), "");
    }
    insta::assert_snapshot!(helps);
}

#[test]
fn an_ambiguity_that_precedence_excludes_is_not_refused() {
    // `a < a > ;` is no comparison of `a < a` with `;`, since comparisons do not chain.
    let variants = r#"#[rule(_:E ("<" | ">") _:E)] Compare, #[rule(";")] End, #[rule(Name "<" Name ">" ";", fork)] Call"#;
    assert_eq!(messages(r#"nonassoc("<", ">")"#, variants), "");
    assert!(messages(r#"left("<", ">")"#, variants).contains("E is ambiguous"));
}

#[test]
fn two_readings_may_both_lose_to_a_third() {
    let variants = r#"#[rule(Name, fork)] Second, #[rule(Name, prefer)] Third"#;
    assert_eq!(messages("", variants), "");
    assert!(messages("", &variants.replace("prefer", "fork")).contains("E is ambiguous"));
}

fn written(rules: &str) -> String {
    let source = format!("{LEXER} grammar! {{ #[grammar(tokens = Token)] {rules} }}");
    let diagnostics = inspect::diagnostics(&inspect::scope(&source).unwrap());
    [diagnostics.messages(), diagnostics.warnings()]
        .concat()
        .join("\n\n")
}

#[test]
fn a_shift_is_preferred_for_the_rule_that_it_continues() {
    let rules = r#"S { A ";", #[prefer] Name T } A { Name } T { U } U { ";" }"#;
    assert_eq!(written(rules), "");
    assert!(written(&rules.replace("prefer", "fork")).contains("S is ambiguous"));
    // A rule that the shift only begins allows no conflict, but its `prefer` counts.
    let rules = r#"S { A ";", #[fork] Name T } A { Name } T { #[prefer] U } U { ";" }"#;
    assert_eq!(written(rules), "");
}

#[test]
fn a_shared_list_forks_only_where_a_marked_rule_uses_it() {
    let marked = r#"#[fork] "if" Name+ ";" "+", "if" Name ";" "<""#;
    assert_eq!(
        written(&format!(r#"S {{ {marked}, "for" Name+ ";" }}"#)),
        ""
    );
    let message = written(&format!(
        r#"S {{ {marked}, "for" Name+ ";" "+", "for" Name ";" "<" }}"#
    ));
    assert!(
        message.contains(r#""for" Name • ";""#) && !message.contains(r#""if" Name •"#),
        "{message}"
    );
}

#[test]
fn yacc_defaults_settles_only_the_unmarked_conflicts() {
    let rules = r#"#[grammar(yacc_defaults)] S { "if" S, "if" S "else" S, #[fork] A ";" "+", Name ";" "<" } A { #[fork] Name }"#;
    let source = format!("{LEXER} grammar! {{ #[grammar(tokens = Token)] {rules} }}");
    let scope = inspect::scope(&source).unwrap();
    let printed = inspect::parser(&scope)
        .unwrap()
        .print(inspect::Stage::Tables);
    let forks: Vec<&str> = printed
        .lines()
        .filter(|line| line.contains("fork"))
        .collect();
    assert!(
        matches!(forks[..], [only] if only.contains("reduce A -> Name")),
        "{printed}"
    );
}

#[test]
fn a_soft_keyword_that_was_made_by_hand_is_offered_to_be_contextual() {
    let rules = r#"S { "if" "(" Word ")" "=>", Word "(" Word ")" ";" } Word { Name, "if" }"#;
    let help = r#"put `#[token(contextual)]` on `If` in the lexer, and remove `Word → "if"`"#;
    assert!(written(rules).contains(help), "{}", written(rules));
    assert_eq!(written(&rules.replace(r#", "if" }"#, "}")), "");
    // No name is spelled `+`.
    let message = written(&rules.replace("if", "+"));
    assert!(
        message.contains("conflict") && !message.contains("contextual"),
        "{message}"
    );
}

//! Which uses of precedence get a warning.

use parsewright_codegen::inspect;

const LEXER: &str = r#"lexer! { enum Token {
    Not = "not", In = "in", Is = "is", Let = "let", If = "if", Else = "else", Equal = "=", Greater = ">",
    Joint = "joint", Minus = "-", Star = "*", Query = "?", Colon = ":", Open = "[", Close = "]", X = "x",
} }"#;

fn warnings(source: &str) -> String {
    let diagnostics = inspect::diagnostics(&inspect::scope(source).unwrap());
    assert_eq!(diagnostics.messages(), [""; 0]);
    diagnostics.warnings().join("\n")
}

fn of_rules(levels: &str, rules: &str) -> String {
    warnings(&format!(
        r#"{LEXER} grammar! {{ #[grammar(tokens = Token, {levels})] E {{ {rules}, "x" }} }}"#
    ))
}

#[test]
fn each_slip_warns_and_is_quiet_once_mended_as_advised() {
    let shift = r#"E ">" E, E "joint" ">" E"#;
    let not_in = r#""not" E, E "=" E, E "not"? "in" E"#;
    let is_not = r#""not" E, E "=" E, E "is" "not" E"#;
    let choice = r#"E "?" E ":" E"#;
    for (levels, rules, words, mended_levels, mended_rules) in [
        (
            r#"nonassoc(">"), left("joint")"#,
            shift,
            r#"give it `#[prec("joint")]`"#,
            None,
            r#"E ">" E, #[prec("joint")] E "joint" ">" E"#,
        ),
        (
            r#"right("not"), left("=", "is")"#,
            is_not,
            r#"give it `#[prec("is")]`"#,
            None,
            r#""not" E, E "=" E, #[prec("is")] E "is" "not" E"#,
        ),
        (
            r#"right("?"), right(":")"#,
            choice,
            r#"give it `#[prec("?")]`"#,
            None,
            r#"#[prec("?")] E "?" E ":" E"#,
        ),
        (
            r#"right("not"), left("="), left("in")"#,
            not_in,
            r#"in the place of "not""#,
            Some(r#"right(Name), left("="), left("in", "not")"#),
            r#"#[prec(Name)] "not" E, E "=" E, E "not"? "in" E"#,
        ),
        (
            r#"left(">"), left("-"), left(Shift)"#,
            r#"E ">" E, E "-" E, #[prec(Shift)] E ">" "=" E"#,
            "one token in the lexer",
            Some(r#"left(">"), left("-"), left("joint")"#),
            r#"E ">" E, E "-" E, E "joint" E"#,
        ),
        (
            r#"left("-")"#,
            r#"E "-" E ("-" "*")?"#,
            "can never match",
            None,
            r#"E "-" E"#,
        ),
    ] {
        let warning = of_rules(levels, rules);
        assert!(warning.contains(words), "{rules}: {warning}");
        assert_eq!(of_rules(mended_levels.unwrap_or(levels), mended_rules), "");
    }
}

#[test]
fn usual_precedence_is_quiet() {
    for (levels, rules) in [
        (r#"left("-"), left("*")"#, r#"E "-" E, E "*" E, "-" E"#),
        (r#"right("?", ":"), left("-")"#, r#"E "?" E ":" E, E "-" E"#),
        (
            r#"right(":"), left("="), right("?")"#,
            r#"E "?" E ":" E, E "=" E"#,
        ),
        (
            r#"right("in"), left("=")"#,
            r#""let" "x" "=" E "in" E, E "=" E"#,
        ),
        (
            r#"right(Low), left("-"), right("=")"#,
            r#"#[prec(Low)] E "=" E, E "-" E"#,
        ),
        (
            r#"left("-"), left("[")"#,
            r#"E "-" E, E "[" "-" "]", E "[" ":" E "]""#,
        ),
        (
            r#"left("="), left("not", "in")"#,
            r#"E "=" E, E "not"? "in" E"#,
        ),
        (r#"right("if"), right("else")"#, r#""if" E ("else" E)?"#),
        (r#"right("not"), left("in")"#, r#""not" E, E "in" E"#),
    ] {
        assert_eq!(of_rules(levels, rules), "", "{rules}");
    }
    assert_eq!(warnings(&crate::slips::derived()), "");
}

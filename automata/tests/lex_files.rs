//! Reading lex files, and scanning with them.
#![cfg(feature = "lab")]

mod common;

use fastrand::Rng;
use insta::assert_snapshot;
use parsewright_automata::{Change, Lexer, Limits, Options, Pattern};

/// Each token as `NAME:text`, and each error as `!text`.
fn tokens(file: &str, input: &str) -> String {
    let lexer = Lexer::read(file).unwrap();
    let items = lexer.scan(input).map(|item| match item {
        Ok(token) => format!("{}:{}", token.name, token.text()),
        Err(error) => format!("!{}", &input[error.span()]),
    });
    items.collect::<Vec<_>>().join(" ")
}

fn warnings(file: &str) -> String {
    Lexer::read(file)
        .unwrap()
        .warnings()
        .iter()
        .map(|warning| format!("{warning}\n"))
        .collect()
}

const FILE: &str = include_str!("files/features.l");
const INPUT: &str = "#if\nIf x1 #if 1..2 1.5 /* a /* b */ c */ \"s}\" <> ; end\nend";

#[test]
fn a_file_with_most_features() {
    assert_eq!(warnings(FILE), "");
    assert_snapshot!(tokens(FILE, INPUT));
}

#[test]
fn line_ends_marks_and_undecoded_comments_change_nothing() {
    let undecoded = FILE.replace("remark", "\u{FFFD}");
    for file in [
        FILE.replace('\n', "\r\n"),
        FILE.replace('\n', "\r"),
        format!("\u{FEFF}{FILE}"),
        undecoded,
    ] {
        assert_eq!(tokens(&file, INPUT), tokens(FILE, INPUT));
    }
}

#[test]
fn patterns_follow_flex() {
    for (definitions, pattern, input, expected) in [
        ("", "[]a]+", "]a", "T:]a"),
        ("", "[^]a-]+", "b-", "T:b !-"),
        ("", r"[\x41-\103[:digit:]]+", "C7D", "T:C7 !D"),
        ("", "[[:^alpha:]]{-}[0-9]{+}[x]", "x1-", "T:x !1 T:-"),
        ("", "\"ab\"+", "abab", "T:abab"),
        ("", "ab{2}", "abb", "T:abb"),
        ("%option posix-compat", "ab{2}", "abab", "T:abab"),
        ("", "a^b$c<", "a^b$c<", "T:a^b$c<"),
        ("", "(?x: a /* b */\n c )(?#d)", "ac", "T:ac"),
        (
            "%option case-insensitive",
            "a(?-i:b)[^c]",
            "AbDAbC",
            "T:AbD !A !b !C",
        ),
        ("D a|b", "{D}c", "ac", "T:ac"),
        ("D a|b\n%option lex-compat", "{D}c", "abc", "T:a T:bc"),
        ("D ^a", "{D}", "aa", "T:a !a"),
        ("D [0-9] /* digit */", "{D}+", "12", "T:12"),
        ("D a|b", "x/y{D}", "xb", "T:x !b"),
        ("", "a+/b+c", "aabbc", "T:aa !b !b !c"),
        ("", "a*", "bé", "!b !é"),
    ] {
        assert_eq!(
            tokens(&format!("{definitions}\n%%\n{pattern} return T;"), input),
            expected,
            "{pattern}"
        );
    }
}

#[test]
fn plain_actions_are_understood_without_a_warning() {
    let prologue = "%{\n#define NUM 258\n#define GIVE(t) do { n++; return T_ ## t; } while (0)\n#define SAVE(t) (yylval.kind = t)\n%}";
    for (action, expected) in [
        ("return(NUM);", "NUM:a"),
        (
            "{ yylval = f(\"}\", '{'); /* return B; */ return (int) *yytext; } // }",
            "'a':a",
        ),
        (r"return '\n';", r"'\n':a"),
        (r"return '\'';", r"'\'':a"),
        ("return 7;", "7:a"),
        ("GIVE(A);", "T_A:a"),
        ("return SAVE(B);", "B:a"),
        ("return yy::parser::make_NAME(yytext, loc);", "NAME:a"),
        (
            "return static_cast<int>(yy::parser::token::NAME);",
            "NAME:a",
        ),
        ("if (x) y = 1; else { y = 2; } return A;", "A:a"),
        ("if (x) return A; return A;", "A:a"),
        ("for (;;) { break; } return A; return B;", "A:a"),
        ("%{ return A; %}", "A:a"),
        ("TRACE(1) return A;", "A:a"),
        ("yyerror(\"no\");", "!a"),
        ("yyterminate();", ""),
        ("ECHO;", ""),
        ("", ""),
    ] {
        let file = format!("{prologue}\n%%\na {action}\n");
        assert_eq!(
            (tokens(&file, "a"), warnings(&file)),
            (expected.to_owned(), String::new()),
            "{action}"
        );
    }
}

#[test]
fn what_cannot_be_followed_is_warned_of() {
    assert_snapshot!(warnings(include_str!("files/doubtful.l")));
}

#[test]
fn faults_have_a_line_and_a_cause() {
    let files = [
        "%{\nint x;",
        "%option stack\nD a",
        "/* open\n%%",
        "%top{\n%%",
        "%foo\n%%",
        "D\n%%",
        "D a\nD b\n%%",
        "#include <a.h>\n%%",
        "%x A A\n%%",
        "%%\n<A>a ;",
        "%%\n<= ;",
        "%x A\n%%\n<A>{\na ;",
        "%%\n} ;",
        "%%\n{D} ;",
        "D {D}\n%%\n{D} ;",
        "D a b\n%%\n{D} ;",
        "%%\n(a b) ;",
        "%%\na) ;",
        "%%\n[a ;",
        "%%\n[z-a] ;",
        "%%\n[[:word:]] ;",
        "%%\n\"a ;",
        "%%\na\\",
        "%%\n+ ;",
        "%%\na| ;",
        "%%\na{2,1} ;",
        "%%\na{99999999999} ;",
        "%%\na/b/c ;",
        "%%\na/b$ ;",
        "%%\n(a/b) ;",
        "%%\n(?q:a) ;",
        "%%\na {\nb ;",
        "%%\na /* b",
        "%%\na |",
        "%%\na\n{ return A; }",
        "%%\n\"\u{FFFD}\" ;",
        "%%\nif ;\n(a|b)*a(a|b){30} ;",
    ];
    let report = |file: &&str| {
        format!(
            "{file:?}\n    {}\n",
            Lexer::with_limits(file, Limits::new().dfa_states(500)).unwrap_err()
        )
    };
    assert_snapshot!(files.iter().map(report).collect::<String>());
}

#[test]
fn scanning_goes_on_after_each_kind_of_error() {
    let file = "%x S\n%%\na yy_pop_state();\nb*/c ;\nd BEGIN S;\n<S><<EOF>> yyerror(\"open\");";
    let lexer = Lexer::read(file).unwrap();
    let errors = lexer.scan("é\tacd?").map(|item| {
        item.map_err(|error| format!("{:?} {error}\n", error.span()))
            .unwrap_err()
    });
    assert_snapshot!(errors.collect::<String>());
}

#[test]
fn end_rules_unwind_the_stack() {
    let file = "%x S\n%%\n<<EOF>> return END;\na yy_push_state(S);\n<S><<EOF>> { yy_pop_state(); return CLOSE; }";
    assert_eq!(tokens(file, "a"), "CLOSE: END:");
}

#[test]
fn rules_and_kinds_are_open_to_emitters() {
    let lexer = Lexer::read(FILE).unwrap();
    let rule = |pattern: &str| {
        lexer
            .rules()
            .iter()
            .find(|rule| rule.pattern() == pattern)
            .unwrap()
    };
    assert_eq!(
        (rule("{I}{F}").literal(), rule("{I}{F}").is_caseless()),
        (Some("if"), true)
    );
    assert_eq!(rule("{DIGIT}+/\"..\"").regex().unwrap(), "[0-9]+");
    assert_eq!(rule("{DIGIT}+/\"..\"").trailing_context().unwrap(), r"\.\.");
    assert_eq!(rule("\"/*\"").action().changes, [Change::Push(1)]);
    assert_eq!(rule("\"/*\"").conditions(), [0, 1]);
    assert_eq!(rule("\"<>\"").code(), "return NE;");
    assert!(rule("^\"#\"[a-z]+").at_line_start());
    let kinds = lexer
        .kinds()
        .iter()
        .map(|kind| format!("{}={}", kind.name, kind.literal.as_deref().unwrap_or("")));
    assert_snapshot!(kinds.collect::<Vec<_>>().join(" "));
}

#[test]
fn a_rule_in_regex_syntax_matches_what_it_did() {
    let atoms = [
        "a",
        r"\n",
        r"[]^\\&~-]",
        "[^a]",
        ".",
        "\"é+\"",
        "(?i:k)",
        r"\.",
        "[&-~]",
        "\" \"",
    ];
    let mut matched = 0;
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let pattern = common::pattern(rng, &atoms, 3);
        let lexer = Lexer::read(&format!("%%\n{pattern} return T;")).unwrap();
        let regex = lexer.rules()[0].regex().unwrap();
        assert!(Pattern::regex(&regex, Options::new()).is_ok(), "{regex}");
        let oracle = regex::Regex::new(&format!("^(?:{regex})$")).unwrap();
        // A byte and a character are the same to `.` only in ASCII.
        let wide = if pattern.contains(['.', '^']) {
            "a"
        } else {
            "é+"
        };
        for _ in 0..30 {
            let text = common::text(
                rng,
                &["a", "\n", "]", "\\", "&", "-", "K", ".", " ", wide],
                3,
            ) + "a";
            let whole =
                matches!(lexer.scan(&text).next(), Some(Ok(token)) if token.span.end == text.len());
            matched += usize::from(whole);
            assert_eq!(
                whole,
                oracle.is_match(&text),
                "{pattern} as {regex} on {text:?}"
            );
        }
    }
    assert!(matched > 400, "only {matched} texts matched");
}

#[test]
fn input_after_the_opening_of_a_comment_skips_it() {
    let file = "%%\n\"/*\" |\n\"(*\" |\n\"{\" |\n\"//\" while (input() != end);\n.|\\n return T;";
    let input = "/*/ * **/a(*)*)b{*/}c// }\nd*/";
    assert_eq!(tokens(file, input), "T:a T:b T:c T:\n T:d T:* T:/");
}

//! What the actions of lex files are taken to do, and the rarer layouts of their rules.
#![cfg(feature = "lab")]

use parsewright_automata::{Lexer, Outcome};

const PROLOGUE: &str = r#"%{
#define FAIL(text) fprintf(stderr, "%s\n", text)
#define GIVE_UP throw 1
#define STEP do { column += yyleng; } while (0)
#define OOPS yyerror
int found, *pointer;
enum { first = 300, second };
static void count(void) { for (int i = 0; yytext[i]; i++) if (yytext[i] == '\n') line++; }
static void stop(void) { exit(2); }
static void give_up(void) { count(); stop(); }
static void tell(const char *text) { printf("%d: %s\n", line, text); }
static void check(void) { if (ok) return; yyerror("no"); }
static void keep(void) { if (!(text = realloc(text, size))) exit(1); }
static void again(int n) { if (n) again(n - 1); }
static void look_up(void) { found = A; }
static void traced(void) {
#ifdef DEBUG
  fputs("here", stderr);
#endif
}
void Scanner::refuse() const { throw Refusal(); }
symbol_type make_word(void) { return yy::parser::make_WORD(yytext); }
%}
bad 0[0-9]+
%x S"#;

/// The outcome of the one rule, and whether there is a warning.
fn read(pattern: &str, action: &str) -> (Outcome, bool) {
    let lexer = Lexer::read(&format!("{PROLOGUE}\n%%\n{pattern} {{ {action} }}\n")).unwrap();
    let outcome = lexer.rules()[0].action().outcome.clone();
    (outcome, !lexer.warnings().is_empty())
}

fn token(name: &str) -> Outcome {
    Outcome::Token(name.to_owned())
}

/// Each token's name, and `!` for each error.
fn names(file: &str, input: &str) -> String {
    let lexer = Lexer::read(file).unwrap();
    let names = lexer.scan(input).map(|item| item.map_or("!", |t| t.name));
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn an_action_that_reports_throws_or_exits_is_an_error() {
    for action in [
        r#"throw yy::parser::syntax_error(loc, "what");"#,
        r#"fputs("what", stderr); exit(1);"#,
        r#"yyerror("what"); return 0;"#,
        r#"yyerror("what"); yyterminate();"#,
        r#"yyerror(yylloc, "what"); continue;"#,
        r#"yyerror("what"); return NUMBER;"#,
        r#"printf("Error type A at line %d\n", line); return NUMBER;"#,
        r#"printf("第%d行: 非法字符\n", line);"#,
        r#"std::cerr << loc << ": what" << std::endl;"#,
        r#"std::cout << "Unknown character" << yytext;"#,
        r#"fprintf(stderr, "%s\n", yytext);"#,
        r#"if (isprint(c)) yyerror("%c"); else if (c) { abort(); } else yyerror("%x");"#,
        r#"if (c) { yyerror("one"); return 0; } else { yyerror("two"); return 0; }"#,
        r#"driver.error(loc, "what");"#,
        r#"errors.push_back(yytext);"#,
        r#"elog(ERROR, "what");"#,
        r#"tell("illegal character");"#,
        r#"FAIL("what");"#,
        r#"OOPS("what");"#,
        r#"yypanic("what");"#,
        r#"YY_FATAL_ERROR("what");"#,
        "lexError(yytext);",
        "LEX_ERROR;",
        "GIVE_UP;",
        "give_up();",
        "std::exit(EXIT_FAILURE);",
        "exit(0);",
        "longjmp(back, 1);",
        "assert(0);",
        "nerrs++;",
        "ok = 0;",
        "driver.fail<yy::Syntax>(loc);",
        "keep_it(new LexError(loc));",
        "diagnostics << yytext;",
        "printf(MSG_ILLEGAL, yytext);",
        r#"fprintf(errfile, "%s", yytext);"#,
        "parser->is_valid = false;",
        "status = FAILURE;",
        "raise(SIGABRT);",
        "__builtin_trap();",
        r#"write(2, "x", 1);"#,
        r#"printf("Zeichen %s nicht erlaubt", yytext);"#,
        r#"printf("%s is not a token", yytext);"#,
        "yyextra->error = ERR_CHARACTER;",
        "refuse();",
        r#"yyout << "bad character";"#,
        r#"out << "bad character " << yytext;"#,
        "state->had_error = true;",
        "return YYerror;",
        "return TOK_YYUNDEF;",
        "return yy::parser::make_YYerror(loc);",
    ] {
        for pattern in [".", "[0-9]+[a-z]", "<S><<EOF>>"] {
            assert_eq!(read(pattern, action), (Outcome::Error, false), "{action}");
        }
    }
}

#[test]
fn counting_lines_and_columns_is_a_quiet_skip() {
    for action in [
        "line++; column = 1;",
        "loc.lines(yyleng); loc.step();",
        "yylloc->step(); continue;",
        "driver.location().columns(yyleng);",
        "adjust(); EM_newline();",
        "count(); traced(); again(3);",
        "STEP;",
        "Driver::instance().loc().step(); error = ERROR_NONE; n = n << 1;",
        "NEWLINE;",
        "ok = 1; column = 0; n = (*p) * (int)(widths[0]);",
        "last = UNKNOWN; cache_valid = 0;",
        "n += static_cast<int>(yyleng); m = n < k;",
        "return yylex();",
        "line++; return yylex(yylval, yyscanner);",
        "ECHO; yyecho();",
        "errno = 0; had_error = false; error_line = line;",
        "std::string text(yytext); n += strlen(yytext);",
        r#"if (strcmp(yytext, "error") == 0) n++;"#,
        r#"printf("%s\n", yytext);"#,
        "assert(yyleng > 0);",
    ] {
        for pattern in [r"[ \t\n]+", r#""//".*"#, "<S>.", "."] {
            assert_eq!(read(pattern, action), (Outcome::Skip, false), "{action}");
        }
    }
    for action in [
        "keep();",
        r#"puts("a blank");"#,
        r#"if (debug) fputs("a blank", stderr);"#,
        "\n#ifdef DEBUG\nfputs(\"a blank\", stderr);\n#endif\n",
        "buffer.append(yytext); clear_errors();",
    ] {
        assert_eq!(read(r"\n", action), (Outcome::Skip, false), "{action}");
    }
}

#[test]
fn the_pattern_tells_a_trace_from_a_report() {
    for (pattern, action, outcome) in [
        (".", r#"printf("what is %s", yytext);"#, Outcome::Error),
        (r".|\n", r#"warn("odd");"#, Outcome::Error),
        ("[0-9]+", r#"printf("number %s", yytext);"#, Outcome::Skip),
        (
            "[0-9]+",
            r#"fputs("number", stderr); return N;"#,
            token("N"),
        ),
        (
            "error",
            r#"puts("error"); return KEYWORD;"#,
            token("KEYWORD"),
        ),
        (".", r#"message = "illegal"; return ERROR;"#, token("ERROR")),
        (
            "[0-9]+",
            r#"if (big) yyerror("big"); return N;"#,
            token("N"),
        ),
        ("{bad}", r#"puts("bad number"); return N;"#, Outcome::Error),
        ("'a", r#"puts("quote not closed");"#, Outcome::Error),
        (
            "<S><<EOF>>",
            r#"puts("in a comment"); return 0;"#,
            Outcome::Error,
        ),
        (
            "<<EOF>>",
            r#"fputs("done", stderr); exit(0);"#,
            Outcome::End,
        ),
        ("<<EOF>>", "finish(); yyterminate();", Outcome::End),
    ] {
        assert_eq!(read(pattern, action), (outcome, false), "{action}");
    }
}

#[test]
fn what_may_not_be_harmless_gets_a_warning() {
    for (pattern, action, outcome) in [
        (".", "handle(yytext);", Outcome::Skip),
        (".", "HANDLE;", Outcome::Skip),
        ("a", "(*handle)(yytext);", Outcome::Skip),
        ("a", "(*self->handle)(yytext);", Outcome::Skip),
        ("a", "handlers[n](yytext);", Outcome::Skip),
        ("a", "yylex();", Outcome::Skip),
        ("a", "return yylex() + f();", token("rule_1")),
        (".", "driver.add(yytext);", Outcome::Skip),
        (".", "handle(yytext); return 0;", Outcome::End),
        (".", r#"if (strict) yyerror("no");"#, Outcome::Error),
        (".", "switch (c) { case 1: abort(); }", Outcome::Error),
        ("a", r#"if (strict) yyerror("no");"#, Outcome::Skip),
        ("error", r#"puts("the keyword error");"#, Outcome::Skip),
        (".", "keep();", Outcome::Skip),
        ("a", "check();", Outcome::Skip),
        (
            "a",
            r#"fputs("warning: bad style", stderr);"#,
            Outcome::Skip,
        ),
        ("a", "try { n++; } catch (...) { abort(); }", Outcome::Skip),
        (r"\t", "if (strict) abort();", Outcome::Skip),
        (r"\t", r#"fputs("a tab", stderr);"#, Outcome::Skip),
        (r"\t", "handle();", Outcome::Skip),
        ("a", "yyreject();", Outcome::Skip),
        ("a", "yysetbol(1);", Outcome::Skip),
        ("a", "yyunput('b');", Outcome::Skip),
        ("a", "yy_scan_string(text);", Outcome::Skip),
        ("a", "if (n) return YYerror; else return A;", token("A")),
        ("a", "look_up(); return found;", token("rule_1")),
        ("a", "return found;", token("rule_1")),
        ("a", "found = B; look_up(); return found;", token("B")),
        ("a", "c = A; if (n) c = B; return c;", token("B")),
        ("a", "c = A; c++; return c;", token("A")),
        ("a", "c = A; f(&c); return c;", token("A")),
        ("a", "return make_token(A);", token("A")),
    ] {
        assert_eq!(read(pattern, action), (outcome, true), "{action}");
    }
}

#[test]
fn returned_values_are_followed() {
    for (action, outcome) in [
        ("c = yytext[0]; return c;", Outcome::FirstByte),
        ("int c = *yytext; count(); return c;", Outcome::FirstByte),
        ("found = A; return found;", token("A")),
        ("return *yyget_text(yyscanner);", Outcome::FirstByte),
        (
            "return parser::symbol_type(*yytext, loc);",
            Outcome::FirstByte,
        ),
        ("return parser::symbol_type(token::A, loc);", token("A")),
        ("return yy::parser::make_number(1, loc);", token("number")),
        ("return make_word();", token("WORD")),
        ("yylval.number = 1; return number;", token("number")),
        ("return first;", token("first")),
        ("return 0x12C;", token("300")),
        ("return TOK_YYEOF;", Outcome::End),
        ("\n#if 0\nreturn A;\n#else\nreturn B;\n#endif\n", token("B")),
    ] {
        assert_eq!(read("a", action), (outcome, false), "{action}");
    }
}

#[test]
fn the_current_spellings_of_flex_are_followed() {
    for (enter, leave) in [
        ("yybegin(S)", "yybegin(INITIAL)"),
        ("yybegin(S, yyscanner)", "yybegin(0, yyscanner)"),
        (
            "BEGIN S; yybegin(yystart())",
            "yyless(1, yyscanner); yybegin(0)",
        ),
    ] {
        let file = format!("%x S\n%%\n\\( {enter};\n<S>\\) {leave};\n<S>. ;\n. return T;");
        assert_eq!(names(&file, "a(b)c"), "T T", "{enter}");
    }
    let file = "%option yyterminate=\"return DONE\"\n%%\na yyterminate();";
    assert_eq!(names(file, "a"), "DONE");
    let hooked = Lexer::read("%x S\n%option user-init = \"yybegin(S);\"\n%%\na ;").unwrap();
    assert_eq!(hooked.warnings().len(), 1);
}

#[test]
fn a_macro_is_the_one_that_a_compiler_sees() {
    let (right, wrong) = ("#define GIVE(t) return t", "#define GIVE(t) puts(#t)");
    for code in [
        format!("#ifndef TRACE\n{right}\n#else\n{wrong}\n#endif"),
        format!("#ifdef TRACE\n{wrong}\n#else\n{right}\n#endif"),
        format!("{right}\n#if 0\n{wrong}\n#endif"),
        format!(
            "#define N 2\n#if N < 2\n{wrong}\n#elif N == 2 && !defined(M)\n{right}\n#else\n{wrong}\n#endif"
        ),
        format!(
            "#define M\n#undef M\n#if defined M || 0\n#if 1\n{wrong}\n#endif\n#else\n{right}\n#endif"
        ),
        format!("{right}\n#ifndef GIVE\n{wrong}\n#endif"),
        format!("#ifdef FROM_A_HEADER\n{right}\n#endif"),
    ] {
        let file = format!("%{{\n{code}\n%}}\n%%\na GIVE(A);\n%%\n#undef GIVE\n{wrong}");
        assert_eq!(names(&file, "a"), "A", "{code}");
        assert_eq!(Lexer::read(&file).unwrap().warnings(), [], "{code}");
    }
    let code = format!("#include \"config.h\"\n#ifdef TRACE\n{wrong}\n#else\n{right}\n#endif");
    let lexer = Lexer::read(&format!("%{{\n{code}\n%}}\n%%\na GIVE(A);")).unwrap();
    assert_eq!(lexer.warnings().len(), 1);
}

#[test]
fn rules_are_laid_out_as_flex_allows() {
    for rules in [
        "b BEGIN S;\n<S,\n T>a return A;",
        "b BEGIN T;\n<\nS,\n\nT\n>a return A;",
        "{\n  a return A;\n}\nb ;",
        "b ;\n{ /* all */\n{\na return A;\n}\n}",
        "b ;\n(?# a note )\na return A;",
        "(?# of two\n lines) /* and C's */\nb ;\n<INITIAL>(?# here )\na return A;",
    ] {
        let file = format!("%x S T\n%%\n{rules}\n");
        for file in [file.replace('\n', "\r\n"), file] {
            assert_eq!(names(&file, "ba"), "A", "{rules}");
            assert_eq!(Lexer::read(&file).unwrap().warnings(), [], "{rules}");
        }
    }
}

#[test]
fn an_action_on_the_next_line_is_a_group_of_rules() {
    let lexer = Lexer::read("%%\n[a-z]+\n\t{\n\t\tn++;\n\t}\n").unwrap();
    let patterns: Vec<_> = lexer.rules().iter().map(|rule| rule.pattern()).collect();
    assert_eq!(patterns, ["[a-z]+", "n++;"]);
    let error = Lexer::read("%%\na\n{\nf(x, y);\n}\n").unwrap_err();
    for diagnostic in [&lexer.warnings()[0], &error] {
        assert_eq!(diagnostic.line(), 3);
        assert!(diagnostic.message().contains("line of its pattern"));
    }
}

#[test]
fn a_file_in_utf_32_is_refused_for_its_encoding() {
    let text: String = "%%\na ;\n".chars().flat_map(|mark| [mark, '\0']).collect();
    let error = Lexer::read(&text).unwrap_err();
    assert!(error.to_string().contains("UTF-8 or UTF-16"), "{error}");
}

#[test]
fn a_message_at_a_line_end_in_quotes_is_an_error() {
    let file = "%x STR\n%%\n' BEGIN STR;\n<STR>' { BEGIN 0; return S; }\n<STR>[a-z] ;\n\
        <STR>\\n { fputs(\"a line ends here\", stderr); BEGIN 0; }\n";
    assert_eq!(names(file, "'a''b\n'c'"), "S ! S");
}

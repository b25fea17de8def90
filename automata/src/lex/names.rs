//! What the name of a function, or the text of a message, tells about it.
//!
//! Headers are not read, so for most calls the name is all that there is to go by.

/// The names by which C code steers a scanner, other than by returning.
pub(super) const STEERING: [&str; 25] = [
    "input",
    "yyinput",
    "unput",
    "yyunput",
    "BEGIN",
    "yybegin",
    "yy_push_state",
    "yy_pop_state",
    "REJECT",
    "yyreject",
    "yyless",
    "yymore",
    "yy_set_bol",
    "yysetbol",
    "yyrestart",
    "yy_switch_to_buffer",
    "yypush_buffer_state",
    "yypop_buffer_state",
    "yy_scan_string",
    "yy_scan_bytes",
    "yy_scan_buffer",
    "yy_flush_buffer",
    "yy_flush_current_buffer",
    "YY_FLUSH_BUFFER",
    "switch_streams",
];

/// Whether a call ends the program, or is how yacc and flex report an error.
pub(super) fn fails(name: &str) -> bool {
    const NAMES: &str = "throw exit _exit _Exit quick_exit abort terminate longjmp _longjmp \
        siglongjmp YY_FATAL_ERROR yy_fatal_error yypanic LexerError YYABORT YYERROR \
        raise pthread_exit unreachable __builtin_trap __builtin_unreachable";
    is_among(name, NAMES) || name.ends_with("yyerror")
}

/// Whether a call or a stream of C, C++ or flex writes text.
pub(super) fn prints(name: &str) -> bool {
    const NAMES: &str = "printf fprintf vprintf vfprintf dprintf puts fputs putchar putc fputc \
        fwrite write perror cout cerr clog yyout print println ECHO yyecho output LexerOutput";
    is_among(name, NAMES)
}

/// Whether a call of C, C++ or flex only computes, allocates or looks something up.
pub(super) fn only_computes(name: &str) -> bool {
    const NAMES: &str = "sizeof int char long short unsigned double float size_t bool void assert \
        atoi atol atoll atof abs min max pow malloc calloc realloc free sprintf snprintf vsnprintf \
        sscanf fflush fopen fclose ferror clearerr va_start va_end tolower toupper isalnum isalpha \
        isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit \
        memchr memcmp memcpy memmove memset strcasecmp strcat strchr strcmp strcpy strcspn strdup \
        strerror strlcat strlcpy strlen strncasecmp strncat strncmp strncpy strndup strpbrk \
        strrchr strspn strstr strtod strtof strtok strtol strtoll strtoul strtoull string \
        to_string stoi stol stod move c_str str data size length empty substr find back front top \
        begin end YYText YYLeng lineno yystart yyatbol YY_AT_BOL yy_top_state yy_current_buffer \
        yy_create_buffer yy_delete_buffer yywrap _ gettext instance \
        static_cast const_cast reinterpret_cast dynamic_cast make_unique make_shared vector get as";
    is_among(name, NAMES)
        || ["yyget_", "yyset_", "get_"]
            .iter()
            .any(|prefix| name.starts_with(prefix))
}

/// Whether a name such as `loc`, `count` or `EM_newline` is about the place in the input.
pub(super) fn tracks_position(name: &str) -> bool {
    let stems = "line column count locat posit offset lloc adjust advance step";
    mentions(name, stems, "loc col cols pos row rows nl tab tabs cursor")
}

/// Whether a name such as `append` or `clear_buffer` is about collecting text.
pub(super) fn collects(name: &str) -> bool {
    let stems = "append strdup buf alloc grow concat comment space indent";
    let words = "add addlit addchar addstr push pop emplace insert assign clear erase reset save \
        store copy dup free str string text";
    mentions(name, stems, words)
}

/// Whether a name such as `TRACE` or `log_token` is about writing a log.
pub(super) fn logs(name: &str) -> bool {
    mentions(name, "debug trace print echo", "log dbg dump")
}

/// Whether a name such as `report` or `diagnose` is about telling the user something.
pub(super) fn reports(name: &str) -> bool {
    mentions(name, "report diag complain", "")
}

/// Whether a name, a message or a category such as `Wother` is about a warning.
pub(super) fn speaks_of_warning(text: &str) -> bool {
    mentions(text, "warn deprecat obsolete 警告", "wother")
}

/// Whether a name or a message says that something is wrong. `clear_errors` does not.
pub(super) fn speaks_of_error(text: &str) -> bool {
    let stems = "error fatal panic abort illegal invalid unexpected unrecogni unknown \
        unterminated unclosed unmatched unbalanced unsupported undefined malformed mysterious \
        erreur inconnu inattendu fehler ungültig ungueltig unbekannt unerwartet inválid desconocid \
        desconhecid inesperad ошиб недопустим неизвест 错误 錯誤 非法 无法识别 未知 エラー";
    let whole = "errs nerrs yynerrs errx erro bad die fail failed failure stray wrong missing";
    let is_query =
        |word: &String| is_among(word, "is has get check clear reset init no none ok success");
    let is_message = text.starts_with('"');
    let phrases = [
        "not closed",
        "not terminated",
        "not allowed",
        "not recogni",
        "not valid",
        "not a ",
        "not permitted",
        "not supported",
        "nicht erlaubt",
        "can't",
        "too long",
        "too large",
        "cannot",
        "expected",
    ];
    if is_message
        && phrases
            .iter()
            .any(|phrase| text.to_lowercase().contains(phrase))
    {
        return true;
    }
    let is_short = |word: &String| word.ends_with("err") && !is_among(word, "stderr cerr");
    (mentions(text, stems, whole) || words(text).iter().any(is_short))
        && (is_message || !words(text).iter().any(is_query))
}

/// Whether a variable such as `ok` or `is_valid` says that all is well.
pub(super) fn speaks_of_success(name: &str) -> bool {
    let name = words(name).concat();
    is_among(name.trim_start_matches("is"), "ok okay valid success")
}

/// Whether a variable such as `status` or `exit_code` holds how the run went.
pub(super) fn holds_status(name: &str) -> bool {
    mentions(name, "status result", "rc ret retval exit")
}

/// Whether a start condition such as `STR` or `in_quotes` is for the inside of a literal.
pub(super) fn speaks_of_quotes(name: &str) -> bool {
    mentions(name, "string quot literal", "str instr char chr")
}

/// Whether a C string says anything of its own, as `"%d: %s\n"` does not.
pub(super) fn has_wording(string: &str) -> bool {
    string.contains('?') || !words(string).is_empty()
}

fn is_among(name: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == name)
}

/// Whether a word of `text` holds one of `stems`, or is one of `whole`.
fn mentions(text: &str, stems: &str, whole: &str) -> bool {
    words(text).iter().any(|word| {
        let mut stems = stems.split_ascii_whitespace();
        is_among(word, whole) || stems.any(|stem| word.contains(stem))
    })
}

/// The words of `snake_case`, `camelCase` or a C string, in small letters, without the string's
/// escapes and `%` conversions.
fn words(text: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let (mut characters, mut after_small) = (text.chars(), false);
    while let Some(character) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '%' => _ = characters.find(|&next| !"0123456789.*-+#lhz".contains(next)),
            _ => {}
        }
        if !character.is_alphabetic() || after_small && character.is_uppercase() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| character.is_alphabetic()) {
            word.extend(character.to_lowercase());
        }
        after_small = character.is_lowercase();
    }
    words.retain(|word| !word.is_empty());
    words
}

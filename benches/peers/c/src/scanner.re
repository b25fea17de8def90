/* C's tokens for re2c, with no bounds checks, and no return between tokens. */

#include "tally.h"

#define TOKEN(kind) add(&tally, kind, start - text, YYCURSOR - text); continue

/* A NUL follows the text. Gives the offset of an error, or SIZE_MAX. */
size_t tally_by_re2c(const uint8_t *text, size_t length, struct tally *result) {
    const uint8_t *YYCURSOR = text, *YYMARKER = text;
    struct tally tally = {0, 0};
    for (;;) {
        const uint8_t *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = uint8_t;
        re2c:yyfill:enable = 0;
        re2c:sentinel = 0;

        [ \t-\r]+ | "\\\n" | "//" [^\n\x00]*                { continue; }
        "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ [/]          { continue; }

        "auto"            { TOKEN(T_AUTO); }
        "break"           { TOKEN(T_BREAK); }
        "case"            { TOKEN(T_CASE); }
        "char"            { TOKEN(T_CHAR); }
        "const"           { TOKEN(T_CONST); }
        "continue"        { TOKEN(T_CONTINUE); }
        "default"         { TOKEN(T_DEFAULT); }
        "do"              { TOKEN(T_DO); }
        "double"          { TOKEN(T_DOUBLE); }
        "else"            { TOKEN(T_ELSE); }
        "enum"            { TOKEN(T_ENUM); }
        "extern"          { TOKEN(T_EXTERN); }
        "float"           { TOKEN(T_FLOAT); }
        "for"             { TOKEN(T_FOR); }
        "goto"            { TOKEN(T_GOTO); }
        "if"              { TOKEN(T_IF); }
        "inline"          { TOKEN(T_INLINE); }
        "int"             { TOKEN(T_INT); }
        "long"            { TOKEN(T_LONG); }
        "register"        { TOKEN(T_REGISTER); }
        "restrict"        { TOKEN(T_RESTRICT); }
        "return"          { TOKEN(T_RETURN); }
        "short"           { TOKEN(T_SHORT); }
        "signed"          { TOKEN(T_SIGNED); }
        "sizeof"          { TOKEN(T_SIZEOF); }
        "static"          { TOKEN(T_STATIC); }
        "struct"          { TOKEN(T_STRUCT); }
        "switch"          { TOKEN(T_SWITCH); }
        "typedef"         { TOKEN(T_TYPEDEF); }
        "union"           { TOKEN(T_UNION); }
        "unsigned"        { TOKEN(T_UNSIGNED); }
        "void"            { TOKEN(T_VOID); }
        "volatile"        { TOKEN(T_VOLATILE); }
        "while"           { TOKEN(T_WHILE); }
        "_Alignas"        { TOKEN(T_ALIGNAS); }
        "_Alignof"        { TOKEN(T_ALIGNOF); }
        "_Atomic"         { TOKEN(T_ATOMIC); }
        "_Bool"           { TOKEN(T_BOOL); }
        "_Complex"        { TOKEN(T_COMPLEX); }
        "_Generic"        { TOKEN(T_GENERIC); }
        "_Imaginary"      { TOKEN(T_IMAGINARY); }
        "_Noreturn"       { TOKEN(T_NORETURN); }
        "_Static_assert"  { TOKEN(T_STATIC_ASSERT); }
        "_Thread_local"   { TOKEN(T_THREAD_LOCAL); }
        "["               { TOKEN(T_OPEN_BRACKET); }
        "]"               { TOKEN(T_CLOSE_BRACKET); }
        "("               { TOKEN(T_OPEN_PAREN); }
        ")"               { TOKEN(T_CLOSE_PAREN); }
        "{"               { TOKEN(T_OPEN_BRACE); }
        "}"               { TOKEN(T_CLOSE_BRACE); }
        "."               { TOKEN(T_DOT); }
        "->"              { TOKEN(T_ARROW); }
        "++"              { TOKEN(T_INCREMENT); }
        "--"              { TOKEN(T_DECREMENT); }
        "&"               { TOKEN(T_AMPERSAND); }
        "*"               { TOKEN(T_STAR); }
        "+"               { TOKEN(T_PLUS); }
        "-"               { TOKEN(T_MINUS); }
        "~"               { TOKEN(T_TILDE); }
        "!"               { TOKEN(T_BANG); }
        "/"               { TOKEN(T_SLASH); }
        "%"               { TOKEN(T_PERCENT); }
        "<<"              { TOKEN(T_LEFT); }
        ">>"              { TOKEN(T_RIGHT); }
        "<"               { TOKEN(T_LESS); }
        ">"               { TOKEN(T_GREATER); }
        "<="              { TOKEN(T_LESS_EQUAL); }
        ">="              { TOKEN(T_GREATER_EQUAL); }
        "=="              { TOKEN(T_EQUAL); }
        "!="              { TOKEN(T_UNEQUAL); }
        "^"               { TOKEN(T_CARET); }
        "|"               { TOKEN(T_BAR); }
        "&&"              { TOKEN(T_AND); }
        "||"              { TOKEN(T_OR); }
        "?"               { TOKEN(T_QUESTION); }
        ":"               { TOKEN(T_COLON); }
        ";"               { TOKEN(T_SEMICOLON); }
        "..."             { TOKEN(T_ELLIPSIS); }
        "="               { TOKEN(T_ASSIGN); }
        "*="              { TOKEN(T_STAR_ASSIGN); }
        "/="              { TOKEN(T_SLASH_ASSIGN); }
        "%="              { TOKEN(T_PERCENT_ASSIGN); }
        "+="              { TOKEN(T_PLUS_ASSIGN); }
        "-="              { TOKEN(T_MINUS_ASSIGN); }
        "<<="             { TOKEN(T_LEFT_ASSIGN); }
        ">>="             { TOKEN(T_RIGHT_ASSIGN); }
        "&="              { TOKEN(T_AMPERSAND_ASSIGN); }
        "^="              { TOKEN(T_CARET_ASSIGN); }
        "|="              { TOKEN(T_BAR_ASSIGN); }
        ","               { TOKEN(T_COMMA); }
        "#"               { TOKEN(T_HASH); }
        "##"              { TOKEN(T_HASH_HASH); }

        [A-Za-z_] [A-Za-z0-9_]*                             { TOKEN(T_NAME); }
        "."? [0-9] ([A-Za-z0-9_.] | [eEpP] [+-])*           { TOKEN(T_NUMBER); }
        [LuU]? ['] ([^'\\\n\x00] | [\\] [^\x00])+ [']       { TOKEN(T_CHARACTER); }
        ("u8" | [LuU])? ["] ([^"\\\n\x00] | [\\] [^\x00])* ["] { TOKEN(T_STRING); }
        [$@`\\'"] | [\x80-\xff]+                            { TOKEN(T_OTHER); }

        * {
            size_t offset = start - text;
            *result = tally;
            return offset == length ? SIZE_MAX : offset;
        }
        */
    }
}

// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'src> {
        mode Main, Loud {
            _ = regex(r"[\t ]+"),
            Word(&'src str) = regex(r"[a-h]+|iF"),
            #[token(display = "if")]
            If(&'src str) = regex(r"[Ii][Ff]"),
            // Never matches: abc
            // return TEXT;
            Self2 = caseless("self"),
            Self3 = "me",
            // { yylval.value = atoi(yytext); return NUMBER; }
            #[token(display = "a number")]
            Number(&'src str) = regex(r"(?:(?:[0-9]+((?:\.[0-9]+))?)|((?:\.[0-9]+)))"),
            EqualGreater = "=>",
            // return yytext[0];
            Minus = "-",
            _ = regex(r"@+|-") => |text, _| match text.as_bytes()[0] {
                b'\n' => Ok(Token::Newline),
                b'\"' => Ok(Token::Quote),
                b'(' => Ok(Token::LeftParen),
                b')' => Ok(Token::RightParen),
                b'-' => Ok(Token::Minus),
                b'@' => Ok(Token::At),
                b'\\' => Ok(Token::Backslash),
                _ => Err::<Token, _>("it is not allowed here"),
            },
            // BEGIN(LOUD);
            #[token(switch = Loud)]
            _ = "!",
        }
        mode Loud {
            // { BEGIN(INITIAL); return TEXT; }
            #[token(switch = Main)]
            Text(&'src str) = "?",
        }
        mode Main, Nested {
            // yy_push_state(NESTED);
            #[token(push = Nested)]
            _ = "{",
        }
        mode Nested {
            // yy_pop_state();
            #[token(pop)]
            _ = "}",
            _ = regex(r"[^{}]"),
            // Not needed: <<EOF>>
            // yyerror("open");
        }
        mode Main, Loud {
            _ = "#" => |_, lexer| lexer.advance(usize::MAX),
            // yyerror("no");
            _ = "%" => |_| Err("it is not allowed here"),
            Text(&'src str) = regex("\"#[^\\n\"]*\""),
            // return yytext[0];
            Newline = "\n",
            Quote = "\"",
            LeftParen = "(",
            RightParen = ")",
            Backslash = "\\",
        }
        // No pattern gives these directly. Add one, or make them in a callback or another lexer.
        #[token(display = "never given")]
        Unspoken,
        At,
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, algorithm = lalr)]
    pub TokenRule {
        (),
        // { printf("*/ \" %d\n", $2); /* é
        // on a second line */ }
        TokenRule OptionRule,
    }

    // %type <value>
    OptionRule {
        Number,
        NumberRule,
        "self" "me",
        If Word,
        Token::Text,
        Unspoken,
        "\\",
        "\"",
        "\n",
        "=>",
        At,
    }

    NumberRule {
        "-" Number,
        "(" StringPart2 ")",
    }

    StringPart2Action {
        // { begin(); }
        (),
    }

    StringPart2 {
        // { $$ = 1; }
        StringPart2Action TokenRule,
    }
}

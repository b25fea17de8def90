// Translated by parsewright. The rules recognise the language, and C actions are comments.
// To port one, give its rule a type, bind the symbols and add `=> value`:
// `Sum -> i64 { a:Sum "+" b:Sum => a + b, … }`.

parsewright::lexer! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Token<'src> {
        Num(&'src str) = regex(r"[0-9]+"),
        _ = " ",
        // yy_push_state(NOTE);
        #[token(switch = Note)]
        _ = "#",
        mode Note {
            // yy_push_state(INNER);
            #[token(switch = Inner)]
            _ = "(",
            // yy_pop_state();
            #[token(switch = Main)]
            _ = "\n",
            _ = regex(r"."),
            // Not needed: <<EOF>>
            // yy_pop_state();
        }
        mode Inner {
            // yy_pop_state();
            #[token(switch = Note)]
            _ = ")",
            _ = regex(r"[^)]"),
        }
        // yy_push_state(TEXT);
        #[token(push = Text)]
        _ = "'",
        mode Text {
            // { yy_pop_state(); return T_NUM; }
            #[token(pop)]
            Num(&'src str) = "'",
            _ = regex(r"[^']"),
            // Not needed: <<EOF>>
            // { fputs("open text", stderr); exit(1); }
            // Not needed: <<EOF>>
            // return T_END;
        }
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, algorithm = lalr)]
    pub All {
        Numbers,
    }

    Numbers {
        Token::Num,
        Numbers Token::Num,
    }
}

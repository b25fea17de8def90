//! Indentation under a parser.

use parsewright::{Grammar, Span, grammar, lexer};

lexer! {
    #[lexer(stream)]
    pub enum Token {
        _ = regex(r" +|#[^\n]*"),
        #[token(newline)] Newline = "\n",
        #[token(indent)] Indent,
        #[token(dedent)] Dedent,
        #[token(open)] Open = "(",
        #[token(close)] Close = ")",
        If = "if", Else = "else", Colon = ":", Comma = ",", Equals = "=",
        #[token(display = "a name")] Name = regex("[a-z]+"),
    }
}

grammar! {
    #[grammar(tokens = Token, code = direct)]
    pub Direct -> Vec<Span> { Statements }

    #[grammar(tokens = Token, code = tables)]
    pub Tabled -> Vec<Span> { Statements }

    Statements -> Vec<Span> { all:Statement+ => all.concat() }
    Statement -> Vec<Span> {
        Expression ("=" Expression)? Newline => vec![span],
        "if" Expression ":" then:Block otherwise:("else" ":" Block)? =>
            [vec![span], then, otherwise.unwrap_or_default()].concat(),
    }
    Block -> Vec<Span> { Newline Indent inner:Statements Dedent => [vec![span], inner].concat() }
    Expression { Name, Expression "(" list(Expression, ",") ")" }
}

#[test]
fn layout_tokens_widen_no_span() {
    let text = "\nif a:  # why\n\n  if b:\n    c(d,\ne)  # so\n\n# next\nf \n";
    let spans = Direct::parse(text).unwrap();
    assert_eq!(spans, Tabled::parse(text).unwrap());
    let covered: Vec<_> = spans.iter().map(|span| &text[span.range()]).collect();
    let (inner, call) = ("if b:\n    c(d,\ne)", "c(d,\ne)");
    let outer = format!("if a:  # why\n\n  {inner}");
    assert_eq!(covered, [&outer, inner, inner, call, call, "f"]);
}

#[test]
fn a_parse_goes_on_after_faulty_indentation() {
    let (spans, errors) = Direct::parse_recovering("if a:\n    b\n   c\n   d\ne\n");
    assert_eq!(spans.unwrap().len(), 6);
    let messages: Vec<_> = errors.iter().map(ToString::to_string).collect();
    assert_eq!(
        messages,
        ["line 3, column 1: this line's indentation matches no enclosing block"]
    );
}

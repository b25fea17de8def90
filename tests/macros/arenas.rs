//! Trees that are allocated from the context.

use bumpalo::Bump;
use parsewright::{Arena, Grammar, grammar, lexer};

lexer! {
    enum Token<'src> {
        _ = " ", Equals = "=", Comma = ",", Open = "(", Close = ")",
        Name(&'src str) = regex("[a-z]+"),
        Text(String) = regex("[A-Z]+"),
        Number(i64) = regex("[0-9]+"),
    }
}

/// An arena beside other things.
struct Session<'a> {
    bump: &'a Bump,
    texts: usize,
}

impl<'a> Arena<'a> for Session<'a> {
    fn alloc<T: 'a>(&mut self, value: T) -> &'a T {
        self.bump.alloc(value)
    }

    fn alloc_slice<T: 'a>(&mut self, items: impl ExactSizeIterator<Item = T>) -> &'a [T] {
        self.bump.alloc_slice_fill_iter(items)
    }

    fn alloc_str(&mut self, text: &str) -> &'a str {
        self.texts += 1;
        self.bump.alloc_str(text)
    }
}

#[derive(Debug, Grammar)]
#[grammar(tokens = Token, context = Session<'a>)]
#[rule(name:Name ("(" arguments:list((Name "=" Call), ",") ")")? ("=" next:Call)? text:Text? size:Number?, prec = Call)]
#[grammar(right(Call, Text, Number, "="))]
#[allow(dead_code)]
struct Call<'a, 'input> {
    name: &'input str,
    arguments: &'a [(&'a str, &'a Call<'a, 'input>)],
    next: Option<&'a Self>,
    text: Option<&'a str>,
    size: Option<&'a i64>,
}

#[test]
fn only_the_contexts_lifetime_is_allocated() {
    let (bump, text) = (Bump::new(), "f(x = g AB 7) = h");
    let mut session = Session {
        bump: &bump,
        texts: 0,
    };
    let call = Call::parser_with(&mut session).parse(text).unwrap();
    let [(key, inner)] = call.arguments else {
        panic!()
    };
    assert_eq!(
        (*key, inner.text, inner.size, call.next.unwrap().name),
        ("x", Some("AB"), Some(&7), "h")
    );
    assert_eq!((call.name.as_ptr(), session.texts), (text.as_ptr(), 2));
}

grammar! {
    #[grammar(tokens = Token, context = &'a Bump)]
    Words -> Vec<&'a str> { Word* }
    Word -> &'a str { name:Name => context.alloc_str(name) }
}

#[derive(Grammar)]
#[grammar(tokens = Token, context = &'a Bump)]
#[rule(Word)]
struct Allocated<'a>(&'a str);

#[test]
fn the_values_of_actions_may_outlive_the_text() {
    let bump = Bump::new();
    let words = Words::parser_with(&bump)
        .parse(&String::from("a b"))
        .unwrap();
    assert_eq!(words, ["a", "b"]);

    let bump = Bump::with_capacity(64);
    let before = bump.chunk_capacity();
    assert_eq!(Allocated::parser_with(&bump).parse("abc").unwrap().0, "abc");
    assert_eq!(before - bump.chunk_capacity(), 3, "it is copied once");
}

#[test]
fn one_lifetime_may_serve_the_text_and_the_arena() {
    lexer! {
        #[lexer(bytes)]
        enum Bytes<'src> { Open = "(", Word(&'src [u8]) = regex("[a-z]+") }
    }

    #[derive(Debug, PartialEq, Grammar)]
    #[grammar(tokens = Bytes, context = &'src Bump)]
    enum Nest<'src> {
        #[rule("(" Nest)]
        Inner(&'src Nest<'src>),
        #[rule(Word)]
        Word(&'src [u8]),
    }

    #[derive(Grammar)]
    #[grammar(tokens = Bytes, context = &'a Bump)]
    #[rule(Word)]
    struct Copied<'a>(&'a [u8]);

    let bump = Bump::new();
    assert_eq!(
        Nest::parser_with(&bump).parse(b"(ab"),
        Ok(Nest::Inner(&Nest::Word(b"ab")))
    );
    let input = b"ab".to_vec();
    let copied = Copied::parser_with(&bump).parse(&input).unwrap();
    drop(input);
    assert_eq!(copied.0, b"ab");
}

//! The tokens of `examples/lua`, for logos.

use crate::literal;
use logos::{Lexer, Logos, Skip};
use std::borrow::Cow;
use std::marker::PhantomData;

#[derive(Debug, Clone, Logos)]
#[logos(utf8 = false)]
#[logos(subpattern line = br"[^\r\n]*")]
#[logos(subpattern decimal = br"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
#[logos(subpattern hex = br"(?i)0x([0-9a-f]+\.?[0-9a-f]*|\.[0-9a-f]+)(p[+-]?[0-9]+)?")]
#[logos(subpattern escape = br"(?s)\\(z\s*|\r\n|\n\r|.)")]
#[logos(skip br"\s+")]
#[logos(skip(br"--([^\[\r\n](?&line)|\[=*([^=\[\r\n](?&line))?)?", allow_greedy = true))]
#[logos(skip(br"--\[=*\[", long_comment))]
#[rustfmt::skip]
pub enum Token<'src> {
    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else,
    #[token("elseif")] ElseIf, #[token("false")] False, #[token("for")] For,
    #[token("function")] Function, #[token("goto")] Goto, #[token("if")] If, #[token("in")] In,
    #[token("local")] Local, #[token("nil")] Nil, #[token("not")] Not, #[token("or")] Or,
    #[token("repeat")] Repeat, #[token("return")] Return, #[token("then")] Then,
    #[token("true")] True, #[token("until")] Until, #[token("while")] While, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("//")] SlashSlash,
    #[token("%")] Percent, #[token("^")] Caret, #[token("&")] Ampersand, #[token("~")] Tilde,
    #[token("|")] Bar, #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight, #[token("==")] Equal,
    #[token("~=")] Unequal, #[token("<")] Less, #[token("<=")] LessEqual, #[token(">")] Greater,
    #[token(">=")] GreaterEqual, #[token(")")] CloseParen, #[token("{")] OpenBrace,
    #[token("}")] CloseBrace, #[token("[")] OpenBracket, #[token("]")] CloseBracket,
    #[token("=")] Assign, #[token(";")] Semicolon, #[token(",")] Comma, #[token(":")] Colon,
    #[token("::")] ColonColon, #[token(".")] Dot, #[token("..")] DotDot, #[token("...")] Ellipsis,
    #[token("#")] Hash,

    // The tree's one span runs between these two. With their offsets here, the grammar needs no
    // location type, which spares lalrpop two offsets a symbol.
    #[token("(", |lexer| lexer.span().start)]
    OpenParen(usize),
    #[token("end", |lexer| lexer.span().end)]
    End(usize),

    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| str::from_utf8(lexer.slice()).ok())]
    Name(&'src str),

    #[regex(br"(?&decimal)|(?&hex)", |lexer| str::from_utf8(lexer.slice()).ok(), priority = 3)]
    #[regex(br"((?&decimal)|(?&hex))[A-Za-z0-9_.]+", |_| None, priority = 2)]
    Number(&'src str),

    #[regex(br#""([^"\\\r\n]|(?&escape))*""#, |lexer| literal::quoted(lexer.slice()).ok())]
    #[regex(br"'([^'\\\r\n]|(?&escape))*'", |lexer| literal::quoted(lexer.slice()).ok())]
    #[regex(br"\[=*\[", |lexer| literal::long_string(lexer.slice(), &mut Cursor::new(lexer)).ok())]
    String(Cow<'src, [u8]>),
}

fn long_comment<'src>(lexer: &mut Lexer<'src, Token<'src>>) -> Result<Skip, ()> {
    let body = literal::long_bracket(&lexer.slice()[2..], &mut Cursor::new(lexer));
    body.map(|_| Skip).map_err(drop)
}

/// A logos lexer in the shape that the example's callbacks take.
pub struct Cursor<'a, 'src, State, Text: ?Sized>(
    &'a mut Lexer<'src, Token<'src>>,
    PhantomData<fn(State, &Text)>,
);

impl<'a, 'src> Cursor<'a, 'src, (), [u8]> {
    fn new(lexer: &'a mut Lexer<'src, Token<'src>>) -> Self {
        Self(lexer, PhantomData)
    }

    pub fn rest(&self) -> &'src [u8] {
        self.0.remainder()
    }

    pub fn advance(&mut self, bytes: usize) {
        self.0.bump(bytes);
    }
}

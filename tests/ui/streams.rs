use parsewright::{grammar, lexer};

#[derive(Default)]
struct Identity;

impl<T> parsewright::TokenPass<T> for Identity {
    fn token(&mut self, token: T, span: parsewright::Span, output: &mut Vec<(T, parsewright::Span)>) -> Result<(), parsewright::Error> {
        Ok(output.push((token, span)))
    }
}

lexer! {
    #[lexer(pass = Identity, stream)]
    enum Contextual { #[token(contextual)] Type = "type", Name = regex("[a-z]+") }
}

lexer! {
    #[lexer(stream)]
    enum Borrowed<'src> { Name(&'src str) = regex("[a-z]+") }
}

lexer! {
    #[lexer(pass = String)]
    enum NoPass { Name = regex("[a-z]+") }
}

lexer! {
    #[lexer(buffer_limit = 100)]
    enum Limited { Name = regex("[a-z]+") }
}

lexer! {
    enum Swallowed { _ = regex(r"\s+"), #[token(newline)] Newline = "\n" }
}

lexer! { enum Token { Name = regex("[a-z]+") } }
grammar! {
    #[grammar(tokens = Token)]
    Names { Name* }
}

fn main() {
    let _ = Names::parser().parse_stream(|_| Ok::<_, std::io::Error>(0));
}

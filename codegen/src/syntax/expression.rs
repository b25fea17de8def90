//! The user's Rust expressions, which are passed on as tokens.
//!
//! Only their end has to be found, so syn's expression parser, which every user would have to
//! compile, is not needed.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::Token;
use syn::parse::{ParseStream, discouraged::Speculative};

/// Reads up to the first comma that is not inside brackets, closure parameters or type arguments.
pub fn parse(input: ParseStream) -> syn::Result<TokenStream> {
    let mut tokens = Vec::new();
    let (mut angles, mut in_parameters, mut in_type) = (0usize, false, false);
    // Whether the next token begins an operand: there `|` opens a closure and `<` a type.
    let mut at_operand = true;
    while !input.is_empty() && (angles > 0 || in_parameters || !input.peek(Token![,])) {
        if input.peek(Token![->]) || input.peek(Token![<<]) && !at_operand && angles == 0 {
            in_type = input.peek(Token![->]);
            tokens.extend([input.parse::<TokenTree>()?, input.parse()?]);
            at_operand = true;
            continue;
        }
        if input.peek(Token![||]) && !in_parameters {
            tokens.extend([input.parse::<TokenTree>()?, input.parse()?]);
            at_operand = true;
            continue;
        }
        let tree: TokenTree = input.parse()?;
        match &tree {
            TokenTree::Punct(punct) => {
                match punct.as_char() {
                    '|' if in_parameters || at_operand => in_parameters = !in_parameters,
                    '<' if angles > 0 || at_operand || in_type => angles += 1,
                    '>' => angles = angles.saturating_sub(1),
                    _ => {}
                }
                in_type &= angles > 0 || matches!(punct.as_char(), ':' | '&' | '\'');
                at_operand = punct.as_char() != '?';
            }
            TokenTree::Ident(ident) => {
                at_operand = ["move", "return", "else", "if", "match"]
                    .iter()
                    .any(|word| ident == word);
            }
            _ => {
                in_type &= angles > 0;
                at_operand = false;
            }
        }
        tokens.push(tree);
    }
    if tokens.is_empty() {
        return Err(input.error("expected an expression"));
    }
    Ok(tokens.into_iter().collect())
}

/// An action. After a block, a `match` or an `if`, the comma may be left out.
pub fn parse_arm(input: ParseStream) -> syn::Result<TokenStream> {
    let ahead = input.fork();
    let block = block_like(&ahead);
    let is_whole = ahead.peek(Token![,])
        || ahead.peek(Token![#])
        || ahead.cursor().punct().is_none() && !ahead.peek(Token![as]);
    if let (Some(block), true) = (block, is_whole) {
        input.advance_to(&ahead);
        input.parse::<Option<Token![,]>>()?;
        return Ok(block);
    }
    let expression = parse(input)?;
    super::comma(input)?;
    Ok(expression)
}

fn block_like(input: ParseStream) -> Option<TokenStream> {
    let is_conditional =
        input.peek(Token![if]) && !input.peek2(Token![let]) || input.peek(Token![match]);
    if !(is_conditional || input.peek(syn::token::Brace)) {
        return None;
    }
    let mut tokens = TokenStream::new();
    loop {
        let is_block = input.peek(syn::token::Brace);
        tokens.extend([input.parse::<TokenTree>().ok()?]);
        if is_block && !input.peek(Token![else]) {
            return Some(tokens);
        }
    }
}

/// How many parameters `expression` has, if it is a closure.
pub fn closure_arity(expression: &TokenStream) -> Option<usize> {
    let mut trees = expression.clone().into_iter().peekable();
    trees.next_if(|tree| matches!(tree, TokenTree::Ident(word) if word == "move"));
    match trees.next()? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            return closure_arity(&group.stream());
        }
        TokenTree::Punct(bar) if bar.as_char() == '|' => {}
        _ => return None,
    }
    let (mut arity, mut angles, mut in_parameter) = (0, 0usize, false);
    for tree in trees {
        let mark = if let TokenTree::Punct(punct) = tree {
            punct.as_char()
        } else {
            ' '
        };
        match mark {
            '|' => break,
            '<' => angles += 1,
            '>' => angles = angles.saturating_sub(1),
            ',' if angles == 0 => in_parameter = false,
            _ if !in_parameter => (arity, in_parameter) = (arity + 1, true),
            _ => {}
        }
    }
    Some(arity)
}

/// The first use of the variable `name`, also inside a format string. The token that is returned
/// has the use's hygiene, so that a parameter named by it is visible there.
pub fn find_variable(expression: &TokenStream, name: &str) -> Option<Ident> {
    let mut dots = 0;
    for tree in expression.clone() {
        let found = match &tree {
            TokenTree::Ident(ident) if ident == name && dots != 1 => Some(ident.clone()),
            TokenTree::Group(group) => find_variable(&group.stream(), name),
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                let used = ['}', ':']
                    .iter()
                    .any(|end| text.contains(&format!("{{{name}{end}")));
                used.then(|| Ident::new(name, literal.span()))
            }
            _ => None,
        };
        if found.is_some() {
            return found;
        }
        dots = if matches!(tree, TokenTree::Punct(dot) if dot.as_char() == '.') {
            dots + 1
        } else {
            0
        };
    }
    None
}

/// The first use of the variable `name`, if every use of it is a call of `method`.
///
/// Any other use shows that the name is the user's own: a function in `report(x)`, or a local in
/// `let report = …`.
pub fn find_receiver(expression: &TokenStream, name: &str, method: &str) -> Option<Ident> {
    fn only_calls(expression: TokenStream, name: &str, method: &str) -> bool {
        let trees: Vec<TokenTree> = expression.into_iter().collect();
        let is_dot =
            |tree: &TokenTree| matches!(tree, TokenTree::Punct(dot) if dot.as_char() == '.');
        trees.iter().enumerate().all(|(index, tree)| match tree {
            TokenTree::Group(group) => only_calls(group.stream(), name, method),
            TokenTree::Ident(word) if word == name && !trees[..index].last().is_some_and(is_dot) => {
                matches!(&trees[index + 1..], [dot, TokenTree::Ident(called), TokenTree::Group(_), ..] if is_dot(dot) && called == method)
            }
            TokenTree::Literal(_) => find_variable(&tree.clone().into(), name).is_none(),
            _ => true,
        })
    }
    find_variable(expression, name).filter(|_| only_calls(expression.clone(), name, method))
}

/// Whether `expression` may leave early, by `?` or by `return`.
pub fn may_fail(expression: &TokenStream) -> bool {
    expression.clone().into_iter().any(|tree| match tree {
        TokenTree::Punct(punct) => punct.as_char() == '?',
        TokenTree::Ident(ident) => ident == "return",
        TokenTree::Group(group) => may_fail(&group.stream()),
        TokenTree::Literal(_) => false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use syn::parse::Parser;

    #[test]
    fn an_expression_ends_at_its_own_comma() {
        for expression in [
            "a < b",
            "a << b",
            "a <= b || c > d",
            "a | b",
            "f(a, b)? < c",
            "|text, lexer| text.len() | 1",
            "move |text: Pair<A, B>| -> Result<A, B> { a } ",
            "|| a",
            "text.parse::<Map<A, Vec<B>>>()",
            "<A as Into<B, C>>::into(a) < 1",
            "if a < b { c } else { d }",
        ] {
            let read = |input: ParseStream| Ok((parse(input)?, input.parse::<TokenStream>()?));
            let (_, rest) = read.parse_str(&format!("{expression}, next")).unwrap();
            assert_eq!(rest.to_string(), ", next", "{expression}");
        }
    }

    #[test]
    fn closures_are_told_by_their_parameters() {
        let arity = |text: &str| closure_arity(&text.parse().unwrap());
        assert_eq!(arity("str::len"), None);
        assert_eq!(arity("|| 1"), Some(0));
        assert_eq!(arity("|text: Pair<A, B>,| 1"), Some(1));
        assert_eq!(arity("move |_, lexer: &mut Cursor<'_, '_>| 1"), Some(2));
    }
}

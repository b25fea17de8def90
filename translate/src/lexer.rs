//! The call of `lexer!`.

use std::collections::BTreeSet;

use super::Difference;
use super::entries::entries;
use super::lexer_rules::Writer;
use super::text::comment;
use super::tokens::{Given, Tokens};
use parsewright_automata::{Error, Lexer};

/// Writes the call, and settles how rules spell the tokens.
pub(super) fn write(
    lexer: Option<&Lexer>,
    tokens: &mut Tokens,
) -> Result<(String, Vec<Difference>), Error> {
    let Some(lexer) = lexer else {
        return Ok((from_grammar(tokens), Vec::new()));
    };
    let entries = entries(lexer, tokens)?;
    let Writer {
        mut body,
        differences,
        holds_text,
        is_declared,
        needs_bytes,
        ..
    } = Writer::write(lexer, &entries, tokens);
    declare_the_rest(&mut body, tokens, &is_declared);
    let literals = entries.iter().filter_map(|entry| match entry.gives {
        Given::Variant(variant) => Some((variant, entry.literal.as_deref()?)),
        _ => None,
    });
    tokens.spell(&literals.collect::<Vec<_>>(), &holds_text);
    Ok((
        call(&body, needs_bytes, holds_text.contains(&true)),
        differences,
    ))
}

fn from_grammar(tokens: &mut Tokens) -> String {
    let (mut body, mut is_declared, mut seen) = (String::new(), Vec::new(), BTreeSet::new());
    for variant in &mut tokens.variants {
        let literal = variant
            .literal
            .clone()
            .filter(|text| seen.insert(text.clone()));
        is_declared.push(literal.is_some());
        if let Some(text) = literal {
            variant.spelling = format!("{text:?}");
            body += &format!("        {} = {text:?},\n", variant.name);
        }
    }
    declare_the_rest(&mut body, tokens, &is_declared);
    call(&body, false, false)
}

fn declare_the_rest(body: &mut String, tokens: &Tokens, is_declared: &[bool]) {
    if is_declared.contains(&false) {
        comment(
            body,
            8,
            "No pattern gives these directly. Add one, or make them in a callback or another lexer.",
        );
    }
    for (variant, _) in tokens
        .variants
        .iter()
        .zip(is_declared)
        .filter(|(_, done)| !**done)
    {
        if let Some(alias) = &variant.alias {
            *body += &format!("        #[token(display = {alias:?})]\n");
        }
        *body += &format!("        {},\n", variant.name);
    }
}

fn call(body: &str, needs_bytes: bool, borrows: bool) -> String {
    let bytes = if needs_bytes {
        "    #[lexer(bytes)]\n"
    } else {
        ""
    };
    let lifetime = if borrows { "<'src>" } else { "" };
    format!(
        "parsewright::lexer! {{\n    #[derive(Clone, Copy, Debug, PartialEq, Eq)]\n\
         {bytes}    pub enum Token{lifetime} {{\n{body}    }}\n}}\n"
    )
}

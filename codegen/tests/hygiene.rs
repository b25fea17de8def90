//! Generated code declares no name that a user's constant, static or unit struct could capture.
//! The module `quoting` states the rule.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use std::collections::BTreeSet;

const BUILT_IN: &str = "_ as break const continue crate dyn else enum false fn for if impl in let loop match \
    move mut pub ref return self Self static struct true type use where while \
    bool str u8 u16 u32 u64 u128 usize";

/// The names in `rust` that are looked up in the user's scope and do not begin with `__`.
/// `declared` are the functions that are in scope there.
fn plain_names(rust: TokenStream, in_braces: bool, declared: &[String]) -> BTreeSet<String> {
    let trees: Vec<TokenTree> = rust.into_iter().collect();
    let text = |index: usize| match trees.get(index) {
        Some(TokenTree::Group(_)) => "group".to_owned(),
        other => other.map_or(String::new(), ToString::to_string),
    };
    let functions = (0..trees.len()).filter(|&index| text(index) == "fn");
    let mut declared = declared.to_vec();
    declared.extend(functions.map(|index| text(index + 1)));
    let mut names = BTreeSet::new();
    for (index, tree) in trees.iter().enumerate() {
        let before = |distance: usize| text(index.wrapping_sub(distance));
        let after_path = before(1) == ":" && before(2) == ":";
        match tree {
            TokenTree::Group(_) if before(1) == "#" || after_path => {}
            TokenTree::Group(group) => {
                let in_braces = group.delimiter() == Delimiter::Brace;
                names.extend(plain_names(group.stream(), in_braces, &declared));
            }
            TokenTree::Ident(name) => {
                let name = name.to_string();
                let is_member = after_path || before(1) == "." && before(2) != ".";
                let is_field =
                    in_braces && (index == 0 || before(1) == ",") && text(index + 1) == ":";
                let is_associated = in_braces && ["type", "const"].contains(&&*before(1));
                let is_safe = name.starts_with("__")
                    || name == "GeneratedByParsewright"
                    || before(1) == "'"
                    || declared.contains(&name)
                    || BUILT_IN.split(' ').any(|word| word == name);
                if !(is_member || is_field || is_associated || is_safe) {
                    names.insert(name);
                }
            }
            _ => {}
        }
    }
    names
}

#[test]
fn the_check_finds_each_kind_of_binding() {
    let rust = quote! {
        fn __f(parameter: u8) -> __T {
            let (local, __safe): __Pair = __a.method(|closure| __pw::path);
            match __b { __pw::Some(arm) => __S { field: 1, shorthand } }
        }
    };
    let expected = ["arm", "closure", "local", "parameter", "shorthand"];
    assert!(plain_names(rust, false, &[]).iter().eq(expected));
}

#[test]
fn a_lexer_has_no_plain_names_but_the_users() {
    for setting in [quote!(), quote!(bytes), quote!(code = tables)] {
        let source = quote! {
            #[lexer(state = Shared, #setting)]
            enum Token<'src> {
                _ = regex(" +"),
                _ = regex("/[*][a-z]*[*]/"),
                Sign = "+" | "-", A = "/", B = "<", C = "<=", D = "(", E = ")",
                Row = regex("#(a(ba)*b?|b(ab)*a?);"),
                Word(&'src str) = regex(r"\p{Greek}+"),
                Number(u8) = regex("[0-9]+"),
                Length(u8) = "l" => convert,
                Length(u8) = "m" => |_, _| 1,
                #[token(push = Text)] Open = "'",
                mode Text { #[token(pop)] _ = "'", #[token(switch = Main)] _ = "!" }
            }
        };
        let (rust, _) = parsewright_codegen::lexer::expand(&quote!(__runtime), source);
        let found = plain_names(rust, false, &[]);
        let users = "A B C D E Length Number Open Row Shared Sign Token Word convert";
        assert_eq!(Vec::from_iter(found).join(" "), users);
    }
}

#[test]
#[cfg(feature = "lab")]
fn a_parser_has_no_plain_names_but_the_users() {
    use parsewright_codegen::{expand, inspect};

    let derived = quote! {
        #[derive(Grammar)]
        #[grammar(tokens = Token, left("+", "-", "*", "/"))]
        enum Tree {
            #[rule(Tree ("+" | "-" | "*" | "/") Tree)] Pair(Box<Tree>, Box<Tree>, #[span] Span),
            #[rule("(" (Number Tree)* ")")] List(Vec<(u8, Box<Tree>)>),
            #[rule(Checked error)] Leaf(#[field(from = u8, with = convert)] u8),
        }
    };
    let source = quote! {
        lexer! {
            enum Token { A = "+", B = "-", C = "*", D = "/", E = "(", F = ")", Number(u8) = regex("1") }
        }
        #derived
        grammar! { Checked -> u8 { Number bound:{ 1 } -> u8 Number => check(bound)? } }
    };
    let scope = inspect::scope(&source.to_string()).unwrap();
    let mut rust = inspect::parser(&scope).unwrap().to_rust(&quote!(__runtime));
    rust.extend(expand::derive(&syn::parse2(derived).unwrap()).rust);
    let users = "Box Checked Span Token Tree Vec bound check convert";
    assert_eq!(
        Vec::from_iter(plain_names(rust, false, &[])).join(" "),
        users
    );
}

//! The functions and constants that a definition's code names without a path.

use super::definition::{Build, Definition, Element, Source};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

/// The first use of each such name in the actions and field functions of `definition`.
///
/// Expressions are not parsed. So a name counts if every use of it in an alternative is a call, as
/// in `f(x)`, the only argument of a method, as in `.map(f)`, or in capitals.
pub fn free_names(definition: &Definition) -> Vec<Ident> {
    let mut names: Vec<Ident> = Vec::new();
    let mut add = |uses: Uses| {
        for name in uses.free {
            if !uses.other.contains(&name) && !names.contains(&name) {
                names.push(name);
            }
        }
    };
    for alternative in &definition.alternatives {
        let mut uses = Uses::default();
        for item in &alternative.items {
            uses.scan(item.binding.clone().unwrap_or_default(), false);
            uses.other.extend(item.span_binding.clone());
            if let Element::Action(block, _) = &item.element {
                uses.scan(block.clone(), false);
            }
        }
        match &alternative.build {
            Build::Action(body) => uses.scan(body.clone(), false),
            Build::Construct(constructor) => {
                for field in &constructor.fields {
                    if let Source::Function(code, None) = &field.source {
                        uses.scan(code.clone(), true);
                    }
                }
            }
            Build::Pass => {}
        }
        add(uses);
    }
    // Keywords, such as the `if` of `if (a)`, and the variables that the parser supplies.
    names.retain(|name| {
        let is_name = syn::parse2::<Ident>(TokenTree::from(name.clone()).into()).is_ok();
        is_name && name != "span" && name != "context" && name != "gen"
    });
    names
}

#[derive(Default)]
struct Uses {
    free: Vec<Ident>,
    other: Vec<Ident>,
}

impl Uses {
    /// `is_passed` tells that `code` stands where a function may be passed.
    fn scan(&mut self, code: TokenStream, is_passed: bool) {
        let trees: Vec<TokenTree> = code.into_iter().collect();
        let mark = |index: usize| match trees.get(index) {
            Some(TokenTree::Punct(mark)) => mark.as_char(),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => '(',
            _ => ' ',
        };
        for (index, tree) in trees.iter().enumerate() {
            let before = [1, 2].map(|distance| mark(index.wrapping_sub(distance)));
            let name = match tree {
                TokenTree::Ident(name) => name,
                TokenTree::Group(group) => {
                    let is_argument = mark(index) == '(' && before[1] == '.';
                    self.scan(group.stream(), is_argument);
                    continue;
                }
                _ => continue,
            };
            let is_member = before == [':', ':'] || before[0] == '.' && before[1] != '.';
            if is_member || before[0] == '\'' || mark(index + 1) == ':' && mark(index + 2) == ':' {
                continue;
            }
            let text = name.to_string();
            let is_declared = matches!(
                trees.get(index.wrapping_sub(1)),
                Some(TokenTree::Ident(word)) if word == "fn" || word == "const" || word == "static"
            );
            let is_free = match text.starts_with(char::is_uppercase) {
                true => text.len() > 1 && !text.contains(char::is_lowercase),
                false => mark(index + 1) == '(' || is_passed && trees.len() == 1,
            };
            match is_free && !is_declared {
                true => self.free.push(name.clone()),
                false => self.other.push(name.clone()),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::diagnostics::Diagnostics;
    use crate::syntax::{read, written::read_rule};

    #[test]
    fn only_functions_and_constants_without_a_path_are_free() {
        let rule = "Rule -> u8 { a:A { early(a) } B@at => {
            let local = |x| twice(x) + LIMIT;
            fn inner() {}
            if (a) { local(0..end(1)) + inner() + path::far(Type::new(Some(at))) + shout!(a) }
            a.method(passed).map(a).take(span)
        } }";
        let rule = read(
            rule.parse().unwrap(),
            &mut Diagnostics::default(),
            read_rule,
        );
        let names = super::free_names(&rule.unwrap().definition);
        assert_eq!(names, ["early", "twice", "LIMIT", "end", "passed"]);
    }
}

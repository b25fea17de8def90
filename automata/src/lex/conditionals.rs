//! Follows `#if` and its kin as a C compiler does when it is given no `-D`.

use std::collections::BTreeMap;

use super::code::{self, bracketed, is_name, split};

/// Longer conditions are not looked into, which bounds the depth of the search.
const MAX_CONDITION_TOKENS: usize = 200;

#[derive(Clone, Copy)]
struct Group {
    /// Whether the current branch is compiled, given that the group is.
    is_taken: bool,
    /// Whether this branch or an earlier one is.
    is_settled: bool,
    /// Whether a header or a flag could change the first condition.
    is_open: bool,
}

#[derive(Clone, Default)]
pub(super) struct Conditionals<'a> {
    /// The macros that are defined, with their values where those are numbers.
    defined: BTreeMap<&'a str, Option<i64>>,
    groups: Vec<Group>,
    /// How many of `groups` are in a branch that is not taken.
    skipping: usize,
    /// How many of those are not open, so that no flag makes the compiler take the branch.
    excluding: usize,
}

impl<'a> Conditionals<'a> {
    /// Whether the code at this point is compiled.
    pub fn is_active(&self) -> bool {
        self.skipping == 0
    }

    /// Whether it is compiled under some flags.
    pub fn is_possible(&self) -> bool {
        self.excluding == 0
    }

    /// Takes note of the next token of the file's code.
    pub fn pass(&mut self, token: &'a str) {
        match directive(token)[..] {
            ["define", name, ref body @ ..] if self.is_active() => {
                let value = (body.len() == 1).then(|| code::number(body[0])).flatten();
                self.defined.insert(name, value);
            }
            ["undef", name, ..] if self.is_active() => _ = self.defined.remove(name),
            ref other => _ = self.branch(other),
        }
    }

    /// An action's tokens, with the groups resolved that the file alone decides. The others keep
    /// their directives and all their branches.
    pub fn resolve(&mut self, mut tokens: Vec<&'a str>) -> Vec<&'a str> {
        (self.groups, self.skipping, self.excluding) = Default::default();
        tokens.retain(|token| {
            let is_decided = self.branch(&directive(token)).is_some_and(|g| !g.is_open);
            !is_decided && self.is_possible()
        });
        tokens
    }

    /// Follows a directive that opens, continues or ends a group, and gives that group.
    fn branch(&mut self, directive: &[&str]) -> Option<Group> {
        let (&keyword, rest) = directive.split_first()?;
        let earlier = match keyword {
            "if" | "ifdef" | "ifndef" => None,
            "elif" | "elifdef" | "elifndef" | "else" | "endif" => Some(self.groups.pop()?),
            _ => return None,
        };
        if let Some(group) = earlier.filter(|group| !group.is_taken) {
            self.skipping -= 1;
            self.excluding -= usize::from(!group.is_open);
        }
        let mut is_open = false;
        let holds = match (keyword.trim_start_matches("el"), rest) {
            ("endif", _) => return earlier,
            ("ifdef", [name, ..]) => self.is_defined(name, &mut is_open),
            ("ifndef", [name, ..]) => !self.is_defined(name, &mut is_open),
            ("if", _) => self.value(rest, &mut is_open) != 0,
            _ => true,
        };
        let was_settled = earlier.is_some_and(|group| group.is_settled);
        let group = Group {
            is_taken: holds && !was_settled,
            is_settled: holds || was_settled,
            is_open: earlier.map_or(is_open, |group| group.is_open),
        };
        self.skipping += usize::from(!group.is_taken);
        self.excluding += usize::from(!group.is_taken && !group.is_open);
        self.groups.push(group);
        Some(group)
    }

    fn is_defined(&self, name: &str, is_open: &mut bool) -> bool {
        let found = self.defined.contains_key(name) || matches!(name, "FLEX_SCANNER" | "__STDC__");
        *is_open |= !found;
        found
    }

    /// The value of a condition. What is not understood is 0, and sets `is_open`.
    fn value(&self, tokens: &[&str], is_open: &mut bool) -> i64 {
        if tokens.len() > MAX_CONDITION_TOKENS {
            *is_open = true;
            return 0;
        }
        for operator in ["|", "&", "==", "!=", "<=", ">=", "<", ">"] {
            let left = split(tokens, operator).next().unwrap_or_default();
            let Some(right) = tokens.get(left.len() + 1..) else {
                continue;
            };
            // `&&` and `||` come as two tokens.
            let right = right.strip_prefix(&[operator]).unwrap_or(right);
            let [left, right] = [left, right].map(|side| self.value(side, is_open));
            return i64::from(match operator {
                "|" => left != 0 || right != 0,
                "&" => left != 0 && right != 0,
                "==" => left == right,
                "!=" => left != right,
                "<=" => left <= right,
                ">=" => left >= right,
                "<" => left < right,
                _ => left > right,
            });
        }
        let value = match *tokens {
            ["!", ref rest @ ..] => Some((self.value(rest, is_open) == 0).into()),
            ["defined", name] | ["defined", "(", name, ")"] => {
                Some(self.is_defined(name, is_open).into())
            }
            ["(", ..] => Some(self.value(bracketed(tokens).0, is_open)),
            [name] if is_name(name) => self.defined.get(name).copied().flatten(),
            [digits] => code::number(digits),
            _ => None,
        };
        *is_open |= value.is_none();
        value.unwrap_or(0)
    }
}

/// The tokens after the `#` of a directive; none for any other token.
pub(super) fn directive(token: &str) -> Vec<&str> {
    (token.strip_prefix('#').map(code::tokens)).unwrap_or_default()
}

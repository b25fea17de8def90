//! Walks the statements of an action, and lists those that bear on scanning.

use super::code::{bracketed, is_name, split};
use super::macros::Word;

/// The names by which C code steers a scanner, other than by returning.
pub(super) const STEERING: [&str; 15] = [
    "input",
    "yyinput",
    "unput",
    "yyunput",
    "BEGIN",
    "yy_push_state",
    "yy_pop_state",
    "REJECT",
    "yyless",
    "yymore",
    "yy_set_bol",
    "yyrestart",
    "yy_switch_to_buffer",
    "yypush_buffer_state",
    "yypop_buffer_state",
];

const DEEPEST_STATEMENT: usize = 100;

/// A `return`, a jump, a call, or a use of a name in [`STEERING`].
pub(super) struct Effect<'w, 'a> {
    pub word: &'w Word<'a>,
    /// What is returned, or the arguments of the call.
    pub operand: &'w [Word<'a>],
    /// Whether it happens on only some paths through the action.
    pub conditional: bool,
}

/// The effects in the order written, up to the first certain end of the action.
pub(super) fn of<'w, 'a>(mut words: &'w [Word<'a>]) -> Vec<Effect<'w, 'a>> {
    let mut walker = Walker {
        effects: Vec::new(),
        open_directives: 0,
        ended: false,
    };
    while !words.is_empty() && !walker.ended {
        words = walker.statement(words, Context::default());
    }
    walker.effects
}

#[derive(Clone, Copy, Default)]
struct Context {
    depth: usize,
    conditional: bool,
    /// Whether `break` and `continue` belong to a statement within the action.
    enclosed: bool,
}

struct Walker<'w, 'a> {
    effects: Vec<Effect<'w, 'a>>,
    /// How many `#if`s are open.
    open_directives: usize,
    ended: bool,
}

fn starts(words: &[Word], text: &str) -> bool {
    words.first().is_some_and(|word| word.text == text)
}

impl<'w, 'a> Walker<'w, 'a> {
    /// Walks one statement, and gives the words after it.
    fn statement(&mut self, words: &'w [Word<'a>], mut context: Context) -> &'w [Word<'a>] {
        let [first, rest @ ..] = words else {
            return words;
        };
        context.depth += 1;
        let branch = Context {
            conditional: true,
            ..context
        };
        match &*first.text {
            _ if context.depth > DEEPEST_STATEMENT => self.simple(words, branch),
            "{" => {
                let mut rest = rest;
                while !rest.is_empty() && !starts(rest, "}") {
                    rest = self.statement(rest, context);
                }
                rest.get(1..).unwrap_or_default()
            }
            "if" => self.branches(rest, context),
            "for" | "while" | "switch" => {
                let (head, body) = bracketed(rest);
                self.expression(head, branch);
                self.statement(
                    body,
                    Context {
                        enclosed: true,
                        ..branch
                    },
                )
            }
            // Its body runs at least once, and its `while (…);` reads as a loop with no body.
            "do" => self.statement(
                rest,
                Context {
                    enclosed: true,
                    ..context
                },
            ),
            "else" => self.statement(rest, branch),
            "case" | "default" => {
                let label = rest.iter().position(|word| word.text == ":");
                label.map_or(&[], |end| &rest[end + 1..])
            }
            text if text.starts_with('#') => {
                let directive = text[1..].trim_start();
                self.open_directives += usize::from(directive.starts_with("if"));
                self.open_directives = self
                    .open_directives
                    .saturating_sub(directive.starts_with("endif").into());
                rest
            }
            text if is_name(text) && starts(rest, ":") => &rest[1..],
            _ => self.simple(words, context),
        }
    }

    /// Walks an `if` from its condition on, with all its `else if`s.
    fn branches(&mut self, mut words: &'w [Word<'a>], mut context: Context) -> &'w [Word<'a>] {
        loop {
            let (condition, body) = bracketed(words);
            self.expression(condition, context);
            context.conditional = true;
            words = match self.statement(body, context) {
                [word, rest @ ..] if word.text == "else" && starts(rest, "if") => &rest[1..],
                [word, rest @ ..] if word.text == "else" => return self.statement(rest, context),
                rest => return rest,
            };
        }
    }

    /// Walks a statement with no statement inside. It ends at `;`, or, where a macro from elsewhere
    /// needs no `;`, before whatever starts another statement.
    fn simple(&mut self, words: &'w [Word<'a>], context: Context) -> &'w [Word<'a>] {
        let mut rest = &words[1..];
        while let [word, after @ ..] = rest
            && words[0].text != ";"
        {
            rest = match &*word.text {
                ";" | "}" | "return" | "if" | "else" | "for" | "while" | "switch" | "do" => break,
                text if text.starts_with('#') && text.len() > 2 => break,
                "{" => bracketed(rest).1,
                _ => after,
            };
        }
        let statement = &words[..words.len() - rest.len()];
        match &*statement[0].text {
            "break" | "continue" if context.enclosed => {}
            "return" | "yyterminate" | "break" | "continue" | "goto" => {
                self.expression(&statement[1..], context);
                self.add(&statement[0], &statement[1..], context);
                self.ended |= !context.conditional && self.open_directives == 0;
            }
            _ => self.expression(statement, context),
        }
        if starts(rest, ";") && words[0].text != ";" {
            &rest[1..]
        } else {
            rest
        }
    }

    fn expression(&mut self, words: &'w [Word<'a>], mut context: Context) {
        for (index, word) in words.iter().enumerate() {
            let rest = &words[index + 1..];
            let is_member = index > 0 && matches!(&*words[index - 1].text, "." | "->" | "::");
            match &*word.text {
                "?" => context.conditional = true,
                "&" | "|" if starts(rest, &word.text) => context.conditional = true,
                "BEGIN" | "REJECT" if is_member => {}
                "BEGIN" if !starts(rest, "(") => self.add(
                    word,
                    split(nearby(rest), ",").next().unwrap_or_default(),
                    context,
                ),
                "REJECT" => self.add(word, &[], context),
                "input" if is_member => {}
                text if is_name(text) && starts(rest, "(") => {
                    self.add(word, bracketed(nearby(rest)).0, context)
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, word: &'w Word<'a>, operand: &'w [Word<'a>], context: Context) {
        if !self.ended {
            let conditional = context.conditional || self.open_directives > 0;
            self.effects.push(Effect {
                word,
                operand,
                conditional,
            });
        }
    }
}

/// Enough words to hold any argument that can be understood, so that nested calls take linear time.
fn nearby<'w, 'a>(words: &'w [Word<'a>]) -> &'w [Word<'a>] {
    &words[..words.len().min(32)]
}

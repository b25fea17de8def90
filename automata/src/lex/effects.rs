//! Walks the statements of an action, and lists those that bear on scanning.

use super::code::{bracketed, is_name, split};
use super::macros::Word;
use super::names;
use super::walk::{Arm, Effect, Walk, is_jump};

/// Statements that nest deeper are not taken apart, which bounds the recursion.
pub(super) const MAX_STATEMENT_DEPTH: usize = 100;

pub(super) fn of<'w, 'a>(mut words: &'w [Word<'a>]) -> Walk<'w, 'a> {
    let mut walker = Walker {
        effects: Vec::new(),
        arms: vec![Arm::default()],
        open_directives: 0,
        ended: false,
    };
    while !words.is_empty() && !walker.ended {
        words = walker.statement(words, Context::default());
    }
    Walk {
        effects: walker.effects,
        arms: walker.arms,
    }
}

#[derive(Clone, Copy, Default)]
struct Context {
    depth: usize,
    arm: usize,
    /// Whether `break` and `continue` belong to a statement within the action.
    enclosed: bool,
}

struct Walker<'w, 'a> {
    effects: Vec<Effect<'w, 'a>>,
    arms: Vec<Arm>,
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
        match &*first.text {
            _ if context.depth > MAX_STATEMENT_DEPTH => {
                let branch = self.branch(context, None);
                self.simple(words, branch)
            }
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
                let branch = self.branch(context, None);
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
            "else" => {
                let branch = self.branch(context, None);
                self.statement(rest, branch)
            }
            "catch" => {
                let branch = self.branch(context, None);
                self.statement(bracketed(rest).1, branch)
            }
            "try" => rest,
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

    /// The context of code that may not run. It runs whenever `other` does not, if that is given.
    fn branch(&mut self, context: Context, other: Option<usize>) -> Context {
        let (arm, parent) = (self.arms.len(), context.arm);
        self.arms.push(Arm { parent, other });
        if let Some(other) = other {
            self.arms[other].other = Some(arm);
        }
        Context { arm, ..context }
    }

    /// Walks an `if` from its condition on, with all its `else if`s.
    fn branches(&mut self, mut words: &'w [Word<'a>], mut context: Context) -> &'w [Word<'a>] {
        loop {
            let (condition, body) = bracketed(words);
            self.expression(condition, context);
            let then = self.branch(context, None);
            context = self.branch(context, Some(then.arm));
            words = match self.statement(body, then) {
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
        while let [word, after @ ..] = rest {
            rest = match &*word.text {
                _ if words[0].text == ";" => break,
                ";" | "}" | "return" | "if" | "else" | "for" | "while" | "switch" | "do" => break,
                text if text.starts_with('#') && text.len() > 2 => break,
                "{" => bracketed(rest).1,
                _ => after,
            };
        }
        let statement = &words[..words.len() - rest.len()];
        match &*statement[0].text {
            "break" | "continue" if context.enclosed => {}
            word if is_jump(word) => {
                // What `return yylex(…)` calls is the scanner itself.
                let scans_on = starts(&statement[1..], "yylex");
                self.expression(&statement[1 + usize::from(scans_on)..], context);
                self.add(&statement[0], &statement[1..], None, context);
                self.ended |= context.arm == 0 && self.open_directives == 0;
            }
            word if statement.len() == 1 && is_name(word) => {
                self.add(&statement[0], &[], None, context);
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
            let at =
                |index: Option<usize>| index.and_then(|i| words.get(i)).map_or("", |w| &w.text);
            let before = [2, 1].map(|back| at(index.checked_sub(back)));
            let after = [1, 2].map(|ahead| at(Some(index + ahead)));
            let is_member = matches!(before[1], "." | "->");
            let receiver = words[..index].iter().nth_back(1).filter(|_| is_member);
            let up_to_comma = |words| split(nearby(words), ",").next().unwrap_or_default();
            let (operand, is_store) = match (&*word.text, after) {
                ("?", _) | ("&", ["&", _]) | ("|", ["|", _]) => {
                    context = self.branch(context, None);
                    continue;
                }
                (text, _) if !is_name(text) => continue,
                ("BEGIN" | "REJECT" | "input", _) if is_member || before[1] == "::" => continue,
                ("BEGIN", [next, _]) if next != "(" => (up_to_comma(rest), false),
                ("REJECT" | "throw", _) => (&[][..], false),
                ("cout" | "cerr" | "clog", _) => (nearby(rest), false),
                (name, ["<", "<"]) if is_stream(name, nearby(rest)) && before[1] != "<" => {
                    (nearby(rest), false)
                }
                // `std::string text(yytext)` declares a variable.
                (_, ["(", _])
                    if before[1].starts_with(char::is_lowercase) && before[1] != "new" =>
                {
                    continue;
                }
                (_, ["<", _]) => match template_arguments(nearby(rest)) {
                    Some(arguments) => (arguments, false),
                    None => continue,
                },
                (_, ["(", _]) => (bracketed(nearby(rest)).0, false),
                // A call through a pointer, as in `(*report)(…)` and `handlers[n](…)`.
                (_, [")", "("]) if before[1] == "*" || is_member => {
                    (bracketed(nearby(&rest[1..])).0, false)
                }
                (_, ["[", _]) if is_called_element(nearby(rest)) => (&[][..], false),
                (_, ["=", _]) => (up_to_comma(&rest[1..]), true),
                // Any value may be stored through `f(&n)`.
                _ if matches!(before, ["(" | ",", "&"]) => (&words[index - 1..=index], true),
                _ if changes_variable(before, after) => (&[][..], true),
                _ => continue,
            };
            if let Some(effect) = self.add(word, operand, receiver, context) {
                effect.is_store = is_store;
            }
        }
    }

    fn add(
        &mut self,
        word: &'w Word<'a>,
        operand: &'w [Word<'a>],
        receiver: Option<&'w Word<'a>>,
        mut context: Context,
    ) -> Option<&mut Effect<'w, 'a>> {
        if self.ended {
            return None;
        } else if self.open_directives > 0 {
            context = self.branch(context, None);
        }
        self.effects.push(Effect {
            word,
            operand,
            receiver,
            is_store: false,
            conditional: context.arm != 0,
            arm: context.arm,
        });
        self.effects.last_mut()
    }
}

/// Whether `name << …` is a write and not a shift.
fn is_stream(name: &str, operands: &[Word]) -> bool {
    let writes_text = operands.iter().any(|word| word.text == "yytext");
    operands.iter().any(is_string)
        || writes_text && (names::speaks_of_error(name) || names::reports(name))
}

/// The arguments of a call such as `fail<Syntax>(loc)`, given the words after its name.
fn template_arguments<'w, 'a>(words: &'w [Word<'a>]) -> Option<&'w [Word<'a>]> {
    let is_type = |word: &&Word| is_name(&word.text) || matches!(&*word.text, "::" | "*");
    match &words[1 + words[1..].iter().take_while(is_type).count()..] {
        [close, call @ ..] if close.text == ">" && starts(call, "(") => Some(bracketed(call).0),
        _ => None,
    }
}

/// Whether `words` begin with a subscript and then arguments.
fn is_called_element(words: &[Word]) -> bool {
    let close = words.iter().position(|word| word.text == "]");
    close.is_some_and(|close| starts(&words[close + 1..], "("))
}

fn is_string(word: &Word) -> bool {
    word.text.starts_with('"')
}

/// Whether a name between these tokens is changed, as in `++n`, `n--` and `n += 2`.
fn changes_variable(before: [&str; 2], after: [&str; 2]) -> bool {
    matches!(before, ["+", "+"] | ["-", "-"])
        || matches!(after, ["+", "+"] | ["-", "-"])
        || matches!(after, ["+" | "-" | "*" | "/" | "|" | "&" | "^", "="])
}

/// Enough words to hold any argument that can be understood, so that nested calls take linear time.
fn nearby<'w, 'a>(words: &'w [Word<'a>]) -> &'w [Word<'a>] {
    &words[..words.len().min(32)]
}

//! Writes a lexer as one standalone C99 file, by filling in the `@holes@` of `scanner.c`.

mod states;

use crate::lexer::{Cut, MAX_EMPTY_MATCHES, STRIDE};
use crate::{Change, Lexer, Outcome, Rule};

/// How [`Lexer::to_c`] writes its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct COptions {
    main: bool,
    prefix: String,
}

impl COptions {
    /// No `main`, and names that start with `pw_` and `PW_`.
    pub fn new() -> Self {
        Self {
            main: false,
            prefix: "pw".to_owned(),
        }
    }

    /// Adds a `main` that lists the tokens of a file, or with `--names` only their names.
    #[must_use]
    pub fn main(mut self, yes: bool) -> Self {
        self.main = yes;
        self
    }

    /// Starts every name with `prefix` and `_`, so that a program can have several scanners.
    /// `None` if `prefix` is not a C identifier.
    pub fn prefix(mut self, prefix: &str) -> Option<Self> {
        prefix.clone_into(&mut self.prefix);
        is_identifier(prefix).then_some(self)
    }

    /// Gives the prefix to code that holds no text of the user's.
    fn rename(&self, code: &str) -> String {
        let upper = format!("{}_", self.prefix.to_uppercase());
        let parts: Vec<_> = code
            .split("pw_")
            .map(|part| part.replace("PW_", &upper))
            .collect();
        parts.join(&format!("{}_", self.prefix))
    }
}

impl Default for COptions {
    fn default() -> Self {
        Self::new()
    }
}

impl Lexer {
    /// The lexer as one C99 file that gives the same tokens as [`Lexer::scan`], with the minimal
    /// DFA as direct code. The C code of a lex file's actions is not copied: only what
    /// [`Rule::action`] says is done. The file's first comment shows its use.
    ///
    /// ```
    /// use parsewright_automata::{COptions, Lexer};
    ///
    /// let code = Lexer::read("NUMBER = [0-9]+")?.to_c(&COptions::new().main(true));
    /// assert!(code.contains("PW_TOKEN_NUMBER"));
    /// # Ok::<(), parsewright_automata::Diagnostic>(())
    /// ```
    pub fn to_c(&self, options: &COptions) -> String {
        let writer = Writer {
            lexer: self,
            options,
        };
        let (states, notes) = states::code(self);
        let template = options
            .rename(include_str!("scanner.c"))
            .replace("\r\n", "\n");
        let mut code = String::new();
        for (index, part) in template.split('@').enumerate() {
            let text = match part {
                _ if index % 2 == 0 => part.to_owned(),
                "kinds" => lines(
                    (0..self.kinds().len()).map(|kind| format!("    {},", writer.constant(kind))),
                ),
                "names" => lines(
                    self.kinds()
                        .iter()
                        .map(|kind| format!("    {},", quoted(&kind.name))),
                ),
                "actions" => lines(self.rules().iter().filter_map(|rule| writer.action(rule))),
                "states" => options.rename(&states),
                "row" => notes.div_ceil(8).to_string(),
                hole => options.rename(&writer.fill(hole)).replace("\r\n", "\n"),
            };
            // A hole that has a line to itself and is empty leaves no blank line.
            if text.is_empty() && ["kinds", "names", "actions", "cuts"].contains(&part) {
                code.pop();
            }
            code += &text;
        }
        code
    }
}

struct Writer<'a> {
    lexer: &'a Lexer,
    options: &'a COptions,
}

impl Writer<'_> {
    fn fill(&self, hole: &str) -> String {
        let (machine, rules) = (&self.lexer.machine, self.lexer.rules());
        match hole {
            "stride" => STRIDE.to_string(),
            "max_empty" => MAX_EMPTY_MATCHES.to_string(),
            "continuation" => (if machine.splits_characters { "0" } else { "3" }).to_owned(),
            "classes" => numbers((0..=255).map(|byte| machine.dfa.class_of(byte))),
            "conditions" => lines(machine.starts.iter().zip(&machine.at_end).map(
                |([within, first], at_end)| {
                    format!(
                        "    {{{{{within}, {first}}}, {}}},",
                        at_end.map_or(0, |index| index + 1)
                    )
                },
            )),
            "starts" => lines(
                machine
                    .dfa
                    .starts
                    .iter()
                    .enumerate()
                    .map(|(start, state)| format!("    case {start}: goto state{state};")),
            ),
            "cuts" => lines(rules.iter().filter_map(|rule| self.cuts(rule))),
            "assertions" | "empty" | "unused" if machine.dfa.assertions.is_empty() => String::new(),
            "assertions" => include_str!("assertions.c").to_owned(),
            "unused" => ", (void)pw_line_end, (void)pw_boundary".to_owned(),
            // The starts of lookaheads come after the others, and their matches may be empty.
            "empty" => format!(
                " || start > {}",
                machine.starts.as_flattened().iter().max().unwrap_or(&0)
            ),
            "patience" => self.patience(),
            "characters" => self.characters(),
            "changes" => self.change_functions(),
            "main" if self.options.main => include_str!("main.c").to_owned(),
            "main" => String::new(),
            _ => unreachable!("scanner.c has no other hole"),
        }
    }

    /// The name of a kind's constant. One made of a number cannot clash with one made of a name.
    fn constant(&self, kind: usize) -> String {
        let (prefix, name) = (
            self.options.rename("PW_TOKEN_"),
            &self.lexer.kinds()[kind].name,
        );
        match is_identifier(name) {
            true => format!("{prefix}{name}"),
            false => format!("{prefix}{}", kind + 1),
        }
    }

    /// How many empty matches in a row `rule` may be the last of.
    fn patience(&self) -> String {
        let movers = self
            .lexer
            .rules()
            .iter()
            .filter(|rule| !rule.cuts.is_empty() && !rule.action.changes.is_empty());
        let tests: Vec<_> = movers
            .map(|rule| format!("rule == {}", rule.number))
            .collect();
        match tests.is_empty() {
            true => "0".to_owned(),
            false => format!("({} ? {MAX_EMPTY_MATCHES} : 0)", tests.join(" || ")),
        }
    }

    fn characters(&self) -> String {
        let needs = |rule: &Rule| rule.head.is_some() && rule.action.outcome == Outcome::FirstByte;
        if !self.lexer.rules().iter().any(needs) {
            return String::new();
        }
        let kinds = self
            .lexer
            .kinds
            .of_byte
            .iter()
            .map(|kind| kind.map_or(0, |kind| kind + 1));
        format!(
            "\n/* The kind of each character that is a token. */\nstatic const int pw_characters[256] = {{\n{}\n}};\n",
            numbers(kinds)
        )
    }

    fn change_functions(&self) -> String {
        let mut changes = self
            .lexer
            .rules()
            .iter()
            .flat_map(|rule| &rule.action.changes)
            .peekable();
        let mut code = String::new();
        if changes.peek().is_some() {
            code += include_str!("begin.c");
        }
        if changes.any(|change| matches!(change, Change::Push(_))) {
            code += include_str!("push.c");
        }
        code
    }

    fn cuts(&self, rule: &Rule) -> Option<String> {
        let statements = rule.cuts.iter().map(|cut| match cut {
            Cut::First(length) => {
                format!("        if (end - start > {length}) end = start + {length};")
            }
            Cut::AllBut(length) => {
                format!("        end = end - start > {length} ? end - {length} : start;")
            }
            Cut::LongestHead => {
                let start = self.lexer.machine.head_starts[&(rule.number - 1)];
                format!("        pw_match(scanner->text, start, end, {start}, NULL, &end);")
            }
        });
        (!rule.cuts.is_empty()).then(|| {
            format!(
                "    case {}:\n{}\n        break;",
                rule.number,
                lines(statements)
            )
        })
    }

    fn action(&self, rule: &Rule) -> Option<String> {
        let changes = rule.action.changes.iter().map(|change| match change {
            Change::Begin(condition) => format!("pw_begin(scanner, {condition});"),
            Change::Back => "pw_begin(scanner, scanner->previous);".to_owned(),
            Change::Push(condition) => format!("if (!pw_push(scanner, {condition})) return PW_ERROR;"),
            Change::Pop => "if (scanner->depth == 0) return PW_ERROR;\n        pw_begin(scanner, scanner->stack[--scanner->depth]);".to_owned(),
        });
        let mut statements: Vec<_> = changes.map(|code| self.options.rename(&code)).collect();
        let kind = match (
            &rule.action.outcome,
            self.lexer.kinds.of_rule[rule.number - 1],
        ) {
            (_, Some(kind)) => self.constant(kind),
            (Outcome::Skip, _) if statements.is_empty() => return None,
            (Outcome::FirstByte, _) if rule.head.is_some() => {
                self.options.rename("pw_characters[scanner->text[start]]")
            }
            (Outcome::Error, _) => self.options.rename("PW_ERROR"),
            (Outcome::End, _) => self.options.rename("PW_END"),
            _ => self.options.rename("PW_SKIP"),
        };
        statements.push(format!("return {kind};"));
        let gap = if statements.len() == 1 {
            " "
        } else {
            "\n        "
        };
        Some(format!(
            "    case {}:{gap}{}",
            rule.number,
            statements.join(gap)
        ))
    }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// A C string. `?` is escaped against trigraphs, and octal escapes cannot run into what follows.
fn quoted(text: &str) -> String {
    let escape = |byte: u8| match byte {
        b'"' | b'\\' | b'?' => format!("\\{}", byte as char),
        b' '..=b'~' => (byte as char).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", text.bytes().map(escape).collect::<String>())
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

fn numbers(numbers: impl Iterator<Item = usize>) -> String {
    wrapped(numbers.map(|number| format!("{number},")), 16)
}

/// Indented lines of `width` words each.
fn wrapped(words: impl Iterator<Item = String>, width: usize) -> String {
    let words: Vec<_> = words.collect();
    lines(
        words
            .chunks(width)
            .map(|line| format!("    {}", line.join(" "))),
    )
}

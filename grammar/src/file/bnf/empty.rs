//! The spellings of the empty string.

use std::borrow::Cow;
use std::collections::HashSet;

use super::parser::{Alternative, Model};
use super::token::{Kind, Token, spell, touch};
use crate::file::Diagnostic;
use crate::file::lexical::is_among;
use crate::file::typography::plain;

/// As a whole alternative, these are the empty string.
const ALONE: &str = "@ $ λ Λ ∈ є Ɛ eps epsilon <empty> <epsilon>";

/// So are these, in any letter case, unless they also stand among other symbols.
const USUALLY: &str = "eps epsilon varepsilon эпсилон є ℇ ∊ ԑ ꜫ 空串 空字 <empty> <epsilon> <eps> <ε> \
    <null> <lambda> <空> <空串> <пусто> <leer>";

/// And these, from LaTeX and HTML, perhaps between dollars.
const COMMANDS: &str = r"\epsilon \Epsilon \varepsilon \eps \lambda \Lambda \empty \emptystring \emptyword \textepsilon &epsilon; ε";

/// These are terminals, with a warning, as each can be a word or a mark of the language.
const DOUBTFUL: &str =
    "empty nothing lambda 空 пусто leer vide vacío vazio vuoto ɜ 入 □ ∅ ø φ ϕ ξ € ^ ~ & ? э е";

/// And these, which are several tokens, here without their spaces.
const PHRASES: &str =
    r"\e (ε) (empty) (空) (пусто) (leer) emptystring leereswort пустаяцепочка пустаястрока";

/// These are so common as terminals that they get a warning only as the end of a recursion.
const UNLIKELY: &str = "e null nil";

/// Whether `text` means the empty string wherever it stands.
pub(in crate::file) fn is_epsilon(text: &str) -> bool {
    matches!(
        &*plain(text),
        "ε" | "ϵ" | "ɛ" | "%empty" | "\"\"" | "''" | "“”" | "‘’"
    )
}

/// Whether `text` can mean the empty string as a whole alternative.
pub(in crate::file) fn is_spelled_alone(text: &str) -> bool {
    let text = plain(text);
    is_epsilon(&text) || is_among(ALONE, &text) || is_among(USUALLY, &text.to_lowercase())
}

/// Whether `tokens` are such as `\epsilon` or `$\varepsilon$`.
pub(in crate::file) fn is_command(tokens: &[Token<'_>]) -> bool {
    let is_listed = |text: String| {
        let formula = text
            .strip_prefix('$')
            .and_then(|text| text.strip_suffix('$'));
        is_among(COMMANDS, formula.unwrap_or(&text))
    };
    tokens.len() <= 4 && touch(tokens) && is_listed(spell(tokens))
}

/// Tells which alternatives of a file are empty.
pub(super) struct Emptiness<'a> {
    /// The symbols that have rules or are declared.
    known: HashSet<Cow<'a, str>>,
    /// Those that are not alone in some alternative.
    accompanied: HashSet<Cow<'a, str>>,
}

impl<'a> Emptiness<'a> {
    pub fn new(model: &Model<'a>) -> Self {
        let declared = model.declared_terminals.iter().map(|token| token.key());
        let rights = model.alternatives.iter().map(Alternative::symbols);
        let accompanied = rights.filter(|right| right.len() > 1).flatten();
        Self {
            known: model.nonterminals.iter().cloned().chain(declared).collect(),
            accompanied: accompanied.map(|token| token.key()).collect(),
        }
    }

    pub fn is_empty(&self, alternative: &[Token<'_>]) -> bool {
        let [only] = alternative else {
            return is_command(alternative);
        };
        let key = only.key();
        is_spelled_alone(&key)
            && !self.known.contains(&key)
            && (is_among(ALONE, &key) || !self.accompanied.contains(&key))
    }

    /// Warnings of the terminals that may be meant as the empty string.
    pub(super) fn warnings(&self, model: &Model<'a>) -> Vec<Diagnostic> {
        let alternatives = model.alternatives.iter();
        let has_d = (alternatives.flat_map(|alternative| &alternative.right))
            .any(|token| token.text.contains('d') && token.text != "id");
        let mut warned = HashSet::new();
        let mut warnings = Vec::new();
        for rule in (model.alternatives).chunk_by(|one, next| one.head.key() == next.head.key()) {
            let head = rule[0].head.key();
            let is_recursive = |alternative: &Alternative<'_>| {
                let mentions = |token: &Token<'_>| match head.chars().count() {
                    1 => token.key().contains(&*head),
                    _ => token.key() == head,
                };
                alternative.right.iter().any(mentions)
            };
            let singles = rule.iter().filter(|other| other.right.len() == 1);
            let singles = singles.filter(|other| !is_recursive(other));
            let is_name = |single: Token<'_>| single.is_name() && single.text.is_ascii();
            let marks = singles.clone().filter(|other| !is_name(other.right[0]));
            let (marks, singles) = (marks.count(), singles.count());
            let ends_recursion = rule.len() > 1 && rule[..rule.len() - 1].iter().all(is_recursive);
            let has_empty = rule
                .iter()
                .any(|other| other.right.iter().all(|token| is_epsilon(token.text)));
            for alternative in rule {
                let only = match alternative.symbols() {
                    &[only] => only,
                    phrase @ [first, .., last]
                        if phrase.len() < 4 && is_among(PHRASES, &spell(phrase).to_lowercase()) =>
                    {
                        let message = "this is read as terminals; write `ε` alone for the empty string, or quote them";
                        warnings.push(Diagnostic::new(first.start..last.end, message));
                        continue;
                    }
                    _ => continue,
                };
                let (key, small) = (only.key(), only.key().to_lowercase());
                let is_doubtful = match only.kind {
                    _ if self.known.contains(&key) => false,
                    _ if only.text == "#" => true,
                    _ if has_empty || self.accompanied.contains(&key) => false,
                    // In a list of operators or letters, such as `+ | ^ | ~`, each is a terminal.
                    Kind::Mark | Kind::Word if is_among(DOUBTFUL, &small) => {
                        // `and | &` is such a list too, but `a | €` is none.
                        let alike = if only.is_any("~&?") { singles } else { marks };
                        rule.len() > 1 && (alike == 1 || small.chars().count() > 1 || small == "空")
                    }
                    // After `a` to `d`, the letter `e` is just the next.
                    _ => {
                        is_among(UNLIKELY, &small)
                            && ends_recursion
                            && key != "E"
                            && !(has_d && key == "e")
                    }
                };
                if is_doubtful && warned.insert(key) {
                    warnings.push(only.remark(
                        "is read as a terminal; write `ε` for the empty string, or quote it",
                    ));
                }
            }
        }
        warnings
    }
}

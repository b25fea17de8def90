//! Warnings of marks that are read as terminals or comments, and may not be meant so.

use std::collections::HashMap;
use std::ops::Range;

use super::parser::{Alternative, Model};
use super::token::{Gap, Kind, Token};
use super::{empty, latex};
use crate::file::typography::latin_twin;
use crate::file::{Diagnostic, GrammarFile};

/// Looks for `/` or `¦` in place of `|`, and for LaTeX or a font's leavings among the symbols.
pub(super) fn stand_ins(model: &Model<'_>) -> Vec<Diagnostic> {
    let rights = || {
        model
            .alternatives
            .iter()
            .map(|alternative| &alternative.right[..])
    };
    let is_bare = |token: &Token<'_>, marks: &str| {
        token.is_any(marks)
            && (model.declared_terminals.iter()).all(|known| known.text != token.text)
    };
    let has_bars =
        (model.alternatives.iter()).any(|alternative| alternative.opener.kind == Kind::Bar);
    let is_nonterminal = |token: Token<'_>| model.nonterminals.contains(&token.key());
    let bar = rights().flat_map(|right| right.windows(3)).find(|around| {
        let is_division = is_nonterminal(around[0]) && is_nonterminal(around[2]);
        !has_bars && (!is_division && is_bare(&around[1], "/") || is_bare(&around[1], "¦‖"))
    });
    let bar = bar.map(|around| {
        around[1].remark("is read as a terminal; write `|` between alternatives, or quote it")
    });
    let commands = rights().filter(|right| !empty::is_command(right));
    let command = commands.flat_map(|right| right.windows(2)).find(|pair| {
        pair[0].text == "\\"
            && pair[1].gap == Gap::None
            && (latex::is_command(pair[1].text) || pair[1].is_any(";,"))
    });
    let command = command.map(|pair| {
        let message = format!(
            "`\\{}` is read as terminals; write the symbol itself, or quote it",
            pair[1].text
        );
        Diagnostic::new(pair[0].start..pair[1].end, message)
    });
    let private = rights().flatten().find_map(|token| {
        let code = token.name().chars().next()? as u32;
        (0xE000..=0xF8FF).contains(&code).then(|| {
            token.error(format!(
                "U+{code:04X} is read as a terminal, but has a shape only in the font that it was \
                 copied from; type the symbol again"
            ))
        })
    });
    [bar, command, private].into_iter().flatten().collect()
}

/// Looks for a `;`, `,` or `.` at the end of every rule, as at the ends of the items of a list.
pub(super) fn terminators(model: &Model<'_>) -> Option<Diagnostic> {
    let rules = (model.alternatives).chunk_by(|_, next| next.opener.kind == Kind::Bar);
    let lasts: Vec<&Alternative<'_>> = rules.filter_map(<[_]>::last).collect();
    let end = |rule: &Alternative<'_>, marks: &str| {
        rule.right.last().is_some_and(|end| end.is_any(marks))
    };
    let (last, others) = lasts.split_last()?;
    let ends_all = |mark: &&str| {
        let is_tight =
            |rule: &&Alternative<'_>| rule.right.last().is_some_and(|end| end.gap == Gap::None);
        // A mark that parts rules may be missing from the last, which may have a full stop instead.
        let parts = others.len() > 1 && (*mark == "," || others.iter().all(is_tight));
        !others.is_empty()
            && others.iter().all(|rule| end(rule, mark))
            && (end(last, mark) || end(last, ".") || parts)
    };
    if [";", ",", "."].iter().any(ends_all) {
        let predicate =
            "ends each rule, but is read as a terminal; a rule needs no mark at its end";
        return Some(lasts[0].right.last()?.remark(predicate));
    }
    let stray = lasts.iter().find_map(|rule| match rule.right[..] {
        [only, mark] if empty::is_epsilon(only.text) && mark.is_any(",;.") => Some(mark),
        [.., before, mark]
            if mark.text == "。" && before.text.is_ascii() && rule.head.text.is_ascii() =>
        {
            Some(mark)
        }
        // The last of several rules, which is seldom the one for a whole program and its full stop.
        [.., before, mark]
            if mark.is_any(".")
                && !before.is_any(".")
                && mark.gap == Gap::None
                && rule.head.start == last.head.start
                && rule.head.text.len() == 1
                && !others.is_empty() =>
        {
            Some(mark)
        }
        _ => None,
    });
    Some(stray?.remark("is read as a terminal; a rule needs no mark at its end"))
}

/// Looks for a comment that has nothing but symbols, as in `S -> # E #`.
pub(super) fn comments(
    text: &str,
    comments: &[Range<usize>],
    is_symbol: impl Fn(&str) -> bool,
) -> Vec<Diagnostic> {
    let is_doubtful = |comment: &&Range<usize>| {
        let mut words = text[(*comment).clone()].split_whitespace();
        let opener = words.next().unwrap_or_default();
        words.clone().next().is_some()
            && words.all(|word| is_symbol(word) || word == opener || word == "|")
    };
    let message = "this is read as a comment; quote its first mark if that is a terminal";
    let doubtful = comments.iter().filter(is_doubtful);
    doubtful
        .map(|comment| Diagnostic::new(comment.clone(), message))
        .collect()
}

/// Looks for a remark that no comment sign marks, as in `E → E + T    (addition)`.
pub(super) fn remarks(text: &str, model: &Model<'_>) -> Option<Diagnostic> {
    let is_nonterminal = |token: &Token<'_>| model.nonterminals.contains(&token.key());
    let opener = model
        .alternatives
        .iter()
        .find_map(|Alternative { head, right, .. }| {
            let first = right.iter().rposition(is_nonterminal).unwrap_or(0) + 1;
            let opens = |&at: &usize| {
                // A full-width bracket brings its own space.
                let is_wide = right[at].text == "（" && head.text.is_ascii();
                is_wide || right[at].is_any("-%;([{←⟵⇐※") && right[at].stands_far(text)
            };
            let at = (first..right.len()).find(opens)?;
            let is_word = |token: &Token<'_>| token.kind == Kind::Word && token.name().len() > 3;
            right[at..].iter().any(is_word).then_some(right[at])
        })?;
    Some(opener.remark("and what follows it are read as terminals; begin a comment with `//`"))
}

/// Looks for two symbols that differ only in the script of a letter, as Cyrillic `А` and Latin `A` do.
pub(super) fn twins(file: &GrammarFile) -> Vec<Diagnostic> {
    /// More pairs of terminals than this are two alphabets, written out on purpose.
    const MAX_SLIPS: usize = 3;
    let grammar = file.grammar();
    let nonterminals = grammar.nonterminals().map(crate::Symbol::from);
    let symbols = nonterminals.chain(grammar.terminals().map(Into::into));
    let mut seen = HashMap::new();
    let (mut sure, mut terminals) = (Vec::new(), Vec::new());
    for symbol in symbols {
        let name = grammar.name(symbol);
        let latin = name
            .chars()
            .map(|letter| latin_twin(letter).map_or(letter, |twin| twin.0));
        let twin = *seen.entry(latin.collect::<String>()).or_insert(symbol);
        let mut pairs = name.chars().zip(grammar.name(twin).chars());
        let Some((one, other)) = pairs.find(|(one, other)| one != other) else {
            continue;
        };
        let script = |letter| latin_twin(letter).map_or("Latin", |twin| twin.1);
        let message = format!(
            "`{name}` has a {} `{one}`, so it is not the symbol `{}`, which has a {} `{other}`",
            script(one),
            grammar.name(twin),
            script(other)
        );
        match twin {
            crate::Symbol::Nonterminal(_) => &mut sure,
            crate::Symbol::Terminal(_) => &mut terminals,
        }
        .push(Diagnostic::new(file.symbol_span(symbol), message));
    }
    sure.extend(
        Some(terminals)
            .filter(|slips| slips.len() <= MAX_SLIPS)
            .unwrap_or_default(),
    );
    sure
}

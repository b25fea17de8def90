//! The wording of an explanation.

use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal};

use super::cause::distinct;
use super::draw::{draw, wrap};
use super::{Advice, Derivation, Explanation};
use crate::{Algorithm, Conflict, ConflictKind};

/// How many names a list gives before it counts the rest.
const LISTED: usize = 6;
/// How many terminals of a long input are shown on each side of the point.
const WINDOW: usize = 30;

pub(super) fn headline(grammar: &Grammar, explanation: &Explanation) -> String {
    let conflict = &explanation.conflicts()[0];
    let terminal = terminal_name(grammar, conflict.terminal());
    let reason = match (explanation.derivations(), cure(explanation)) {
        (_, Some(_)) => format!(": {} is too weak here", explanation.algorithm),
        (Some([first, _]), _) if explanation.is_ambiguity() => {
            format!(": {} is ambiguous", name(grammar, first.root()))
        }
        (Some(_), _) => ": one token of lookahead is not enough".to_owned(),
        (None, _) => String::new(),
    };
    format!("{} conflict on {terminal}{reason}", conflict.kind())
}

/// The headline, and the paragraphs on the first conflict. Drawings keep within `columns`.
pub(super) fn example(grammar: &Grammar, explanation: &Explanation, columns: usize) -> Vec<String> {
    let mut paragraphs = vec![headline(grammar, explanation)];
    let choices = [0, 1].map(|side| choice(grammar, explanation, side));
    let [first, second] = &choices;
    match explanation.derivations() {
        None => paragraphs.push(format!("The parser can {first},\nor {second}.")),
        Some(derivations) => {
            let mut inputs: Vec<_> = derivations.iter().filter_map(Derivation::input).collect();
            inputs.dedup();
            let lines: Vec<_> = inputs
                .iter()
                .map(|&input| spell(grammar, input, columns))
                .collect();
            if !lines.is_empty() {
                paragraphs.push(introduction(grammar, explanation, derivations));
                paragraphs.push(lines.join("\n"));
            }
            let [one, other] = match lines.len() {
                2 => ["The first needs the parser to", "The second needs it to"],
                _ => ["At • the parser can", "Or it can"],
            };
            paragraphs.push(format!("{one} {first}:"));
            paragraphs.push(draw(grammar, derivations[0].steps(), columns));
            paragraphs.push(format!("{other} {second}:"));
            paragraphs.push(draw(grammar, derivations[1].steps(), columns));
        }
    }
    paragraphs.extend(further_reductions(grammar, explanation));
    paragraphs
}

fn cure(explanation: &Explanation) -> Option<Algorithm> {
    match explanation.advice() {
        [Advice::StrongerAlgorithm(algorithm), ..] => Some(*algorithm),
        _ => None,
    }
}

fn introduction(grammar: &Grammar, explanation: &Explanation, both: &[Derivation; 2]) -> String {
    let terminal = explanation.conflicts()[0].terminal();
    let lookahead = terminal_name(grammar, terminal);
    let [first, second] = both.each_ref().map(|one| one.input().unwrap_or_default());
    let go_on = both.iter().all(|one| one.lookahead() == Some(terminal));
    if explanation.is_ambiguity() || first == second && cure(explanation).is_none() {
        return "This input can be read in two ways:".to_owned();
    }
    let algorithm = explanation.algorithm;
    match (go_on, cure(explanation)) {
        (true, None) if first.0 == second.0 => {
            format!("These inputs look the same up to and including the {lookahead} after •:")
        }
        (true, _) => format!(
            "These inputs differ before •, but {algorithm} has one state for both and forgets how:"
        ),
        (false, Some(_)) if algorithm == Algorithm::Lr0 => {
            "These inputs differ only after •, and LR(0) does not look ahead:".to_owned()
        }
        (false, _) => format!(
            "The token after • tells these inputs apart, but {algorithm} allows both readings\n\
             on {lookahead}, which can follow elsewhere:"
        ),
    }
}

/// One of the example's two actions, to follow "can".
fn choice(grammar: &Grammar, explanation: &Explanation, side: usize) -> String {
    let conflict = &explanation.conflicts()[0];
    let (production, dot) = explanation.items[side];
    if production == ProductionId::ACCEPT {
        "accept the input".to_owned()
    } else if side == 0 || conflict.kind() == ConflictKind::ReduceReduce {
        let twin = grammar.production(explanation.items[0].0);
        let own = grammar.production(production);
        let again = side == 1 && (twin.left(), twin.right()) == (own.left(), own.right());
        let which = if again { "the second " } else { "" };
        format!("reduce {which}`{}`", rule(grammar, production, None))
    } else {
        let terminal = name(grammar, conflict.terminal());
        format!(
            "shift {terminal} for `{}`",
            rule(grammar, production, Some(dot))
        )
    }
}

fn further_reductions(grammar: &Grammar, explanation: &Explanation) -> Option<String> {
    let conflict = &explanation.conflicts()[0];
    let shown =
        &explanation.items[..1 + usize::from(conflict.kind() == ConflictKind::ReduceReduce)];
    let rules: Vec<_> = (conflict.productions().iter())
        .filter(|&&production| shown.iter().all(|item| item.0 != production))
        .map(|&production| format!("`{}`", rule(grammar, production, None)))
        .collect();
    (!rules.is_empty()).then(|| format!("It could also reduce {}.", join(&rules, "or")))
}

/// What there is to say of all but the first of `conflicts`.
pub(super) fn further_conflicts(grammar: &Grammar, conflicts: &[Conflict]) -> Option<String> {
    let (first, others) = conflicts.split_first()?;
    let mut text = match others.len() {
        0 => return None,
        1 => "1 more conflict has the same cause".to_owned(),
        count => format!("{count} more conflicts have the same cause"),
    };
    let terminals = distinct(others.iter().map(|conflict| conflict.terminal()));
    let names: Vec<_> = terminals
        .iter()
        .map(|&t| terminal_name(grammar, t))
        .collect();
    text += &format!(", on {}", join(&names, "and"));
    let mut rules = distinct(others.iter().flat_map(|c| c.productions()).copied());
    rules.retain(|production| !first.productions().contains(production));
    if rules.is_empty() {
        return Some(text + ".");
    }
    text += ". Also involved:\n";
    for &production in rules.iter().take(LISTED) {
        text += &format!("\n    {}", rule(grammar, production, None));
    }
    if rules.len() > LISTED {
        text += &format!("\n    and {} more", rules.len() - LISTED);
    }
    Some(text)
}

/// An input, indented and wrapped.
fn spell(grammar: &Grammar, (before, after): (&[Terminal], &[Terminal]), columns: usize) -> String {
    let names = |terminals: &[Terminal]| terminals.iter().map(|&t| name(grammar, t)).collect();
    let gap =
        |terminals: &[Terminal]| vec!["…".to_owned(); usize::from(terminals.len() > WINDOW)];
    let words: [Vec<String>; 5] = [
        gap(before),
        names(&before[before.len().saturating_sub(WINDOW)..]),
        vec!["•".to_owned()],
        names(&after[..after.len().min(WINDOW)]),
        gap(after),
    ];
    wrap(&words.concat().join(" "), columns)
}

/// A symbol's name, with anything that would disturb a terminal escaped.
pub(super) fn name(grammar: &Grammar, symbol: impl Into<Symbol>) -> String {
    let mut name = String::new();
    for character in grammar.name(symbol).chars() {
        match character.is_control() {
            true => name.extend(character.escape_default()),
            false => name.push(character),
        }
    }
    name
}

fn terminal_name(grammar: &Grammar, terminal: Terminal) -> String {
    match terminal {
        Terminal::END => "end of input".to_owned(),
        _ => name(grammar, terminal),
    }
}

/// `A → b • C`, or `A → ε`.
pub(crate) fn rule(grammar: &Grammar, id: ProductionId, dot: Option<usize>) -> String {
    let production = grammar.production(id);
    let mut words: Vec<_> = production
        .right()
        .iter()
        .map(|&s| name(grammar, s))
        .collect();
    match dot {
        Some(dot) => words.insert(dot, "•".to_owned()),
        None if words.is_empty() => words.push("ε".to_owned()),
        None => {}
    }
    format!("{} → {}", name(grammar, production.left()), words.join(" "))
}

/// `a, b and c`, or the first few and a count.
pub(crate) fn join(words: &[String], conjunction: &str) -> String {
    match words {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] if most.len() <= LISTED => {
            format!("{} {conjunction} {last}", most.join(", "))
        }
        _ => {
            let (listed, rest) = words.split_at(LISTED);
            format!("{} {conjunction} {} more", listed.join(", "), rest.len())
        }
    }
}

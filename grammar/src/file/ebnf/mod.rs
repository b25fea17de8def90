//! EBNF as textbooks, Wirth, ISO 14977 and the W3C write it: text → tokens → rules and their style →
//! expressions → plain rules. The stages before and after those are the [BNF reader's](super::bnf).

mod class;
mod expression;
mod helpers;
mod lexemes;
mod lower;
mod parser;
mod style;
mod words;

use super::bnf::arrows::Strength;
use super::bnf::layout::{self, Layout};
use super::bnf::parser::{Alternative, Model, is_declaration, rule};
use super::bnf::refusal::not_a_rule;
use super::bnf::resolve::resolve;
use super::bnf::scanner::Scanned;
use super::bnf::token::{Kind, Token, lines};
use super::{Diagnostic, GrammarFile, Notation};
use expression::Rule;
use parser::Parser;
use style::Style;

pub(super) fn read(text: &str) -> Result<GrammarFile, Diagnostic> {
    let scanned = lexemes::scan(text)?;
    let layout = layout::tidy(text, &scanned.tokens, true);
    let mut written = written_rules(&layout)?;
    leave_tokens_to_the_lexer(&mut written);
    written.finish(&layout)?;
    let style = Style::settle(&mut written, &layout);
    let rules = written.alternatives.iter();
    let described: Vec<_> = rules
        .filter_map(|rule| described_in_words(text, rule))
        .collect();
    written.warnings.extend(described);
    words::cut(text, &mut written, &style);
    let mut parser = Parser::new(text, &style);
    let rules = written.alternatives.iter().map(|rule| {
        let alternatives = parser.right_side(rule.opener, &rule.right)?;
        let head = rule.head;
        Ok(Rule { head, alternatives })
    });
    let rules = rules.collect::<Result<Vec<_>, _>>()?;
    let lowered = lower::lower(&rules, &written)?;
    let mut model = Model {
        alternatives: Vec::new(),
        ..written.clone()
    };
    model.warnings.extend(parser.into_warnings());
    lowered.add_to(&mut model)?;
    resolve(text, &model, Notation::Ebnf, &scanned.comments)
}

/// The declarations, and each rule as one "alternative" that holds all its tokens.
fn written_rules<'a>(layout: &'a Layout<'a>) -> Result<Model<'a>, Diagnostic> {
    let mut model = Model::default();
    let mut is_open = false;
    for line in lines(&layout.tokens) {
        let more = if let Some((head, arrow, body)) = rule(line) {
            model.open(head, arrow)?;
            is_open = true;
            body
        } else if is_declaration(line[0]) {
            model.declare(line[0], &line[1..])?;
            is_open = false;
            continue;
        } else {
            line
        };
        let open = model.alternatives.last_mut().filter(|_| is_open);
        open.ok_or_else(|| not_a_rule(line))?.right.extend(more);
    }
    Ok(model)
}

/// Drops the rules of the names that `%token` declares, so that a specification can keep the rules
/// that spell its tokens.
fn leave_tokens_to_the_lexer(model: &mut Model<'_>) {
    for token in &model.declared_terminals {
        model.nonterminals.remove(&token.key());
    }
    (model.alternatives).retain(|rule| model.nonterminals.contains(&rule.head.key()));
}

/// A warning at a rule such as `newline = /* U+000A */ .`, whose comment says what it stands for.
fn described_in_words(text: &str, rule: &Alternative<'_>) -> Option<Diagnostic> {
    if !rule.right.is_empty() {
        return None;
    }
    let after = text[rule.opener.end..].trim_start_matches([' ', '\t']);
    let comment = after.strip_prefix("/*").or(after.strip_prefix("(*"))?;
    let comment = comment.split('*').next()?.to_lowercase();
    let is_meant = ["empty", "nothing", "epsilon", "ε"]
        .iter()
        .any(|word| comment.contains(word));
    (!is_meant).then(|| {
        rule.head.remark(
            "has only a comment, and so is read as the empty string; `%token` makes it a terminal",
        )
    })
}

/// Whether the tokens of `text` have no `%notation`, so that any such line is in a comment.
pub(super) fn lacks_directive(text: &str) -> bool {
    let lacks = |scanned: Scanned<'_>| scanned.tokens.iter().all(|token| token.text != "%notation");
    lexemes::scan(text).is_ok_and(lacks)
}

/// What shows that a file is EBNF, though nobody said so.
pub(super) struct Evidence {
    pub mark: std::ops::Range<usize>,
    /// Whether its rules have `=`, as Wirth's and ISO's do. Plain BNF seldom has.
    pub has_equals: bool,
}

pub(super) fn evidence(text: &str) -> Option<Evidence> {
    let scanned = lexemes::scan(text).ok()?;
    let layout = layout::tidy(text, &scanned.tokens, true);
    let written = written_rules(&layout).ok()?;
    let has_equals = style::has_equals(&layout);
    let rights = || written.alternatives.iter().map(|rule| &rule.right);
    let quotes = rights().flatten().any(|token| token.kind == Kind::Quoted);
    let operators = match layout.strength {
        // Yacc has actions in braces.
        Strength::Colon if quotes => "[*+?",
        Strength::Equals if quotes => "{[(*+?,",
        Strength::Equals => "{[",
        _ if quotes => "{[",
        _ => "",
    };
    let is_operator = |token: &&Token<'_>| {
        token.is_any(operators) || matches!(token.kind, Kind::Class | Kind::Special)
    };
    let ends = || rights().map(|right| right.last().filter(|end| end.is_any(";.")));
    let terminator = || {
        ends()
            .next()?
            .filter(|_| has_equals && ends().all(|end| end.is_some()))
    };
    let comment = || {
        let start = text.len() - text.trim_start().len();
        text[start..].starts_with("(*").then_some(start..start + 2)
    };
    let mark = rights().flatten().find(is_operator).or_else(terminator);
    let mark = mark.map(|token| token.span()).or_else(comment)?;
    Some(Evidence { mark, has_equals })
}

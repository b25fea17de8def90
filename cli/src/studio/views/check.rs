//! What the editors show: colours, problems and totals.

use std::{collections::BTreeMap, ops::Range};

use parsewright::{
    EditKind, Error,
    lab::{
        automata::{self, Lexer},
        grammar::{Analysis, GrammarFile, ProductionId},
        lr::Algorithm,
    },
};
use parsewright_support::{Diagnostic, Utf16Offsets};
use serde_json::{Value, json};

use crate::studio::{
    limits::LISTED,
    protocol::Outcome,
    run::conflict_title,
    session::{Session, Tables},
};

/// The first problems of one text.
struct Problems {
    offsets: Utf16Offsets,
    list: Vec<Value>,
}

impl Problems {
    fn new(text: &str) -> Self {
        Self {
            offsets: Utf16Offsets::new(text),
            list: Vec::new(),
        }
    }

    fn add(&mut self, severity: &str, span: Option<Range<usize>>, message: &str) {
        let span = span.map(|span| self.offsets.span(span));
        self.push(json!({ "severity": severity, "span": span, "message": message }));
    }

    fn add_found(&mut self, severity: &str, diagnostic: impl AsRef<Diagnostic>) {
        let Diagnostic { message, span, .. } = diagnostic.as_ref();
        self.add(severity, Some(span.clone()), message);
    }

    fn push(&mut self, problem: Value) {
        if self.list.len() < LISTED {
            self.list.push(problem);
        }
    }
}

/// The findings on the lexer and the grammar, which hold whatever the input.
pub fn definitions(session: &Session) -> Value {
    let mut lexer = Problems::new(&session.work.lexer);
    let mut rules = Vec::new();
    match session.read_lexer() {
        Ok(None) => {}
        Ok(Some(read)) => {
            for warning in read.warnings() {
                lexer.add_found("warning", warning);
            }
            rules = lexer_rules(read, &lexer.offsets);
        }
        Err(error) => lexer.add_found("error", error),
    }

    let mut grammar = Problems::new(&session.work.grammar);
    let mut totals = None;
    match session.read_grammar() {
        Ok(file) => {
            match session.tables() {
                Ok(tables) => totals = Some(table_totals(file, tables, &mut grammar)),
                Err(message) => grammar.add("error", None, &message),
            }
            for warning in file.warnings() {
                grammar.add_found("warning", warning);
            }
        }
        Err(_) if session.work.grammar.trim().is_empty() => {}
        Err(error) => grammar.add_found("error", error),
    }

    if session.tables().is_ok() && !rules.is_empty() {
        match session.parser() {
            Ok(parser) => {
                (parser.warnings().iter()).for_each(|text| lexer.add("warning", None, text))
            }
            Err(message) => lexer.add("error", None, &message),
        }
    }
    let nonterminals = session.whole_grammar().ok().map(|grammar| {
        let names = grammar.nonterminals().map(|symbol| grammar.name(symbol));
        names.collect::<Vec<_>>()
    });
    json!({
        "lexer": lexer.list,
        "grammar": grammar.list,
        "rules": rules,
        "nonterminals": nonterminals,
        "totals": totals,
    })
}

fn lexer_rules(lexer: &Lexer, offsets: &Utf16Offsets) -> Vec<Value> {
    let rule = |rule: &automata::Rule| {
        let name = match &rule.action().outcome {
            automata::Outcome::Token(name) => Some(name),
            _ => None,
        };
        json!({
            "number": rule.number(),
            "span": offsets.span(rule.span()),
            "pattern": rule.pattern(),
            "name": name,
            "literal": rule.literal(),
            "skips": rule.action().outcome == automata::Outcome::Skip,
        })
    };
    lexer.rules().iter().map(rule).collect()
}

/// Counts the table, and marks each production that is in a conflict.
fn table_totals(file: &GrammarFile, tables: &Tables, problems: &mut Problems) -> Value {
    let grammar = file.grammar();
    let mut found = BTreeMap::<ProductionId, (String, usize)>::new();
    let mut note = |productions: &[ProductionId], describe: &dyn Fn() -> String| {
        for &production in productions {
            found.entry(production).or_insert_with(|| (describe(), 0)).1 += 1;
        }
    };
    let (states, conflicts, expected) = match tables {
        Tables::Lr(analysis) => {
            let table = analysis.table();
            for conflict in table.conflicts() {
                let (kind, state) = (conflict.kind(), conflict.state());
                let terminal = grammar.name(conflict.terminal());
                note(conflict.productions(), &|| {
                    format!("{kind} conflict on {terminal} in state {state}")
                });
            }
            let counts = [table.shift_reduce_count(), table.reduce_reduce_count()];
            let allowed = [file.expect(), file.expect_rr()].map(Option::unwrap_or_default);
            let total = counts[0] + counts[1];
            (Some(table.state_count()), total, counts == allowed)
        }
        Tables::Ll(table) => {
            for conflict in table.conflicts() {
                let (kind, terminal) = (conflict.kind(), grammar.name(conflict.terminal()));
                note(conflict.productions(), &|| {
                    format!("{kind} conflict on {terminal}")
                });
            }
            (None, table.conflicts().count(), table.is_ll1())
        }
    };
    for (production, (first, count)) in found.into_iter().filter(|_| !expected) {
        let more = match count - 1 {
            0 => String::new(),
            more => format!(", and {more} more"),
        };
        let message = format!("{first}{more}, for `{}`", grammar.display(production));
        problems.add("warning", Some(file.production_span(production)), &message);
    }
    json!({
        "productions": grammar.productions().len() - 1,
        "states": states,
        "conflicts": conflicts,
        "expected": expected,
    })
}

/// The input's tokens and errors.
pub fn input(session: &Session) -> Value {
    let mut problems = Problems::new(&session.work.input);
    let tokens = session.tokens().map_or(&[][..], Vec::as_slice);
    // Flat, for there can be a million: the start, the end and the rule of each, or 0 for no rule.
    let colours = tokens.iter().flat_map(|token| {
        let [start, end] = problems.offsets.span(token.span.clone());
        [start, end, token.rule.unwrap_or(0)]
    });
    let colours: Vec<_> = colours.collect();
    let run = session.run();
    let mut at_conflict = false;
    match (&run, session.input(), session.lexer()) {
        (Ok(run), ..) => {
            for error in run.errors.iter().take(LISTED) {
                problems.push(syntax_error(error, &problems.offsets));
            }
            if let Some((step, conflict)) = session
                .tables()
                .ok()
                .and_then(|tables| run.conflict(tables))
            {
                at_conflict = true;
                let title = conflict_title(run.trace.grammar(), &conflict);
                let span = run.lookahead_span(step, &session.work.input);
                problems.add(
                    "warning",
                    Some(span),
                    &format!("the parser stops here, at a {title}"),
                );
            }
        }
        (_, Err(message), _) => problems.add("error", None, &message),
        (_, Ok(input), Ok(Some(lexer))) => {
            for error in lexer.scan(input).filter_map(Result::err).take(LISTED) {
                problems.add("error", Some(error.span()), &error.to_string());
            }
        }
        _ => {}
    }
    json!({
        "colours": colours,
        "tokens": tokens.iter().filter(|token| !token.skipped).count(),
        "errors": run.ok().filter(|_| !at_conflict).map(|run| run.errors.len()),
        "atConflict": at_conflict,
        "problems": problems.list,
    })
}

fn syntax_error(error: &Error, offsets: &Utf16Offsets) -> Value {
    let edits = error.repair().into_iter().flat_map(|repair| repair.edits());
    let edits = edits.map(|edit| {
        let inserts = edit.kind() == EditKind::Insert;
        json!({ "inserts": inserts, "span": offsets.span(edit.span().range()) })
    });
    json!({
        "severity": "error",
        "span": offsets.span(error.span().range()),
        "message": error.message().to_string(),
        "expected": error.expected().collect::<Vec<_>>(),
        "repair": error.repair().map(ToString::to_string),
        "edits": edits.collect::<Vec<_>>(),
    })
}

/// The textbook's classes that the grammar is in, and the report on its symbols.
pub fn classes(session: &Session) -> Outcome<Value> {
    let (grammar, classes) = (session.whole_grammar()?, session.classes()?);
    let mut verdicts = vec![json!([
        "LL(1)",
        if classes.is_ll1() { "yes" } else { "no" }
    ])];
    for algorithm in [
        Algorithm::Lr0,
        Algorithm::Slr,
        Algorithm::Lalr,
        Algorithm::Lr1,
    ] {
        let membership = classes.membership(algorithm);
        verdicts.push(json!([algorithm.to_string(), membership.to_string()]));
    }
    Ok(json!({ "verdicts": verdicts, "report": Analysis::new(grammar).to_string() }))
}

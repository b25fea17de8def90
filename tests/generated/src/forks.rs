//! Parsers with forks, contextual tokens and restrictions against the [oracle](crate::readings).

use crate::derivation::{mutations, replay, sentences};
use crate::grammar_model::{Model, Tree};
use crate::grammar_source;
use crate::marked::Motif::*;
use crate::marked::Recipe;
use crate::marked_batch::{short, text};
use crate::overlapping::{PLAIN, entry};
use crate::prelude::*;
use crate::random::Random;
use crate::readings::{Action, Failure, Oracle, Search, Trait, Verdict, lexemes};
use crate::tokens::has_value;
use parsewright::{Error, ErrorKind};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// The context: the names of the actions that have run.
type Log = Vec<&'static str>;

thread_local! {
    /// The token and the address of each text that was converted. A conversion gets no context.
    static CONVERTED: RefCell<Vec<(usize, usize)>> = const { RefCell::new(Vec::new()) };
}

fn converted(token: usize, text: &str) -> &str {
    CONVERTED.with_borrow_mut(|log| log.push((token, text.as_ptr().addr())));
    text
}

type Parse = fn(&str, &mut Log) -> Result<Node, Error>;
type Recover = fn(&str, &mut Log) -> (Option<Node>, Vec<Error>);

struct Compiled {
    parse: Parse,
    recover: Recover,
    /// By `parse_tokens` and by pushing, if the lexer has no contextual token.
    from_tokens: &'static [Parse],
}

macro_rules! compiled {
    ($start:ty $(, $token:ident)?) => {
        Compiled {
            parse: |text, log| <$start>::parser_with(log).parse(text).map(printed),
            recover: |text, log| {
                let (tree, errors) = <$start>::parser_with(log).parse_recovering(text);
                (tree.map(printed), errors)
            },
            from_tokens: &[$(
                |text, log| <$start>::parser_with(log).parse_tokens($token::lexer(text)).map(printed),
                |text, log| {
                    let mut parser = <$start>::parser_with(log).into_push();
                    for item in $token::lexer(text) {
                        let (token, span) = item?;
                        parser.push(token, span)?;
                    }
                    parser.finish().map(printed)
                },
            )?],
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/forks.rs"));

/// What a parse gave, and all that it ran.
#[derive(Debug)]
struct Run<T> {
    result: T,
    /// Sorted, since the order of inline actions is not the oracle's concern.
    actions: Log,
    /// The token and the offset of each, by offset. That of a contextual token may run late.
    conversions: Vec<(usize, usize)>,
}

fn run<T>(parse: fn(&str, &mut Log) -> T, text: &str) -> Run<T> {
    let mut actions = Log::new();
    let result = parse(text, &mut actions);
    actions.sort();
    let located = |(token, address)| (token, address - text.as_ptr().addr());
    let mut conversions: Vec<_> = CONVERTED.take().into_iter().map(located).collect();
    conversions.sort_by_key(|&(_, offset)| offset);
    Run {
        result,
        actions,
        conversions,
    }
}

/// Calls `check` for each grammar, and fails with the shortest of the texts that it finds fault with.
fn for_each_input(count: usize, mut check: impl FnMut(&mut Oracle, &[Compiled], &str) -> Check) {
    let (random, mut report) = (&mut Random::new(SEED), String::new());
    for (recipe, forms) in RECIPES.iter().zip(COMPILED) {
        let model = recipe.model().unwrap();
        let mut inputs = mutations(&model, random, count);
        inputs.extend(
            sentences(&model, random, count)
                .into_iter()
                .map(|(tokens, _)| tokens),
        );
        let spell = |(index, tokens): (usize, &Vec<_>)| text(tokens, random, index % 3 == 0);
        let texts: BTreeSet<_> = short(inputs).iter().enumerate().map(spell).collect();
        let mut oracle = Oracle::new(&model);
        let faults =
            (texts.iter()).filter_map(|text| Some((text, check(&mut oracle, forms, text).err()?)));
        if let Some((text, fault)) = faults.min_by_key(|(text, _)| text.len()) {
            let rules = grammar_source::outline(&model);
            report += &format!("\n{recipe:?}\n{rules}on {text:?}: {fault}\n");
        }
    }
    assert!(report.is_empty(), "{report}");
}

type Check = Result<(), String>;

fn equal<T: PartialEq + Debug>(what: &str, found: T, wanted: T) -> Check {
    match found == wanted {
        true => Ok(()),
        false => Err(format!("{what}\n   found {found:?}\n  wanted {wanted:?}")),
    }
}

fn is_ambiguity(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Ambiguous { .. })
}

/// The place of an error, and the tokens that it expects.
fn summary(error: &Error, text: &str) -> (usize, BTreeSet<String>) {
    let offset = match error.kind() {
        ErrorKind::UnexpectedEnd => text.len(),
        _ => error.span().start,
    };
    (offset, error.expected().map(String::from).collect())
}

fn conversions(actions: &[Action]) -> Vec<(usize, usize)> {
    let valued = lexemes(actions).filter(|lexeme| has_value(lexeme.token));
    valued.map(|lexeme| (lexeme.token, lexeme.start)).collect()
}

/// The names of the actions of a reading. A derive has none.
fn action_names(oracle: &Oracle, actions: &[Action]) -> Vec<String> {
    let Model { rules, tree, .. } = oracle.model;
    let mut names = Vec::new();
    for action in actions {
        if let (&Action::Reduce(production), Tree::Actions) = (action, tree) {
            let variants = oracle.productions[production].form.variants.iter();
            let acting =
                variants.filter(|((rule, number), _)| !rules[*rule].alternatives[*number].passes);
            names.extend(acting.map(|((rule, number), _)| format!("R{rule}.{number}")));
        }
    }
    names.sort();
    names
}

fn check_winner(
    oracle: &Oracle,
    winner: &[Action],
    text: &str,
    run: &Run<Result<Node, Error>>,
) -> Check {
    let places: Vec<_> = lexemes(winner)
        .map(|one| (one.start, text[one.start..one.end].to_owned()))
        .collect();
    let tree = replay(oracle.model, oracle.choices(winner), &places);
    equal(
        "the tree",
        run.result.as_ref().map_err(Error::to_string),
        Ok(&tree),
    )?;
    let names = action_names(oracle, winner);
    equal(
        "the actions",
        &run.actions,
        &names.iter().map(String::as_str).collect(),
    )?;
    equal("the conversions", &run.conversions, &conversions(winner))
}

fn check_refusal(search: &Search, text: &str, run: Run<Result<Node, Error>>) -> Check {
    let error = match run.result {
        Ok(tree) => return Err(format!("there is no reading, but it gave {tree:?}")),
        // An ambiguity may be reported before a later syntax error.
        Err(error) if is_ambiguity(&error) && search.has_merge => return Ok(()),
        Err(error) => error,
    };
    let offset = search
        .failed
        .iter()
        .map(|failure| failure.offset)
        .max()
        .unwrap();
    let furthest: Vec<&Failure> = search
        .failed
        .iter()
        .filter(|one| one.offset == offset)
        .collect();
    let expected = furthest.iter().flat_map(|failure| &failure.expected);
    let names = expected.map(|next| {
        next.map_or("end of input", |token| entry(token).name)
            .to_owned()
    });
    equal(
        &format!("the error, {error}"),
        summary(&error, text),
        (offset, names.collect()),
    )?;
    // As without forks, the token at the error may have been read.
    let before: Vec<_> = run
        .conversions
        .iter()
        .copied()
        .filter(|&(_, start)| start != offset)
        .collect();
    let explains = |failure: &&Failure| {
        let mut own = conversions(&failure.actions).into_iter();
        before.iter().all(|found| own.any(|one| one == *found))
    };
    match furthest.iter().any(explains) {
        true => Ok(()),
        false => Err(format!(
            "a loser's token is among the conversions {:?}",
            run.conversions
        )),
    }
}

#[test]
fn trees_ambiguities_errors_and_effects_are_the_oracles() {
    let (mut seen, mut skipped) = (BTreeMap::<Trait, usize>::new(), 0);
    for_each_input(100, |oracle, forms, text| {
        let Some(search) = oracle.search(text) else {
            skipped += 1;
            return Ok(());
        };
        oracle
            .traits(&search)
            .into_iter()
            .for_each(|one| *seen.entry(one).or_default() += 1);
        let verdict = oracle.judge(&search.complete).0;
        let parses = forms
            .iter()
            .flat_map(|form| [&form.parse].into_iter().chain(form.from_tokens));
        for (way, &parse) in parses.enumerate() {
            let run = run(parse, text);
            match verdict {
                Verdict::Winner(winner) => {
                    check_winner(oracle, &search.complete[winner], text, &run)
                }
                Verdict::NoReading => check_refusal(&search, text, run),
                Verdict::Ambiguous | Verdict::Open
                    if run.result.as_ref().is_err_and(is_ambiguity) =>
                {
                    Ok(())
                }
                Verdict::Open => (search.complete.iter())
                    .find_map(|reading| check_winner(oracle, reading, text, &run).ok())
                    .ok_or(format!("this is no reading: {run:?}")),
                Verdict::Ambiguous => Err(format!("it is ambiguous, but gave {:?}", run.result)),
            }
            .map_err(|fault| format!("way {way} of parsing: {fault}"))?;
        }
        Ok(())
    });
    println!("{seen:?}, and {skipped} skipped");
    for (wanted, least) in [
        (Trait::Tree, 400),
        (Trait::Refusal, 400),
        (Trait::Ambiguity, 5),
        (Trait::Fork, 150),
        (Trait::HiddenRecursion, 20),
        (Trait::Preference, 40),
        (Trait::TokenOrder, 5),
        (Trait::Context, 40),
    ] {
        assert!(
            seen.get(&wanted) >= Some(&least),
            "too few of {wanted:?}: {seen:?}"
        );
    }
    skipped += seen.get(&Trait::Open).unwrap_or(&0);
    assert!(skipped < seen[&Trait::Tree] / 4, "{skipped} skipped");
}

#[test]
fn recovery_agrees_with_parse_and_every_form_of_code_with_the_tables() {
    let (mut correct, mut repaired) = (0, 0);
    for_each_input(30, |oracle, forms, text| {
        assert_eq!(
            forms[0].from_tokens.is_empty(),
            oracle.model.token_count > PLAIN
        );
        let (parsed, recovered) = (run(forms[0].parse, text), run(forms[0].recover, text));
        for form in &forms[1..] {
            equal(
                "parse by direct code",
                &run(form.parse, text).result,
                &parsed.result,
            )?;
            let own = run(form.recover, text);
            equal("recovery by direct code", &own.result, &recovered.result)?;
            equal("its actions", &own.actions, &recovered.actions)?;
        }
        let (tree, errors) = recovered.result;
        let outline = |error: &Error| (error.kind().clone(), summary(error, text));
        equal(
            "the first error",
            errors.first().map(outline),
            parsed.result.as_ref().err().map(outline),
        )?;
        if parsed.result.is_err() {
            repaired += usize::from(tree.is_some());
            return Ok(());
        }
        correct += 1;
        equal("the tree after no repair", tree, parsed.result.ok())?;
        equal("its actions", recovered.actions, parsed.actions)?;
        equal("its conversions", recovered.conversions, parsed.conversions)
    });
    println!("{correct} correct, {repaired} repaired");
    assert!(
        correct > 150 && repaired > 100,
        "{correct} correct, {repaired} repaired"
    );
}

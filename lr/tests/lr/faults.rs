//! The rule at fault comes first, and its advice works when it is followed to the letter.

use std::collections::BTreeMap;

use parsewright_grammar::GrammarFile;
use parsewright_grammar::random::Random;
use parsewright_lr::fault::{self, Edit, Examples, Fault, Source};
use parsewright_lr::{Algorithm, Analysis, ExplainOptions, YaccSource};

use crate::support::{analyse, seeds};

fn faults(file: &GrammarFile) -> Vec<Fault> {
    let analysis = Analysis::new(file.grammar(), Algorithm::Ielr).unwrap();
    let (source, table) = (YaccSource::new(file), analysis.table());
    let options = ExplainOptions::new().steps_per_conflict(1000);
    let faults = fault::find(
        &source,
        analysis.automaton(),
        table,
        &options,
        Examples::First,
    );
    let mut covered: Vec<_> = faults.iter().flat_map(Fault::conflicts).cloned().collect();
    covered.sort_by_key(|conflict| (conflict.state(), conflict.terminal()));
    assert_eq!(covered, table.conflicts());
    faults
}

/// The rule and the help of each fault.
fn verdicts(text: &str) -> String {
    let file = GrammarFile::read(text).unwrap();
    let source = YaccSource::new(&file);
    let line = |fault: &Fault| {
        let rule = &source.rules()[fault.rule].text;
        format!("  at `{rule}`: {}\n", source.help(fault))
    };
    format!(
        "{text}\n{}",
        faults(&file).iter().map(line).collect::<String>()
    )
}

#[test]
fn each_kind_of_advice() {
    let texts = [
        "A -> A or B | B\nB -> B + C | C\nC -> C * D | D\nD -> id | ( A ) | - A",
        "%left '+' %% e: e '+' e | e '*' e | 'n';",
        "%precedence '+' %% e: e '+' e | 'n';",
        "%% e: add | times | 'n'; add: e '+' e; times: e '*' e;",
        "%% e: e op e | 'n'; op: '+' | '*';",
        "%left '+' %% e: e '+' e | sign e | 'n'; sign: '~' | '!';",
        "%% s: 'i' s rest | 'x'; rest: %empty | 'e' s;",
        "%% s: 'a' { one(); } 'b' 'c' | 'a' 'b' 'd';",
        "%% s: w ',' '+' | h ',' '*'; w: n; n: '1'; h: '1';",
        "%% s: '[' i ']'; i: 'n' | 'n';",
        "%notation ebnf\ns = [ 'a' ] 'a' 'b' .",
        "%% l: s | l s; s: 'r' e | e ';'; e: 'n' | '-' 'n' | e '-' 'n';",
        "S -> a S a | b S b | ε",
    ];
    insta::assert_snapshot!(texts.map(verdicts).join("\n"));
}

#[test]
fn two_slips_are_two_faults() {
    let text = "S -> do L end | while E do L | id = E ;\nL -> S | L S\n\
                E -> E + T | T\nT -> T * F | F\nF -> id | ( E ) | - E";
    let file = GrammarFile::read(text).unwrap();
    let source = YaccSource::new(&file);
    let blamed = |fault: &Fault| source.rules()[fault.rule].text.clone();
    let mut rules: Vec<String> = faults(&file).iter().map(blamed).collect();
    rules.sort();
    assert_eq!(rules, ["F → - E", "S → while E do L"]);
}

/// A yacc file in pieces, which a reader of advice can change.
#[derive(Clone)]
struct Text {
    declarations: String,
    rules: Vec<(&'static str, Vec<String>)>,
}

impl Text {
    fn random(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let (symbols, tokens) = (["S", "T", "U"], ["a", "b", "c", "d", "e", "f"]);
        let shapes = [
            "= t =", "= n =", "t =", "t n", "t", "t t", "n t t", "t {} t t", "t n t", "n", "n =",
        ];
        let mut rules = Vec::new();
        for (index, left) in symbols.into_iter().enumerate() {
            rules.push((left, vec![random.pick(&tokens).to_owned()]));
            for _ in 0..random.below(2) + usize::from(index == 0) {
                let shape = random.pick(&shapes).split(' ');
                let right = shape.map(|part| match part {
                    "=" => left,
                    "t" => random.pick(&tokens),
                    "n" => random.pick(&symbols[1..]),
                    action => action,
                });
                rules.push((left, right.map(str::to_owned).collect()));
            }
        }
        let declarations = random.pick(&["", "", "%left a\n", "%right b\n%precedence c\n"]);
        Self {
            declarations: format!("%token a b c d e f new\n{declarations}"),
            rules,
        }
    }

    fn write(&self) -> String {
        let rules = self.rules.iter();
        let rules = rules.map(|(left, right)| format!("{left}: {};\n", right.join(" ")));
        format!("{}%%\n{}", self.declarations, rules.collect::<String>())
    }

    /// Does what one step of `help` says. The rule at `blamed` is the one that it points at.
    fn follow(&mut self, help: &str, blamed: usize) {
        let quoted: Vec<&str> = help.split('`').skip(1).step_by(2).collect();
        let find = |text: &str| {
            let spell = |(left, right): &(_, Vec<String>)| format!("{left} → {}", right.join(" "));
            let mut rules = self.rules.iter();
            rules
                .position(|rule| spell(rule).replace("{}", "{…}") == text)
                .unwrap()
        };
        if help.contains("by its alternatives") {
            quoted.iter().for_each(|symbol| self.inline(symbol));
        } else if help.contains("move the action") {
            let rule = find(quoted[0]);
            self.rules[rule].1.retain(|word| word != "{}");
        } else if help.contains("in place of `%precedence`") {
            self.declarations = self.declarations.replace("%precedence", "%left");
        } else if help.contains("with `%prec`") {
            let rule = find(quoted[2]);
            self.declarations += &format!("%left label{rule}\n");
            self.rules[rule].1.push(format!("%prec label{rule}"));
        } else if help.contains("rank the operators") || help.contains("to shift") {
            for declaration in quoted.iter().filter(|text| text.contains(' ')) {
                self.declarations += &format!("{declaration}\n");
            }
        } else if help.contains("remove it") {
            self.rules.remove(blamed);
        } else if help.contains("binds tightly") {
            *self.rules[blamed].1.last_mut().unwrap() = quoted[1].to_owned();
        } else if help.contains("at the end") {
            self.rules[blamed].1.push("new".to_owned());
        } else {
            assert!(help.contains("at the start would"), "{help}");
            self.rules[blamed].1.insert(0, "new".to_owned());
        }
    }

    fn inline(&mut self, symbol: &str) {
        let own = self.rules.iter().filter(|rule| rule.0 == symbol);
        let bodies: Vec<Vec<String>> = own.map(|rule| rule.1.clone()).collect();
        let is_used = |rule: &(_, Vec<String>)| rule.1.iter().any(|word| word == symbol);
        assert!(!bodies.concat().iter().any(|word| word == symbol));
        while let Some(index) = self.rules.iter().position(is_used) {
            let (left, right) = self.rules[index].clone();
            let at = right.iter().position(|word| word == symbol).unwrap();
            let copy = |body: &Vec<String>| (left, [&right[..at], body, &right[at + 1..]].concat());
            self.rules.splice(index..=index, bodies.iter().map(copy));
        }
    }
}

/// The lookaheads and rules of a file's conflicts, each once.
fn conflicts(text: &str) -> Vec<String> {
    let analysis = analyse(text, Algorithm::Ielr);
    let grammar = analysis.grammar();
    let describe = |conflict: &parsewright_lr::Conflict| {
        let rules = conflict
            .productions()
            .iter()
            .map(|&id| grammar.display(id).to_string());
        let text = format!(
            "{} {:?}",
            grammar.name(conflict.terminal()),
            Vec::from_iter(rules)
        );
        // Mid-rule actions are numbered anew.
        text.replace(|c: char| c.is_ascii_digit(), "")
    };
    let mut all: Vec<String> = analysis.table().conflicts().iter().map(describe).collect();
    all.sort();
    all.dedup();
    all
}

#[test]
fn following_the_advice_ends_conflicts_and_brings_none() {
    let mut followed: BTreeMap<&str, usize> = BTreeMap::new();
    for seed in seeds(500) {
        let mut text = Text::random(seed);
        let before = text.write();
        let file = GrammarFile::read(&before).unwrap();
        if !file.grammar().cyclic().is_empty() {
            continue;
        }
        let (source, faults) = (YaccSource::new(&file), faults(&file));
        let Some(fault) = faults.first() else {
            continue;
        };
        let help = source.help(fault);
        assert!(!help.contains("$@"), "{before}{help}");
        let Some(edit) = fault.remedy.first() else {
            continue;
        };
        let steps = ["; then ", "; also ", ", and move"];
        let cut = |help: String, mark: &str| help.replace(mark, &format!("\n{mark}"));
        for step in steps.into_iter().fold(help.clone(), cut).lines() {
            text.follow(step, fault.rule.index());
        }
        let (old, new) = (conflicts(&before), conflicts(&text.write()));
        assert!(
            new.iter().all(|one| old.contains(one)) && (new.len() < old.len()),
            "{before}{help}\n{old:?}\n{new:?}"
        );
        assert!(faults.len() > 1 || new.is_empty(), "{before}{help}");
        let kind = match edit {
            Edit::Inline(_) => "inline",
            Edit::Rank(_) => "rank",
            Edit::Remove(_) => "remove",
            _ => "token",
        };
        *followed.entry(kind).or_default() += 1;
    }
    println!("{followed:?}");
    assert!(followed.len() == 4 && followed.values().all(|&count| count >= 8));
}

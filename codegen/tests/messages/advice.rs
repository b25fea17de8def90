//! Advice works when it is followed to the letter.

use parsewright_codegen::diagnostics::Diagnostics;
use parsewright_codegen::{Parser, inspect};
use parsewright_lr::{Algorithm, Automaton, Table};
use parsewright_support::random::Random;
use std::collections::{BTreeMap, BTreeSet};

const LEXER: &str =
    r#"lexer! { enum Token { A = "a", B = "b", C = "c", D = "d", E = "e", New = "new" } }"#;
const NAMES: [&str; 3] = ["S", "T", "U"];

/// A `grammar!` in pieces, which a reader of advice can change.
struct Text {
    /// For each of `NAMES`.
    settings: [String; 3],
    /// Each alternative's symbol, `#[prec]` and items.
    rules: Vec<(usize, String, Vec<String>)>,
}

impl Text {
    fn random(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let tokens = [r#""a""#, r#""b""#, r#""c""#, r#""d""#, r#""e""#];
        let shapes = [
            "= t =", "= n =", "t =", "t n", "t t?", "t* t", "n t t", "t {} t t", "t t t", "n? n t",
            "n =", "n+ t t",
        ];
        let mut rules = Vec::new();
        for (left, name) in NAMES.into_iter().enumerate() {
            rules.push((left, String::new(), vec![random.pick(&tokens).to_owned()]));
            for _ in 0..random.below(2) + usize::from(left == 0) {
                let items = random
                    .pick(&shapes)
                    .split(' ')
                    .map(|part| match part.split_at(1) {
                        ("=", _) => name.to_owned(),
                        ("t", suffix) => format!("{}{suffix}", random.pick(&tokens)),
                        ("n", suffix) => format!("{}{suffix}", random.pick(&NAMES[1..])),
                        _ => part.to_owned(),
                    });
                rules.push((left, String::new(), items.collect()));
            }
        }
        let settings = NAMES.map(|_| {
            random
                .pick(&["", "", r#"#[grammar(left("a"))]"#])
                .to_owned()
        });
        Self { settings, rules }
    }

    /// The alternative at an index is on the line with that index plus 2.
    fn write(&self) -> String {
        let mut text = format!("{LEXER} grammar! {{ #[grammar(tokens = Token, code = tables)]");
        for (index, name) in NAMES.iter().enumerate() {
            text += &format!("{} {name} -> () {{", self.settings[index]);
            for (_, prec, items) in self.rules.iter().filter(|rule| rule.0 == index) {
                text += &format!("\n{prec} {} => (),", items.join(" "));
            }
            text += "}";
        }
        text + "}"
    }

    /// Does what one step of `help` says, and tells its kind. It points at the rule at `blamed`.
    fn follow(&mut self, help: &str, blamed: usize) -> Option<&'static str> {
        let quoted: Vec<&str> = help.split('`').skip(1).step_by(2).collect();
        let symbol = quoted
            .iter()
            .find_map(|text| NAMES.iter().position(|name| name == text));
        let find = |text: &str| {
            let spell = |rule: &(usize, _, Vec<String>)| {
                format!("{} → {}", NAMES[rule.0], rule.2.join(" "))
            };
            self.rules
                .iter()
                .position(|rule| spell(rule).replace("{}", "{…}") == text)
                .unwrap()
        };
        if let Some(setting) = quoted.iter().find(|text| text.starts_with("#[grammar(")) {
            for index in (0..NAMES.len()).filter(|&index| quoted.contains(&NAMES[index])) {
                self.settings[index] += setting;
            }
            Some(if setting.contains("inline") {
                "inline"
            } else {
                "rank"
            })
        } else if help.contains("]` before `") {
            let rule = find(quoted[1]);
            self.rules[rule].1 += quoted[0];
            Some(if help.contains("#[fork]") {
                "fork"
            } else {
                "prefer"
            })
        } else if help.contains("the levels on") {
            self.settings[symbol.unwrap()] += &format!("#[grammar({})]", quoted[0]);
            Some("rank")
        } else if help.contains("has no token to rank it") {
            let rule = find(quoted[0]);
            self.rules[rule].1 = quoted[1].to_owned();
            Some("label")
        } else if help.contains("move the actions") {
            let rule = find(quoted[0]);
            self.rules[rule].2.retain(|item| item != "{}");
            Some("action")
        } else if help.contains("leaving out") {
            let item = self.rules[blamed]
                .2
                .iter_mut()
                .find(|item| *item == quoted[0]);
            *item.unwrap() = quoted[1].to_owned();
            Some("require")
        } else if help.contains("remove it") {
            self.rules.remove(blamed);
            Some("remove")
        } else if help.contains("binds tightly") {
            *self.rules[blamed].2.last_mut().unwrap() = quoted[1].to_owned();
            Some("tighten")
        } else {
            let items = &mut self.rules[blamed].2;
            let places = [("at the start would", 0), ("at the end would", items.len())];
            let (_, place) = places.into_iter().find(|(words, _)| help.contains(words))?;
            items.insert(place, r#""new""#.to_owned());
            Some("token")
        }
    }
}

/// The errors of `source`, and the lookahead and rules of each of its conflicts.
fn check(source: &str) -> (Vec<syn::Error>, BTreeSet<String>) {
    let (scope, mut diagnostics) = (inspect::scope(source).unwrap(), Diagnostics::default());
    let grammar = Parser::new(&scope, &mut diagnostics).productions.grammar;
    let table = Table::new(
        &grammar,
        &Automaton::new(&grammar, Algorithm::Ielr).unwrap(),
    );
    let conflicts = table.conflicts().iter().map(|conflict| {
        let rules = conflict
            .productions()
            .iter()
            .map(|&id| grammar.display(id).to_string());
        format!(
            "{} {:?}",
            grammar.name(conflict.terminal()),
            Vec::from_iter(rules)
        )
    });
    (diagnostics.errors().to_vec(), conflicts.collect())
}

#[test]
fn following_the_advice_ends_conflicts_and_brings_no_error() {
    let mut followed: BTreeMap<&str, usize> = BTreeMap::new();
    for seed in 0..400 {
        let before = Text::random(seed).write();
        let (errors, old) = check(&before);
        let is_conflict = |error: &syn::Error| error.to_string().contains("conflict");
        let Some(first) = errors.first().filter(|error| is_conflict(error)) else {
            continue;
        };
        let message = first.to_string().replace("; or put", "help: put");
        for help in message.split("help: ").skip(1).map(str::trim) {
            let steps = ["; then ", "; `", ", and move"];
            let cut = |help: String, mark: &str| help.replace(mark, &format!("\n{mark}"));
            let steps = steps
                .into_iter()
                .fold(help.to_owned(), cut)
                .replace("\n; `right`", "");
            let (mut text, blamed) = (Text::random(seed), first.span().start().line - 2);
            let kinds = steps.lines().map(|step| text.follow(step, blamed));
            let Some(kinds) = kinds.collect::<Option<Vec<_>>>() else {
                continue;
            };
            let (errors, new) = check(&text.write());
            assert!(
                errors.iter().all(is_conflict)
                    && new.is_subset(&old)
                    && new.len() < old.len()
                    && errors.is_empty() == new.is_empty(),
                "{before}\n{help}\n{errors:?}\n{old:?}\n{new:?}"
            );
            for kind in kinds {
                *followed.entry(kind).or_default() += 1;
            }
        }
    }
    println!("{followed:?}");
    assert!(followed.len() >= 9 && followed.values().sum::<usize>() > 100);
}

fn help(rules: &str) -> String {
    let source = format!("{LEXER} grammar! {{ #[grammar(tokens = Token)] {rules} }}");
    let messages = check(&source).0.into_iter().map(|error| error.to_string());
    let help = messages.filter_map(|message| Some(message.split_once("help: ")?.1.to_owned()));
    help.collect::<Vec<_>>().join("\n")
}

#[test]
fn only_operators_are_ranked() {
    for rules in [
        r#"S { T? "a" "a"? "b" } T { "a" "c"? }"#,
        r#"S { T+ } T { "a" U, U "b" } U { "c", "d" "c", U "d" "c" }"#,
        r#"S { "a" list1(S, "b"), "c" }"#,
        r#"S { S S, "a" }"#,
    ] {
        let help = help(rules);
        assert!(
            !help.is_empty() && !help.contains("left(") && !help.contains("right("),
            "{help}"
        );
    }
}

#[test]
fn what_cannot_be_inline_is_not_advised_to_be() {
    for rules in [
        r#"S { "a"+ "b" "c", "a" "b" "d" }"#,
        r#"S { T "b" "c", "a" "b" "d" } T { "a", "e" U } U { "e" T }"#,
    ] {
        let help = help(rules);
        assert!(
            !help.is_empty() && !help.contains("+` `#[") && !help.contains("on `U`"),
            "{help}"
        );
        assert!(rules.contains('T') || !help.contains("inline"), "{help}");
    }
}

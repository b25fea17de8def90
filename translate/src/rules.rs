//! The call of `grammar!`.
//!
//! A mid-rule action stays an empty rule of its own, as in Bison, so the two automata are the same.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::order::order;
use super::text::comment;
use super::tokens::is_end;
use super::{Difference, Forks, Names, Tokens};
use parsewright_grammar::{
    Associativity, GrammarFile, Nonterminal, ProductionId, Sets, Symbol, Terminal,
};
use parsewright_lr::{Algorithm, Conflict, Table};

pub(super) fn write(
    file: &GrammarFile,
    algorithm: Algorithm,
    table: &Table,
    forks: &Forks,
    would_warn: bool,
    tokens: &Tokens,
    names: Names,
) -> (String, Vec<Difference>) {
    let grammar = file.grammar();
    // Recovery shifts `error` in one way only, so a conflict on that never forks.
    let is_settled = |conflict: &&Conflict| {
        !forks.forks_at(conflict) || Some(conflict.terminal()) == grammar.error_terminal()
    };
    let settled: Vec<_> = table.conflicts().iter().filter(is_settled).collect();
    let (order, outvoted) = order(grammar, &settled);
    let mut writer = Writer::new(file, table, tokens, names);
    let mut settings = String::from("tokens = Token");
    settings += match algorithm {
        Algorithm::Lalr => ", algorithm = lalr",
        Algorithm::Lr1 => ", algorithm = lr1",
        _ => "",
    };
    if !settled.is_empty() {
        settings += ", yacc_defaults";
    }
    let mut start = format!("    #[grammar({settings})]\n");
    if would_warn {
        start += "    #[allow(deprecated, reason = \"the precedence is the yacc file's\")]\n";
    }
    if let Some(label) = &writer.unranked {
        let reason = format!(
            "Yacc ranks a rule by its last token alone.\n\
             `{label}` is on a scale of its own, so it settles nothing."
        );
        comment(&mut writer.out, 4, &reason);
        start += &format!("    #[grammar(left({label}))]\n");
    }
    if let Some(outer) = &writer.outer {
        let inner = &writer.nonterminals[grammar.start().index()];
        writer.out += &format!("{start}    pub {outer} {{\n        {inner},\n    }}\n\n");
        start.clear();
    }
    for nonterminal in order {
        if let Some(tag) = file.type_tag(nonterminal) {
            comment(&mut writer.out, 4, &format!("%type <{tag}>"));
        }
        if nonterminal == grammar.start() {
            writer.out += &start;
            writer.scale();
        }
        writer.rule(
            nonterminal,
            nonterminal == grammar.start() && !start.is_empty(),
            &outvoted,
            forks,
        );
    }
    let text = format!("parsewright::grammar! {{\n{}\n}}\n", writer.out.trim_end());
    (text, writer.differences)
}

struct Writer<'a> {
    file: &'a GrammarFile,
    nonterminals: Vec<String>,
    /// How each terminal is written: as its variant, or else as a name that only `prec` uses.
    terminals: Vec<String>,
    /// The productions that yacc leaves in a conflict, and that `grammar!` would rank.
    overranked: BTreeSet<ProductionId>,
    /// The rank that they get, if there are any.
    unranked: Option<String>,
    /// A rule around the start symbol, where that rank needs a scale to be on, or where the start
    /// symbol loses a reduce/reduce conflict: in `grammar!` its rules count as the earliest.
    outer: Option<String>,
    sets: OnceCell<Sets>,
    out: String,
    differences: Vec<Difference>,
}

impl<'a> Writer<'a> {
    fn new(file: &'a GrammarFile, table: &Table, tokens: &Tokens, mut names: Names) -> Self {
        let grammar = file.grammar();
        names.reserve_types();
        let mut nonterminals = vec![String::new(); grammar.nonterminals().len()];
        for symbol in grammar
            .nonterminals()
            .skip(1)
            .filter(|&symbol| !file.is_midrule(symbol))
        {
            nonterminals[symbol.index()] = names.fresh(grammar.name(symbol), "Rule");
        }
        for production in grammar.productions() {
            for symbol in production.right() {
                let &Symbol::Nonterminal(marker) = symbol else {
                    continue;
                };
                if file.is_midrule(marker) {
                    let name = format!("{}Action", nonterminals[production.left().index()]);
                    nonterminals[marker.index()] = names.fresh(&name, "");
                }
            }
        }
        let mut spell = |terminal: Terminal| match tokens.of_terminal[terminal.index()] {
            Some(variant) => tokens.variants[variant].spelling.clone(),
            None if grammar.precedence(terminal).is_empty() => String::new(),
            None => names.fresh(
                file.literal(terminal).unwrap_or(grammar.name(terminal)),
                "Rank",
            ),
        };
        let terminals = grammar.terminals().map(&mut spell).collect();
        let in_conflict = table
            .conflicts()
            .iter()
            .flat_map(|conflict| conflict.productions());
        let is_overranked = |&id: &ProductionId| {
            grammar.production(id).precedence().is_empty() && last_ranked(file, id).is_some()
        };
        let overranked: BTreeSet<_> = in_conflict.copied().filter(is_overranked).collect();
        let unranked = (!overranked.is_empty()).then(|| names.fresh("Unranked", ""));
        let is_start = |&id: &ProductionId| grammar.production(id).left() == grammar.start();
        let start_loses = table.conflicts().iter().any(|conflict| {
            let productions = conflict.productions();
            productions.iter().any(is_start) && !is_start(&productions[0])
        });
        let outer = (unranked.is_some() || start_loses).then(|| {
            let start = &mut nonterminals[grammar.start().index()];
            let inner = names.fresh(&format!("{start}Body"), "");
            std::mem::replace(start, inner)
        });
        Self {
            file,
            nonterminals,
            terminals,
            overranked,
            unranked,
            outer,
            sets: OnceCell::new(),
            out: String::new(),
            differences: Vec::new(),
        }
    }

    fn differ(&mut self, indent: usize, span: std::ops::Range<usize>, sentence: &str) {
        comment(&mut self.out, indent, &format!("TODO: {sentence}"));
        self.differences.push((span, sentence.into()));
    }

    /// The precedence declarations. A tie under `%precedence` is left to yacc's default, which is
    /// to shift, as `right` does.
    fn scale(&mut self) {
        for (associativity, members) in self.file.precedence_levels() {
            let word = match associativity {
                Associativity::Left => "left",
                Associativity::Nonassociative => "nonassoc",
                _ => "right",
            };
            for &member in members
                .iter()
                .filter(|&&member| !is_rankable(self.file, member))
            {
                let sentence =
                    "`grammar!` cannot rank `error` or the end of the input as a lookahead";
                self.differ(4, self.file.symbol_span(member), sentence);
            }
            let members: Vec<_> = members
                .iter()
                .map(|member| &*self.terminals[member.index()])
                .collect();
            if !members.is_empty() {
                self.out += &format!("    #[grammar({word}({}))]\n", members.join(", "));
            }
        }
    }

    fn rule(
        &mut self,
        nonterminal: Nonterminal,
        is_public: bool,
        outvoted: &BTreeSet<ProductionId>,
        forks: &Forks,
    ) {
        let visibility = if is_public { "pub " } else { "" };
        self.out += &format!(
            "    {visibility}{} {{\n",
            self.nonterminals[nonterminal.index()]
        );
        for &id in self.file.grammar().productions_of(nonterminal) {
            let Some(right) = self.right_side(id) else {
                let sentence = "`grammar!` has no token for the end of the input, so an alternative with it inside is left out";
                self.differ(8, self.file.production_span(id), sentence);
                continue;
            };
            if outvoted.contains(&id) {
                let sentence = "this alternative wins a reduce/reduce conflict in yacc, but loses it in `grammar!`, where the alternatives of a rule stand together";
                self.differ(8, self.file.production_span(id), sentence);
            }
            if let Some(sentence) = forks.differences.get(&id) {
                self.differ(8, self.file.production_span(id), sentence);
            }
            comment(&mut self.out, 8, self.file.action(id).unwrap_or(""));
            if let Some(mark) = forks.marks.get(&id) {
                self.out += &format!("        #[{mark}]\n");
            }
            if let Some(rank) = self.rank(id) {
                self.out += &format!("        #[prec({rank})]\n");
            }
            self.out += &format!("        {right},\n");
        }
        self.out += "    }\n\n";
    }

    /// The rank that the production must be given, to have the one that it has in the file.
    fn rank(&self, id: ProductionId) -> Option<&str> {
        let grammar = self.file.grammar();
        if grammar.production(id).precedence().is_empty() {
            return self
                .unranked
                .as_deref()
                .filter(|_| self.overranked.contains(&id));
        }
        let implied = last_ranked(self.file, id).filter(|&last| !is_rankable(self.file, last));
        Some(&self.terminals[self.file.precedence_token(id).or(implied)?.index()])
    }

    /// The end of the input goes without saying where nothing else can follow, and cannot be said
    /// anywhere else.
    fn right_side(&self, id: ProductionId) -> Option<String> {
        let grammar = self.file.grammar();
        let word = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) if Some(terminal) == grammar.error_terminal() => "error",
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        };
        let ends = |symbol: &Symbol| matches!(*symbol, Symbol::Terminal(terminal) if is_end(self.file, terminal));
        let mut right = grammar.production(id).right();
        while let [before @ .., last] = right {
            if !ends(last) || !self.is_last(grammar.production(id).left()) {
                break;
            }
            right = before;
        }
        match right {
            [] => Some("()".into()),
            _ if right.iter().any(ends) => None,
            _ => Some(right.iter().map(word).collect::<Vec<_>>().join(" ")),
        }
    }

    /// Whether nothing but the end of the input can follow `nonterminal`.
    fn is_last(&self, nonterminal: Nonterminal) -> bool {
        let sets = self.sets.get_or_init(|| Sets::new(self.file.grammar()));
        let mut followers = sets.follow(nonterminal).iter();
        followers.all(|terminal| is_end(self.file, terminal))
    }
}

fn is_rankable(file: &GrammarFile, terminal: Terminal) -> bool {
    !is_end(file, terminal) && Some(terminal) != file.grammar().error_terminal()
}

/// The token by which `grammar!` ranks a production that has no `prec`.
fn last_ranked(file: &GrammarFile, id: ProductionId) -> Option<Terminal> {
    let grammar = file.grammar();
    grammar
        .production(id)
        .right()
        .iter()
        .rev()
        .find_map(|symbol| match *symbol {
            Symbol::Terminal(terminal) if !grammar.precedence(terminal).is_empty() => {
                Some(terminal)
            }
            _ => None,
        })
}

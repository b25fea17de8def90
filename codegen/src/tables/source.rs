//! The user's rules as the search for faults sees them.
//!
//! An edit is made to a fresh model, which is lowered again. So a trial meets every check that the
//! user's own edit would.

use crate::diagnostics::Diagnostics;
use crate::model::{self, Alternative, AlternativeId, DefinitionId, Element, Model, Ranked, Term};
use crate::productions::{Origin, Productions};
use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use parsewright_lr::fault::{Edit, Ranking, Rule, RuleId, Source};
use parsewright_support::IdVec;
use parsewright_support::compact::{SortedMap, SortedSet};

pub struct MacroSource<'a> {
    pub model: &'a Model<'a>,
    pub lowered: &'a Productions,
    /// What each rule stands for. Of a parameterised one, it is the first instance.
    pub alternatives: IdVec<RuleId, &'a Alternative>,
    rules: IdVec<RuleId, Rule>,
    rule_of: IdVec<ProductionId, RuleId>,
}

impl<'a> MacroSource<'a> {
    pub fn new(model: &'a Model<'a>, lowered: &'a Productions) -> Self {
        let mut source = Self {
            model,
            lowered,
            alternatives: IdVec::new(),
            rules: IdVec::new(),
            rule_of: vec![RuleId::new(0); lowered.recipes.len()].into(),
        };
        let mut ids = SortedMap::new();
        for rule in model.rules.iter() {
            for alternative in &rule.alternatives {
                ids.get_or_insert_with(alternative.id, || source.add(rule, alternative));
            }
        }
        source.assign_productions(&ids);
        source
    }

    fn add(&mut self, rule: &model::Rule, alternative: &'a Alternative) -> RuleId {
        let items = alternative.items.iter().map(|item| item.spell(self.model));
        let right = match items.collect::<Vec<_>>().join(" ") {
            right if right.is_empty() => "()".to_owned(),
            right => right,
        };
        self.alternatives.push(alternative);
        self.rules.push(Rule {
            text: format!("{} → {right}", rule.name),
            options: options(alternative).count(),
            ..Rule::default()
        })
    }

    fn assign_productions(&mut self, ids: &SortedMap<AlternativeId, RuleId>) {
        let (lowered, grammar) = (self.lowered, &self.lowered.grammar);
        for (id, recipe) in lowered.recipes.iter_enumerated().skip(1) {
            let mut inlined: SortedSet<RuleId> = recipe
                .alternatives
                .iter()
                .map(|stretch| ids[&stretch.alternative])
                .collect();
            if let Some(own) = &lowered.alternative(id) {
                inlined.remove(&ids[own]);
                self.rules[ids[own]].expansions.push(id);
                self.rule_of[id] = ids[own];
            }
            for rule in inlined {
                self.rules[rule].parts.push(id);
            }
        }
        // A list or a mid-rule action is part of a rule if no other rule has it.
        let mut users: SortedMap<Nonterminal, Vec<RuleId>> = SortedMap::new();
        for (id, rule) in self.rules.iter_enumerated() {
            let mut pending = rule.expansions.clone();
            while let Some(production) = pending.pop() {
                for symbol in self.made_up_symbols(production) {
                    let users = users.get_or_default(symbol);
                    if users.last() != Some(&id) {
                        users.push(id);
                        pending.extend(grammar.productions_of(symbol));
                    }
                }
            }
        }
        for (symbol, users) in users {
            for &production in grammar.productions_of(symbol) {
                self.rule_of[production] = users[0];
                if users.len() == 1 {
                    self.rules[users[0]].parts.push(production);
                }
            }
        }
    }

    fn made_up_symbols(&self, production: ProductionId) -> impl Iterator<Item = Nonterminal> {
        let right = self.lowered.grammar.production(production).right();
        right.iter().filter_map(|symbol| match *symbol {
            Symbol::Nonterminal(inner) if self.lowered.rule(inner).is_none() => Some(inner),
            _ => None,
        })
    }

    /// The rule that stands for `alternative`.
    pub fn rule_for(&self, alternative: AlternativeId) -> RuleId {
        let index = self
            .alternatives
            .iter()
            .position(|one| one.id == alternative);
        RuleId::new(index.expect("every alternative of the model has a rule"))
    }

    /// The rule that has the list or the mid-rule action `symbol`.
    pub fn enclosing_rule(&self, symbol: Nonterminal) -> RuleId {
        self.rule_of[self.lowered.grammar.productions_of(symbol)[0]]
    }

    /// A name for `prec` that means nothing yet.
    pub fn fresh_label(&self) -> String {
        let is_free = |name: &String| {
            self.model.scope.tokens.named(name).is_none()
                && self
                    .model
                    .scales
                    .of(&Ranked::Label(name.clone()))
                    .is_empty()
        };
        let numbered = (2..).map(|number| format!("Operator{number}"));
        let mut names = ["Operator".to_owned()].into_iter().chain(numbered);
        names.find(is_free).unwrap_or_default()
    }

    /// The productions that the user gets by making `edits`, unless one of them would be refused.
    pub fn lowered_after(&self, edits: &[Edit]) -> Option<Productions> {
        let mut diagnostics = Diagnostics::default();
        let mut model = Model::new(self.model.scope, &mut diagnostics);
        for edit in edits {
            self.apply(&mut model, edit)?;
        }
        let lowered = Productions::new(&model, &mut diagnostics);
        diagnostics.is_empty().then_some(lowered)
    }

    /// Calls `change` with each instance of `rule` in `model`, and with the rule that it defines.
    fn change(
        &self,
        model: &mut Model,
        rule: RuleId,
        change: impl Fn(&mut Alternative, model::RuleId) -> Option<()>,
    ) -> Option<()> {
        for id in self.model.rules.ids() {
            for alternative in &mut model.rules[id].alternatives {
                if alternative.id == self.alternatives[rule].id {
                    change(alternative, id)?;
                }
            }
        }
        Some(())
    }

    fn apply(&self, model: &mut Model, edit: &Edit) -> Option<()> {
        match *edit {
            Edit::Remove(rule) => {
                let removed = self.alternatives[rule].id;
                for rule in model.rules.iter_mut() {
                    rule.alternatives.retain(|one| one.id != removed);
                }
                Some(())
            }
            Edit::Inline(symbol) => self.inline(model, symbol),
            Edit::Rank(ref ranking) => self.rank(model, ranking),
            Edit::Require(rule, index) => self.change(model, rule, |alternative, _| {
                let (place, required) = options(alternative).nth(index)?;
                alternative.items[place].element = Element::Term(required);
                Some(())
            }),
            Edit::Tighten(rule) => self.change(model, rule, |alternative, own| {
                let [first, .., last] = &mut alternative.items[..] else {
                    return None;
                };
                match (&first.element, &mut last.element) {
                    (Element::Term(Term::Token(_)), Element::Term(Term::Rule(last)))
                        if *last != own && !self.model.is_inline(*last) =>
                    {
                        *last = own;
                        Some(())
                    }
                    _ => None,
                }
            }),
            Edit::Algorithm(_) | Edit::Close(_) | Edit::Open(_) => None,
        }
    }

    fn inline(&self, model: &mut Model, symbol: Nonterminal) -> Option<()> {
        match self.lowered.nonterminals[symbol] {
            Origin::Rule(id, _) => {
                let definition = model.rules[id].definition;
                for rule in model.rules.iter_mut() {
                    rule.is_inline |= rule.definition == definition;
                }
                let settings = &model.scope.definition(definition).settings;
                (settings.tokens.is_none() && settings.display.is_none()).then_some(())
            }
            Origin::Prefix(_) => {
                self.change(model, self.enclosing_rule(symbol), |alternative, _| {
                    (alternative.items).retain(|item| matches!(item.element, Element::Term(_)));
                    Some(())
                })
            }
            Origin::List(_) | Origin::Tail(_) | Origin::Accept => None,
        }
    }

    fn rank(&self, model: &mut Model, ranking: &Ranking) -> Option<()> {
        let owner = (model.scope).definition(DefinitionId::new(ranking.scale as usize));
        let levels = owner.settings.levels.len() as u32;
        for (index, &token) in ranking.tokens.iter().enumerate() {
            (model.scales).add(Ranked::Token(token), ranking.rank(index, levels));
        }
        let label = Ranked::Label(self.fresh_label());
        model.scales.add(label.clone(), ranking.rank(0, levels));
        ranking.labelled.iter().try_for_each(|&rule| {
            self.change(model, rule, |alternative, _| {
                let earlier = alternative.prec.replace(label.clone());
                earlier.is_none().then_some(())
            })
        })
    }
}

/// The items of `alternative` that may be left out: the index of each, and its required form.
pub fn options(alternative: &Alternative) -> impl Iterator<Item = (usize, Term)> + '_ {
    let items = alternative.items.iter().enumerate();
    items.filter_map(|(index, item)| match &item.element {
        Element::Term(Term::Optional(inner)) => Some((index, (**inner).clone())),
        Element::Term(Term::Repeat(repeat)) if repeat.may_be_empty => {
            let mut repeat = repeat.clone();
            repeat.may_be_empty = false;
            Some((index, Term::Repeat(repeat)))
        }
        _ => None,
    })
}

impl Source for MacroSource<'_> {
    fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }

    fn rules(&self) -> &IdVec<RuleId, Rule> {
        &self.rules
    }

    fn rule_of(&self, production: ProductionId) -> RuleId {
        self.rule_of[production]
    }

    fn edited(&self, edits: &[Edit]) -> Option<Grammar> {
        Some(self.lowered_after(edits)?.grammar)
    }

    fn scale(&self, rule: RuleId) -> u32 {
        self.alternatives[rule].id.definition.index() as u32
    }

    /// Any of a rule's tokens can rank it. An operator or a keyword reads better than a name.
    fn ranking_token(&self, tokens: &[Terminal]) -> Option<Terminal> {
        let grammar = self.grammar();
        let tokens = tokens.iter().copied();
        let tokens = tokens.filter(|&token| Some(token) != grammar.error_terminal());
        tokens.max_by_key(|&token| grammar.name(token).starts_with('"'))
    }
}

//! From the rules of the model to productions: one nonterminal for each rule and list, and one
//! production for each way to write an alternative out.

mod terms;

pub use terms::MAX_EXPANSIONS;

use super::expansion::{Expansion, Expansions, Sequence, Stretch, labelled};
use super::tails::Operand;
use super::{Action, ActionId, Operation, Origin, Productions, Recipe, Value, fields};
use crate::diagnostics::Diagnostics;
use crate::model::{
    Alternative, Argument, Build, DefinitionId, Filler, Filling, Input, Item, Model, Ranked,
    RuleId, Term,
};
use crate::syntax::symbol::Repeat;
use parsewright_grammar::{GrammarBuilder, Nonterminal, ProductionId, Symbol};
use parsewright_support::IdVec;
use parsewright_support::compact::Sort;
use proc_macro2::TokenStream;
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

pub struct Lowering<'a> {
    pub model: &'a Model<'a>,
    pub actions: IdVec<ActionId, Action>,
    diagnostics: &'a mut Diagnostics,
    builder: GrammarBuilder,
    nonterminals: IdVec<Nonterminal, Origin>,
    recipes: IdVec<ProductionId, Recipe>,
    declared: HashMap<Subject, Nonterminal>,
    /// The nonterminals that have no productions yet, each with the place of its first use.
    pending: VecDeque<(Subject, Nonterminal, TokenStream)>,
    /// The expansions of inline rules; `None` while they are being made.
    inlined: HashMap<RuleId, Option<Expansions>>,
}

/// What gets one nonterminal, however often it is used.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Subject {
    Rule(RuleId),
    /// A list that is not empty and has no trailing separator. Its uses write out the rest.
    List(Repeat<Term>),
}

pub fn lower(model: &Model, diagnostics: &mut Diagnostics) -> Productions {
    let mut lowering = Lowering {
        model,
        actions: IdVec::new(),
        diagnostics,
        builder: with_tokens(model),
        nonterminals: vec![Origin::Accept].into(),
        recipes: vec![Recipe::accepting()].into(),
        declared: HashMap::new(),
        pending: VecDeque::new(),
        inlined: HashMap::new(),
    };
    let start = lowering.nonterminal(Subject::Rule(RuleId::START), &TokenStream::new());
    if model.scope.start().settings.yacc_defaults {
        lowering.declare_in_written_order();
    }
    while let Some((subject, left, first_use)) = lowering.pending.pop_front() {
        match subject {
            Subject::Rule(rule) => lowering.define_rule(rule, left),
            Subject::List(list) => lowering.define_list(&list, left, &first_use),
        }
    }
    Productions {
        grammar: lowering.builder.build(start),
        nonterminals: lowering.nonterminals,
        recipes: lowering.recipes,
        actions: lowering.actions,
    }
}

pub fn with_tokens(model: &Model) -> GrammarBuilder {
    let (mut builder, tokens) = (GrammarBuilder::new(), &model.scope.tokens);
    for terminal in tokens.terminals() {
        builder.terminal(tokens.spelling(terminal));
        for &rank in model.scales.of(&Ranked::Token(terminal)) {
            builder.rank_terminal(terminal, rank);
        }
    }
    builder
}

impl Lowering<'_> {
    /// Under `yacc_defaults` the earlier production wins a reduce/reduce conflict. That must be the
    /// one that was written earlier, and not the one that some rule mentions earlier.
    fn declare_in_written_order(&mut self) {
        let model = self.model;
        let mut rules: Vec<RuleId> = model.rules.ids().collect();
        rules.retain(|&id| {
            let rule = &model.rules[id];
            rule.arguments.is_empty() && !rule.alternatives.is_empty() && !model.is_inline(id)
        });
        rules.order_by(|&id| model.rules[id].definition);
        for rule in rules {
            self.nonterminal(Subject::Rule(rule), &TokenStream::new());
        }
    }

    fn nonterminal(&mut self, subject: Subject, first_use: &TokenStream) -> Nonterminal {
        if let Some(&known) = self.declared.get(&subject) {
            return known;
        }
        let model = self.model;
        let nonterminal = match &subject {
            Subject::Rule(id) => {
                let rule = &model.rules[*id];
                self.declare(rule.name.clone(), Origin::Rule(*id, rule.value.clone()))
            }
            Subject::List(list) => self.declare(
                model.spell(&Term::Repeat(list.clone().into())),
                Origin::List(model.type_or_unit(&list.item)),
            ),
        };
        self.declared.insert(subject.clone(), nonterminal);
        self.pending
            .push_back((subject, nonterminal, first_use.clone()));
        nonterminal
    }

    pub fn declare(&mut self, name: String, origin: Origin) -> Nonterminal {
        self.nonterminals.push(origin);
        self.builder.nonterminal(name)
    }

    /// Adds a production without precedence.
    pub fn add(
        &mut self,
        left: Nonterminal,
        expansion: Expansion,
        source: &TokenStream,
    ) -> ProductionId {
        self.recipes.push(Recipe {
            value: expansion.recipe(),
            source: source.clone(),
            alternatives: expansion.asides.alternatives,
            restrictions: expansion.asides.restrictions,
            labels: expansion.asides.labels,
            original: self.recipes.next_id(),
            extends_list: matches!(self.nonterminals[left], Origin::List(_))
                && expansion.symbols.first() == Some(&left.into()),
            has_prec: expansion.prec.is_some(),
        });
        self.builder.production(left, expansion.symbols)
    }

    /// Adds a production that is ranked as if `before` stood in front of its symbols.
    pub fn add_ranked(
        &mut self,
        left: Nonterminal,
        expansion: Expansion,
        before: &[Symbol],
        owner: Option<DefinitionId>,
        source: &TokenStream,
    ) {
        let scales = &self.model.scales;
        let ranks = scales.of_production(
            &[before, &expansion.symbols].concat(),
            expansion.prec.as_ref(),
            owner,
        );
        let production = self.add(left, expansion, source);
        for rank in ranks {
            self.builder.rank_production(production, rank);
        }
    }

    fn define_rule(&mut self, id: RuleId, left: Nonterminal) {
        let rule = &self.model.rules[id];
        for alternative in &rule.alternatives {
            for expansion in self.alternative(id, alternative) {
                self.add_ranked(
                    left,
                    expansion,
                    &[],
                    Some(rule.definition),
                    &alternative.source,
                );
            }
        }
    }

    /// `L → item` and `L → L separator item`. With left recursion, the length of a list does not
    /// count towards the nesting limit.
    fn define_list(&mut self, list: &Repeat<Term>, left: Nonterminal, source: &TokenStream) {
        let items = labelled(self.expand(&list.item, source), None);
        let mut longer = vec![Rc::new(vec![Expansion::of_symbol(left, false)])];
        longer.extend(list.separator.iter().map(|term| self.expand(term, source)));
        longer.push(items.clone());
        let new_item =
            |sequence: &Sequence| Some(sequence.values().pop().unwrap_or_else(Value::unit));
        for lists in [vec![items], longer] {
            for expansion in Sequence::finish_all(self.product(&lists, source), &new_item) {
                self.add_ranked(left, expansion, &[], None, source);
            }
        }
    }

    fn alternative(&mut self, rule: RuleId, alternative: &Alternative) -> Vec<Expansion> {
        let mut expansions = match &alternative.build {
            Build::Action(body) => self.with_actions(rule, alternative, body),
            _ => {
                let operands = self.operands(alternative);
                let sequences = self.right_sides(rule, alternative, &operands);
                Sequence::finish_all(sequences, &|sequence| {
                    self.built(rule, alternative, sequence)
                })
            }
        };
        for expansion in &mut expansions {
            // The fields have been filled, and mean nothing to a rule that this one is inlined in.
            expansion.asides.captured.clear();
            expansion.asides.alternatives.push(Stretch {
                alternative: alternative.id,
                symbols: 0..expansion.symbols.len(),
                inner: expansion.asides.alternatives.len(),
            });
            if alternative.prec.is_some() {
                expansion.prec.clone_from(&alternative.prec);
            }
        }
        expansions
    }

    /// The items of an alternative without actions.
    fn operands(&mut self, alternative: &Alternative) -> Vec<Operand> {
        let arguments = match &alternative.build {
            Build::Construct(_, arguments) => &arguments[..],
            _ => &[],
        };
        let operand = |(index, item): (usize, &Item)| {
            // A field's function may fail, and the error then lies at its symbol.
            let may_fail = |argument: &Argument| matches!(argument.input, Input::Item(own, Filling { by: Filler::Function(_), .. }) if own == index);
            let mut expansions = self.expand(item.term()?, &alternative.source);
            for argument in arguments {
                if matches!(argument.input, Input::Item(own, _) if own == index) {
                    expansions = labelled(expansions, Some(field_name(&argument.field)));
                }
            }
            Some(Operand {
                name: item.spell(self.model),
                expansions,
                value: item.value.clone(),
                wants_span: arguments.iter().any(may_fail),
            })
        };
        alternative
            .items
            .iter()
            .enumerate()
            .filter_map(operand)
            .collect()
    }

    /// The value that an alternative without actions gives `sequence`.
    fn built(&self, rule: RuleId, alternative: &Alternative, sequence: &Sequence) -> Option<Value> {
        match &alternative.build {
            Build::Construct(constructor, arguments) => {
                Some(fields::construct(rule, constructor, arguments, sequence))
            }
            Build::Pass(conversion) => {
                let value = Value::of_sequence(sequence.values())?;
                Some(match conversion {
                    Some(conversion) => value.then(Operation::Convert(conversion.clone(), None)),
                    None => value,
                })
            }
            // The values may come from the actions of inline rules, which must still run.
            Build::Discard | Build::Action(_) => {
                let values = sequence.values();
                let types = alternative
                    .items
                    .iter()
                    .filter_map(|item| item.value.clone());
                let is_idle = values.iter().all(|value| matches!(value, Value::Symbol(_)));
                (self.model.rules[rule].value.is_some() || !is_idle)
                    .then_some(Value::Apply(Operation::Discard(types.collect()), values))
            }
        }
    }
}

/// What a syntax tree calls a field, or a binding of `grammar!`: `type` for `mut r#type`.
pub fn field_name(written: &dyn quote::ToTokens) -> Rc<str> {
    let text = written.to_token_stream().to_string();
    text.trim_start_matches("mut ")
        .trim_start_matches("r#")
        .into()
}

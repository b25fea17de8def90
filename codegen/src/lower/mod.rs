//! From linked definitions to a plain grammar, with a recipe for the value of each production.

mod actions;
pub mod expansion;
mod fields;
mod precedence;
pub mod scope;
pub mod term;

use crate::diagnostics::Diagnostics;
use crate::syntax::definition::{Alternative, Build, Element};
use crate::syntax::symbol::Repeat;
use expansion::{Expansion, Sequence, Value};
use parsewright_grammar::{Grammar, GrammarBuilder, Nonterminal, Symbol, Terminal};
use precedence::Scales;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use scope::Scope;
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;
use term::{Instance, Term, Type};

/// Each option doubles the productions of its rule.
const MOST_EXPANSIONS: usize = 1024;
const MOST_NONTERMINALS: usize = 20_000;

pub struct Lowered {
    pub grammar: Grammar,
    pub nonterminals: Vec<Defined>,
    pub productions: Vec<Recipe>,
    /// A function for each action.
    pub functions: TokenStream,
    /// The definitions that the grammar uses.
    pub used: Vec<usize>,
}

/// What is known of a nonterminal besides its productions.
#[derive(Default)]
pub struct Defined {
    pub value: Option<Type>,
    /// The definition, unless it is a list or the part of a rule before an action.
    pub definition: Option<usize>,
    /// For a list, the type of its items.
    pub item: Option<Type>,
}

#[derive(Default)]
pub struct Recipe {
    /// For a production of a list, its new item.
    pub value: Option<Value>,

    /// The rule that it came from.
    pub source: TokenStream,
}

struct Lowering<'a> {
    scope: &'a Scope,
    diagnostics: &'a mut Diagnostics,
    builder: GrammarBuilder,
    nonterminals: Vec<Defined>,
    productions: Vec<Recipe>,
    functions: Vec<TokenStream>,
    /// The nonterminals of rules and lists.
    known: HashMap<Term, Nonterminal>,
    /// Those that have no productions yet, each with the rule that first used it.
    pending: VecDeque<(Term, Nonterminal, TokenStream)>,
    /// The expansions of inline rules; `None` while they are being made.
    inlined: HashMap<Instance, Option<Rc<Vec<Expansion>>>>,
    used: Vec<usize>,
    scales: Scales,
}

pub fn lower(scope: &Scope, diagnostics: &mut Diagnostics) -> Lowered {
    let mut builder = GrammarBuilder::new();
    for variant in 0..scope.lexer.variants.len() {
        builder.terminal(scope.lexer.spelling(variant));
    }
    let mut lowering = Lowering {
        scope,
        diagnostics,
        builder,
        nonterminals: vec![Defined::default()],
        productions: vec![Recipe::default()],
        functions: Vec::new(),
        known: HashMap::new(),
        pending: VecDeque::new(),
        inlined: HashMap::new(),
        used: Vec::new(),
        scales: Scales::default(),
    };
    let name = scope.start().name.to_token_stream();
    let start = lowering.nonterminal(
        Term::Rule(Instance {
            definition: 0,
            arguments: Vec::new(),
        }),
        &name,
    );
    if scope.start().settings.yacc_defaults.is_some() {
        lowering.queue_in_written_order();
    }
    while let Some((term, left, source)) = lowering.pending.pop_front() {
        if lowering.nonterminals.len() > MOST_NONTERMINALS {
            lowering.diagnostics.over(
                source,
                format!("this rule takes the grammar past {MOST_NONTERMINALS} symbols"),
            );
            break;
        }
        match term {
            Term::Rule(instance) => lowering.define_rule(&instance, left),
            Term::Repeat(repeat) => lowering.define_list(&repeat, left, &source),
            _ => unreachable!("other terms are expanded in place"),
        }
    }
    let Lowering {
        mut builder,
        nonterminals,
        productions,
        functions,
        mut used,
        scales,
        ..
    } = lowering;
    used.sort_unstable();
    used.dedup();
    scales.rank(scope, &used, &mut builder, diagnostics);
    Lowered {
        grammar: builder.build(start),
        nonterminals,
        productions,
        functions: functions.into_iter().collect(),
        used,
    }
}

impl Lowering<'_> {
    /// The earlier production wins a reduce/reduce conflict, so it must be the one written earlier,
    /// not the one mentioned earlier. The start symbol stays first.
    fn queue_in_written_order(&mut self) {
        for (index, is_reached) in self.scope.reached().into_iter().enumerate() {
            let definition = self.scope.definition(index);
            let is_plain = definition.parameters.is_empty() && definition.settings.inline.is_none();
            if is_reached && is_plain {
                let instance = Instance {
                    definition: index,
                    arguments: Vec::new(),
                };
                self.nonterminal(Term::Rule(instance), &definition.name.to_token_stream());
            }
        }
    }

    fn nonterminal(&mut self, term: Term, source: &TokenStream) -> Nonterminal {
        if let Some(&known) = self.known.get(&term) {
            return known;
        }
        let definition = if let Term::Rule(instance) = &term {
            Some(instance.definition)
        } else {
            None
        };
        let value = self.scope.type_of(&term);
        let item = match (&term, &value) {
            (Term::Repeat(_), Some(Type::Vec(item))) => Some(Type::clone(item)),
            _ => None,
        };
        let nonterminal = self.declare(
            self.scope.spell(&term),
            Defined {
                value,
                definition,
                item,
            },
        );
        self.known.insert(term.clone(), nonterminal);
        self.pending.push_back((term, nonterminal, source.clone()));
        nonterminal
    }

    fn declare(&mut self, name: String, defined: Defined) -> Nonterminal {
        self.nonterminals.push(defined);
        self.builder.nonterminal(name)
    }

    /// `owner` is the definition whose scale comes first.
    fn add(
        &mut self,
        left: Nonterminal,
        expansion: Expansion,

        owner: Option<usize>,
        source: &TokenStream,
    ) {
        let Expansion {
            symbols,
            value,
            prec,
        } = expansion;
        let production = self.builder.production(left, symbols.clone());
        self.scales.note(production, symbols, prec, owner);
        self.productions.push(Recipe {
            value,
            source: source.clone(),
        });
    }

    fn define_rule(&mut self, instance: &Instance, left: Nonterminal) {
        self.used.push(instance.definition);
        for alternative in &self.scope.definition(instance.definition).alternatives {
            for expansion in self.alternative(instance, alternative).unwrap_or_default() {
                self.add(
                    left,
                    expansion,
                    Some(instance.definition),
                    &alternative.source,
                );
            }
        }
    }

    /// A list is left-recursive, so that its length does not count towards the nesting limit.
    fn define_list(&mut self, repeat: &Repeat<Term>, left: Nonterminal, source: &TokenStream) {
        let item_value =
            |value: Option<Value>| value.unwrap_or_else(|| Value::constant(quote!(())));
        let items = self.expand(&repeat.item, source);
        for item in items.iter().cloned() {
            let value = item_value(item.value);
            self.add(
                left,
                Expansion {
                    value: Some(value),
                    ..item
                },
                None,
                source,
            );
        }
        let mut lists = vec![Rc::new(vec![Expansion {
            symbols: vec![left.into()],
            ..Expansion::default()
        }])];
        lists.extend(
            repeat
                .separator
                .iter()
                .map(|separator| self.expand(separator, source)),
        );
        lists.push(items);
        for sequence in self.product(&lists, source) {
            let value = item_value(sequence.values().pop());
            self.add(left, sequence.with_value(Some(value)), None, source);
        }
    }

    fn alternative(
        &mut self,
        instance: &Instance,
        alternative: &Alternative,
    ) -> Option<Vec<Expansion>> {
        let terms: Vec<Option<Option<Term>>> = (alternative.items.iter())
            .map(|item| match &item.element {
                Element::Symbol(symbol) => self
                    .scope
                    .resolve(symbol, instance, self.diagnostics)
                    .map(Some),
                Element::Action(..) => Some(None),
            })
            .collect();
        let terms: Vec<Option<Term>> = terms.into_iter().collect::<Option<_>>()?;
        let has_mid_rule_action = terms.contains(&None);
        let mut expansions = match &alternative.build {
            Build::Construct(constructor) => {
                let terms: Vec<Term> = terms.into_iter().flatten().collect();
                self.construct(instance, alternative, constructor, &terms)?
            }
            Build::Pass if !has_mid_rule_action => self.pass(
                instance,
                alternative,
                &terms.into_iter().flatten().collect::<Vec<_>>(),
            )?,
            Build::Pass | Build::Action(_) => self.with_actions(instance, alternative, &terms)?,
        };
        if alternative.prec.is_some() {
            expansions
                .iter_mut()
                .for_each(|expansion| expansion.prec = alternative.prec.clone());
        }
        Some(expansions)
    }

    fn sequences(&mut self, terms: &[Term], source: &TokenStream) -> Vec<Sequence> {
        let lists: Vec<_> = terms.iter().map(|term| self.expand(term, source)).collect();
        self.product(&lists, source)
    }

    fn product(&mut self, lists: &[Rc<Vec<Expansion>>], source: &TokenStream) -> Vec<Sequence> {
        Sequence::product(lists, MOST_EXPANSIONS).unwrap_or_else(|| {
            let message = format!(
                "this rule can be written out in more than {MOST_EXPANSIONS} ways\n\
                 help: each option doubles them; move some into a type or a rule of their own"
            );
            self.diagnostics.over(source, message);
            Vec::new()
        })
    }

    /// The ways to write `term` out. `source` is the rule that it stands in.
    fn expand(&mut self, term: &Term, source: &TokenStream) -> Rc<Vec<Expansion>> {
        let value = self.scope.type_of(term);
        let single = |symbol: Symbol| {
            vec![Expansion {
                symbols: vec![symbol],
                value: value.as_ref().map(|_| Value::Slot(0)),
                prec: None,
            }]
        };
        let empty = |code: TokenStream| Expansion {
            value: Some(Value::constant(code)),
            ..Expansion::default()
        };
        Rc::new(match term {
            Term::Token(variant) => single(Terminal::new(variant + 1).into()),
            Term::Error => single(self.builder.error_terminal().into()),
            Term::Rule(instance)
                if self
                    .scope
                    .definition(instance.definition)
                    .settings
                    .inline
                    .is_some() =>
            {
                return self.inline(instance, source);
            }
            Term::Rule(_) => single(self.nonterminal(term.clone(), source).into()),
            Term::Group(alternatives) => {
                let sequences: Vec<_> = alternatives
                    .iter()
                    .flat_map(|terms| self.sequences(terms, source))
                    .collect();
                let expansion = |sequence: Sequence| {
                    let value = Value::of_sequence(sequence.values());
                    sequence.with_value(value)
                };
                sequences.into_iter().map(expansion).collect()
            }
            Term::Optional(inner) => {
                let mut expansions = self.expand(inner, source).to_vec();
                for expansion in &mut expansions {
                    expansion.value = Some(match expansion.value.take() {
                        Some(value) => value.map(|value| quote!(__pw::Some(#value))),
                        None => Value::constant(quote!(true)),
                    });
                }
                expansions.push(empty(quote!(<#value as __pw::Default>::default())));
                expansions
            }
            Term::Repeat(repeat) => {
                let core = Repeat {
                    may_be_empty: false,
                    trailing: false,
                    ..Repeat::clone(repeat)
                };
                let mut expansions = single(
                    self.nonterminal(Term::Repeat(Box::new(core)), source)
                        .into(),
                );
                if let Some(separator) = repeat.separator.as_ref().filter(|_| repeat.trailing) {
                    let lists = [Rc::new(expansions.clone()), self.expand(separator, source)];
                    expansions.extend(
                        self.product(&lists, source)
                            .into_iter()
                            .map(|sequence| sequence.with_value(Some(Value::Slot(0)))),
                    );
                }
                expansions.extend(repeat.may_be_empty.then(|| empty(quote!(<#value>::new()))));
                expansions
            }
        })
    }

    fn inline(&mut self, instance: &Instance, source: &TokenStream) -> Rc<Vec<Expansion>> {
        let definition = self.scope.definition(instance.definition);
        match self.inlined.get(instance) {
            Some(Some(expansions)) => return expansions.clone(),
            Some(None) => {
                let message = format!(
                    "`{0}` is inline, but contains itself\nhelp: remove `inline` from `{0}`",
                    definition.name
                );
                self.diagnostics.over(source, message);
                return Rc::default();
            }
            None => self.inlined.insert(instance.clone(), None),
        };
        self.used.push(instance.definition);
        let expansions = definition
            .alternatives
            .iter()
            .flat_map(|alternative| self.alternative(instance, alternative));
        let expansions: Rc<Vec<Expansion>> = Rc::new(expansions.flatten().collect());
        let has_type = self.scope.type_of(&Term::Rule(instance.clone())).is_some();
        if !has_type && expansions.iter().any(|expansion| expansion.value.is_some()) {
            let message = "an inline rule that runs an action needs a type\nhelp: write `-> ()`";
            self.diagnostics.at(definition.name.span(), message);
        }
        self.inlined
            .insert(instance.clone(), Some(expansions.clone()));
        expansions
    }
}

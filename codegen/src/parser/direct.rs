//! A plan as the body of `Machine::run`.
//!
//! The variables of the generated code: `block` is twice the current state, plus 1 if the lookahead
//! (`kind`, `start`, `end`) has been read; `states[..depth]` are the states below; and `at` is the
//! end of the last token shifted.

use super::doubts::doubts;
use super::look_up::{look_up, select, target};
use super::plan::{Automaton, Block, Choice, Goto, Step};
use super::rows::{Move, Row};
use super::stacks::{Held, Stacks};
use super::top::{Entry, Top};
use crate::quoting::number;
use crate::syntax::settings::Code;
use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::BTreeSet;

/// How freely code may be copied, and the size up to which that is worth its build time. The
/// first two also inline the lexer, and the optimiser's time for that grows faster than the square.
const EFFORTS: [(usize, usize); 4] = [(64, 600), (24, 700), (1, 4000), (0, 9000)];
/// A larger plan is left out of debug builds, which run by table.
const LARGEST_IN_DEBUG: usize = 700;
const MOST_STATES: usize = 900;
/// A state that expects more tokens calls the lexer instead of holding a copy of its first step.
const MOST_FUSED: usize = 24;

/// `Machine::run`, unless the grammar is better served by tables.
pub fn emit(
    grammar: &Grammar,
    rows: &[Row],
    stacks: &Stacks,
    code: Option<Code>,
) -> Option<TokenStream> {
    let forced = matches!(code, Some(Code::Direct | Code::Compact));
    if code == Some(Code::Tables) || rows.len() > MOST_STATES && !forced {
        return None;
    }
    let automaton = Automaton::new(grammar, rows, stacks);
    let efforts = EFFORTS
        .into_iter()
        .filter(|_| code != Some(Code::Compact))
        .chain(forced.then_some((0, usize::MAX)));
    let (plan, fused) = efforts
        .into_iter()
        .find_map(|(copies, steps)| Some((automaton.plan(copies, steps)?, copies > 1)))?;
    let mut writer = Writer {
        grammar,
        rows,
        stacks,
        doubts: doubts(grammar, rows),
        fused,
        variables: 0,
        head: 0,
    };
    let blocks: Vec<_> = plan
        .blocks
        .iter()
        .map(|block| writer.block(block))
        .collect();
    let only_if =
        (plan.steps > LARGEST_IN_DEBUG && !forced).then(|| quote!(#[cfg(not(debug_assertions))]));
    Some(quote! {
        #only_if
        const DIRECT: bool = true;

        #only_if
        fn run(
            &mut self,
            states: &mut [u32],
            registers: &mut __pw::Registers,
            scanner: &mut __pw::Scanner<'src, Self::Token>,
            context: &mut Self::Context,
        ) -> __pw::Result<__pw::Stop, __pw::Error> {
            let bytes = scanner.bytes();
            let room = states.len() - __pw::MARGIN;
            let (mut block, mut depth, mut at) = (registers.block, registers.depth, registers.at);
            let (mut kind, mut start, mut end) = registers.found;
            let stop = 'run: loop {
                match block {
                    #(#blocks)*
                    _ => break 'run __pw::Stop::Stuck,
                }
            };
            (registers.block, registers.depth, registers.at) = (block, depth, at);
            registers.found = (kind, start, end);
            __pw::Ok(stop)
        }
    })
}

struct Writer<'a> {
    grammar: &'a Grammar,
    rows: &'a [Row],
    stacks: &'a Stacks<'a>,
    doubts: Vec<u128>,
    fused: bool,
    variables: usize,
    /// The family whose block is being written.
    head: usize,
}

impl Writer<'_> {
    fn variable(&mut self, name: &str) -> Ident {
        self.variables += 1;
        format_ident!("{name}{}", self.variables)
    }

    fn block(&mut self, block: &Block) -> TokenStream {
        self.head = block.states[0];
        let state = match block.states[..] {
            [state] => Literal::u32_suffixed(state as u32).into_token_stream(),
            _ => quote!(state),
        };
        let top = Top {
            entries: vec![Entry { state, held: None }],
            has_lookahead: block.with_lookahead,
            choices: 0,
        };
        let is_both = block.with_lookahead && block.without_lookahead;
        let body = match &block.step {
            Step::Choose(choice) if is_both => self.choose(&top, choice, Read::IfMissing),
            Step::Choose(choice) if block.with_lookahead => self.choose(&top, choice, Read::Never),
            // The reduction is the same either way, and the next block gets what this one did.
            Step::Reduce(production, gotos) if is_both => {
                self.reduce(&top, *production, gotos, Some(quote!(block % 2)))
            }
            step => self.step(&top, step),
        };
        let parities = [
            block.without_lookahead.then_some(0),
            block.with_lookahead.then_some(1),
        ];
        let ids = block.states.iter().flat_map(|state| {
            parities
                .iter()
                .flatten()
                .map(move |parity| number(2 * state + parity))
        });
        // A block's own loop keeps these apart, so that the next look-up need not wait for `block`.
        let entry = quote!(let (mut state, mut known) = (block / 2, block % 2 == 1););
        quote!(#(#ids)|* => { #entry 'block: loop { #body } })
    }

    /// Statements that never fall through.
    fn step(&mut self, top: &Top, step: &Step) -> TokenStream {
        match step {
            Step::Choose(choice) if choice.reads => {
                let mut top = top.clone();
                let (park, choose) = (
                    top.park(self.stacks),
                    self.choose(&top, choice, Read::Always),
                );
                quote!(#park #choose)
            }
            Step::Choose(choice) => self.choose(top, choice, Read::Never),
            Step::Shift(targets, next) => self.shift(top, targets, next, false),
            Step::Reduce(production, gotos) => self.reduce(top, *production, gotos, None),
            Step::Jump(family) => {
                let (block, leave) = (top.block(), top.leave(self.stacks));
                let (state, known) = (top.state(), top.has_lookahead);
                if *family == self.head {
                    quote!(block = #block; #leave (state, known) = (#state, #known); continue 'block;)
                } else {
                    quote!(block = #block; #leave continue 'run;)
                }
            }
            Step::Accept => {
                let flush = top.flush(self.stacks);
                quote!(#flush break 'run __pw::Stop::Done;)
            }
            Step::Stuck => {
                let stuck = top.stuck();
                quote!(break #stuck;)
            }
        }
    }

    fn scan(&self, states: &[usize]) -> TokenStream {
        // A default reduction is expected on every token that may follow, which are many and rare.
        let shifted = states
            .iter()
            .flat_map(|&state| &self.rows[state].moves)
            .map(|&(terminal, _)| terminal);
        let mut expected: BTreeSet<Terminal> = states
            .iter()
            .flat_map(|&state| &self.rows[state].expected)
            .copied()
            .collect();
        if expected.len() > MOST_FUSED {
            expected = shifted.collect();
        }
        let arguments = quote!(scanner, <Self as __pw::Machine>::state(context));
        if !self.fused || expected.len() > MOST_FUSED {
            return quote!((kind, start, end) = <Self::Token as __pw::Lexicon>::scan_shared(#arguments, at););
        }
        let mask = Literal::u128_unsuffixed(
            expected
                .iter()
                .fold(0, |mask, terminal| mask | 1 << (terminal.index() % 128)),
        );
        quote!((kind, start, end) = <Self::Token as __pw::Lexicon>::scan_expecting::<#mask>(#arguments, bytes, at);)
    }

    fn choose(&mut self, top: &Top, choice: &Choice, read: Read) -> TokenStream {
        let top = &Top {
            has_lookahead: true,
            choices: top.choices + 1,
            ..top.clone()
        };
        // A lookahead that is an error leaves by the mark, unless nothing can have been reduced.
        let is_marked = read != Read::Always
            || choice
                .states
                .iter()
                .any(|&state| matches!(self.rows[state].default, Move::Reduce(_)));
        let doubts = choice
            .states
            .iter()
            .fold(0, |all, &state| all | self.doubts[state]);
        let (scan, guard) = (
            self.scan(&choice.states),
            is_marked.then(|| top.guard(doubts)),
        );
        let reading = match read {
            Read::Always => quote!(#scan #guard),
            Read::IfMissing => quote!(if !known { #scan #guard }),
            Read::Never => quote!(),
        };
        let arms = self.arms(top, choice);
        let can_stick = |(_, step): &(_, Step)| match step {
            Step::Shift(targets, _) => self.stacks.has_value(targets[0].0.into()),
            other => matches!(other, Step::Stuck),
        };
        if read == Read::Never && !choice.arms.iter().any(can_stick) {
            return arms;
        }
        let (stuck, flush, block) = (top.stuck(), top.flush(self.stacks), top.block());
        let unmark = (!is_marked).then(|| quote!(registers.unmark();));
        quote! {
            #stuck: { #reading #arms }
            #unmark
            #flush
            block = #block;
            break 'run __pw::Stop::Stuck;
        }
    }

    fn arms(&mut self, top: &Top, choice: &Choice) -> TokenStream {
        let (mut cases, mut any_plain) = (Vec::new(), false);
        for (index, (terminals, step)) in choice.arms.iter().enumerate() {
            let keys = if choice.table.is_some() {
                vec![index]
            } else {
                terminals.iter().map(|terminal| terminal.index()).collect()
            };
            let keys = keys.into_iter().map(number);
            let pattern = if index + 1 == choice.arms.len() {
                quote!(_)
            } else {
                quote!(#(#keys)|*)
            };
            let body = match step {
                // Tokens that only lead to another block share one copy of the code that leaves.
                Step::Shift(targets, next)
                    if matches!(**next, Step::Jump(family) if family != self.head)
                        && self.is_plain(targets[0].0) =>
                {
                    any_plain = true;
                    target(targets, choice.table.is_some())
                }
                Step::Shift(targets, next) => {
                    self.shift(top, targets, next, choice.table.is_some())
                }
                other => self.step(top, other),
            };
            cases.push(quote!(#pattern => { #body }));
        }
        let (select, on) = match &choice.table {
            Some(table) => (select(top, &choice.states, table), quote!(arm)),
            None => (quote!(), quote!(kind)),
        };
        if !any_plain {
            return quote!(#select match #on { #(#cases)* });
        }
        let mut shifted = Top {
            has_lookahead: false,
            ..top.clone()
        };
        shifted.entries.push(Entry {
            state: quote!(),
            held: None,
        });
        let leave = shifted.leave(self.stacks);
        quote!(#select block = 2 * match #on { #(#cases)* }; at = end; #leave continue 'run;)
    }

    fn is_plain(&self, terminal: Terminal) -> bool {
        !self.stacks.has_value(terminal.into()) && !self.stacks.has_span(terminal.into())
    }

    fn shift(
        &mut self,
        top: &Top,
        targets: &[(Terminal, usize)],
        next: &Step,
        by_table: bool,
    ) -> TokenStream {
        let symbol = Symbol::from(targets[0].0);
        let held = Held {
            value: self
                .stacks
                .has_value(symbol)
                .then(|| self.variable("result")),
            span: self.stacks.has_span(symbol).then(|| self.variable("place")),
        };
        let (terminal, stuck) = (number(targets[0].0.index()), top.stuck());
        let (value, span) = (held.value.iter(), held.span.iter());
        let take = quote! {
            #(let __pw::Some(#value) = <Self::Token as __pw::Payload<#terminal>>::take(scanner, start, end) else { break #stuck };)*
            #(let #span = __pw::Span { start, end };)*
        };
        let (bind, state) = self.bind(
            target(targets, by_table),
            targets.iter().all(|&(_, to)| to == targets[0].1),
        );
        let next = self.step(
            &Top {
                has_lookahead: false,
                ..top.with(state, symbol, held)
            },
            next,
        );
        quote!(#take #bind at = end; #next)
    }

    /// A statement that keeps `state` unless it is constant, and what stands for it afterwards.
    fn bind(&mut self, state: TokenStream, is_constant: bool) -> (TokenStream, TokenStream) {
        if is_constant {
            return (quote!(), state);
        }
        let name = self.variable("state");
        (quote!(let #name = #state;), quote!(#name))
    }

    /// `parity` says whether there is a lookahead, where only the running parser knows.
    fn reduce(
        &mut self,
        top: &Top,
        id: ProductionId,
        gotos: &[Goto],
        parity: Option<TokenStream>,
    ) -> TokenStream {
        if gotos.is_empty() {
            // The states of a family are followed as a set, so some paths cannot be taken.
            return quote!(__pw::present::<()>(__pw::None); break 'run __pw::Stop::Stuck;);
        }
        let production = self.grammar.production(id);
        let (length, left) = (production.right().len(), Symbol::from(production.left()));
        let mut below = top.clone();
        let known = below
            .entries
            .split_off(top.entries.len().saturating_sub(length));
        let popped = length - known.len();
        let known = known
            .into_iter()
            .map(|entry| entry.held.map(|(_, held)| held).unwrap_or_default());
        let held: Vec<Held> = std::iter::repeat_n(Held::default(), popped)
            .chain(known)
            .collect();
        self.variables += 1;
        let (code, result) = self.stacks.reduce(id, &held, self.variables);
        let pop = (popped > 0).then(|| number(popped)).into_iter();
        let code = quote!(#code #(depth -= #pop;)*);
        let uncovered = below.entries.last().map_or_else(
            || quote!(*__pw::state(states, depth - 1)),
            |entry| entry.state.clone(),
        );
        if parity.is_some()
            || gotos.len() > 1 && gotos.iter().all(|goto| matches!(goto.then, Step::Jump(_)))
        {
            let leave = below.with(quote!(), left, result).leave(self.stacks);
            let parity = parity
                .unwrap_or_else(|| number(usize::from(top.has_lookahead)).into_token_stream());
            let target = look_up(
                &uncovered,
                gotos.iter().flat_map(|goto| &goto.edges).copied(),
            );
            return quote!(#code block = #parity + 2 * #target; #leave continue 'run;);
        }
        let mut arms = gotos
            .iter()
            .enumerate()
            .map(|(index, Goto { edges, then })| {
                let (bind, state) = self.bind(
                    look_up(&uncovered, edges.iter().copied()),
                    edges.iter().all(|&(_, to)| to == edges[0].1),
                );
                let body = self.step(&below.with(state, left, result.clone()), then);
                let from = edges.iter().map(|&(from, _)| number(from));
                (
                    if index + 1 == gotos.len() {
                        quote!(_)
                    } else {
                        quote!(#(#from)|*)
                    },
                    quote!(#bind #body),
                )
            });
        if gotos.len() == 1 {
            let body = arms.next().map(|(_, body)| body);
            return quote!(#code #body);
        }
        let arms = arms.map(|(pattern, body)| quote!(#pattern => { #body }));
        quote!(#code match #uncovered { #(#arms)* })
    }
}

/// When a choice reads its lookahead.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Read {
    Always,
    IfMissing,
    Never,
}

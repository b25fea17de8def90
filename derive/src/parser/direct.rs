//! A plan as the body of `Machine::run`.
//!
//! The variables of the generated code: `block` is twice the current state, plus 1 if the lookahead
//! (`kind`, `start`, `end`) has been read; `states[..depth]` are the states below; and `at` is the
//! end of the last token shifted.

use super::plan::{self, Block, Goto, Step};
use super::rows::{Move, Row};
use super::stacks::{Held, Stacks};
use crate::quoting::number;
use crate::syntax::settings::Code;
use parsewright_grammar::{Grammar, ProductionId, Terminal};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// How freely code may be copied, and the size up to which that is worth its build time.
const EFFORTS: [(usize, usize); 4] = [(64, 1500), (24, 2500), (1, 4000), (0, 9000)];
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
    let efforts = EFFORTS
        .into_iter()
        .filter(|_| code != Some(Code::Compact))
        .chain(forced.then_some((0, usize::MAX)));
    let (plan, fused) = efforts.into_iter().find_map(|(copies, steps)| {
        Some((plan::plan(grammar, rows, copies, steps)?, copies > 1))
    })?;
    let mut writer = Writer {
        grammar,
        rows,
        stacks,
        fused,
        variables: 0,
        head: 0,
    };
    let blocks: Vec<_> = plan
        .blocks
        .iter()
        .map(|(&state, block)| writer.block(state, block))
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

/// A symbol on the part of the stack that a block knows.
#[derive(Clone)]
struct Entry {
    /// The state after it.
    state: usize,
    held: Held,
}

/// The known top of the stack. None of its states is in the buffer yet.
#[derive(Clone)]
struct Top {
    entries: Vec<Entry>,
    has_lookahead: bool,
    /// How many choices enclose this code.
    choices: usize,
}

struct Writer<'a> {
    grammar: &'a Grammar,
    rows: &'a [Row],
    stacks: &'a Stacks<'a>,
    fused: bool,
    variables: usize,
    /// The block that a jump can reach by continuing the innermost loop.
    head: usize,
}

impl Top {
    fn state(&self) -> usize {
        self.entries[self.entries.len() - 1].state
    }

    fn block(&self) -> usize {
        2 * self.state() + usize::from(self.has_lookahead)
    }

    /// The label of a choice, which is left when its lookahead is an error.
    fn stuck(choice: usize) -> syn::Lifetime {
        syn::Lifetime::new(&format!("'stuck{choice}"), proc_macro2::Span::call_site())
    }

    fn with(&self, state: usize, held: Held) -> Self {
        let mut longer = self.clone();
        longer.entries.push(Entry { state, held });
        longer
    }
}

impl Writer<'_> {
    fn block(&mut self, state: usize, block: &Block) -> TokenStream {
        let top = Top {
            entries: vec![Entry {
                state,
                held: Held::default(),
            }],
            has_lookahead: block.with_lookahead,
            choices: 0,
        };
        let (without, with) = (number(2 * state), number(2 * state + 1));
        let is_both = block.with_lookahead && block.without_lookahead;
        self.head = top.block() - usize::from(is_both);
        let body = match &block.step {
            Step::Choose {
                arms, otherwise, ..
            } if is_both => {
                let (read, guard) = (self.read(state), self.guard(&top));
                self.choose(
                    &top,
                    quote!(if block == #without { #read #guard }),
                    true,
                    arms,
                    otherwise,
                )
            }
            Step::Choose {
                arms, otherwise, ..
            } if block.with_lookahead => self.choose(&top, quote!(), true, arms, otherwise),
            // The reduction is the same either way, and the next block gets what this one did.
            Step::Reduce(production, gotos) if is_both => {
                self.reduce(&top, *production, gotos, Some(quote!(block % 2)))
            }
            step => self.step(&top, step),
        };
        let pattern = [
            (block.without_lookahead, without),
            (block.with_lookahead, with),
        ]
        .into_iter()
        .filter(|(used, _)| *used)
        .map(|(_, id)| id);
        quote!(#(#pattern)|* => 'block: loop { #body },)
    }

    /// Statements that never fall through.
    fn step(&mut self, top: &Top, step: &Step) -> TokenStream {
        match step {
            Step::Choose {
                known: true,
                arms,
                otherwise,
            } => self.choose(top, quote!(), true, arms, otherwise),
            Step::Choose {
                known: false,
                arms,
                otherwise,
            } => {
                let row = &self.rows[top.state()];
                let may_reduce = matches!(row.default, Move::Reduce(_));
                let (read, guard) = (self.read(top.state()), may_reduce.then(|| self.guard(top)));
                self.choose(top, quote!(#read #guard), may_reduce, arms, otherwise)
            }
            Step::Shift(terminal, target, next) => self.shift(top, *terminal, *target, next),
            Step::Reduce(production, gotos) => self.reduce(top, *production, gotos, None),
            Step::Jump => {
                let (flush, block) = (self.flush(top), number(top.block()));
                let leave = if top.block() == self.head {
                    quote!(continue 'block)
                } else {
                    quote!(continue 'run)
                };
                let check = room_check(top);
                quote!(#flush block = #block; #check #leave;)
            }
            Step::Accept => {
                let flush = self.flush(top);
                quote!(#flush break 'run __pw::Stop::Done;)
            }
            Step::Stuck => {
                let stuck = Top::stuck(top.choices);
                quote!(break #stuck;)
            }
        }
    }

    fn read(&self, state: usize) -> TokenStream {
        let expected = &self.rows[state].expected;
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

    fn guard(&self, top: &Top) -> TokenStream {
        let above = top
            .entries
            .iter()
            .map(|entry| Literal::u32_suffixed(entry.state as u32));
        let stuck = Top::stuck(top.choices + 1);
        quote!(if !registers.guard(&__TABLES, states, depth, const { &[#(#above),*].as_slice() }, kind) { break #stuck; })
    }

    /// `is_marked` tells whether the registers' mark belongs to this lookahead.
    fn choose(
        &mut self,
        top: &Top,
        read: TokenStream,
        is_marked: bool,
        arms: &[(Vec<Terminal>, Step)],
        otherwise: &Step,
    ) -> TokenStream {
        let top = &Top {
            has_lookahead: true,
            choices: top.choices + 1,
            ..top.clone()
        };
        let stuck = Top::stuck(top.choices);
        // Tokens that only lead to another block share one copy of the code that leaves this one.
        let plain_target = |step: &Step| match step {
            Step::Shift(terminal, target, next)
                if matches!(**next, Step::Jump) && 2 * target != self.head =>
            {
                (self.stacks.of((*terminal).into()).is_none()
                    && !self.stacks.has_span((*terminal).into()))
                .then_some(*target)
            }
            _ => None,
        };
        let plain: Vec<Option<usize>> = arms.iter().map(|(_, step)| plain_target(step)).collect();
        let mut cases = Vec::new();
        for ((terminals, step), target) in arms.iter().zip(&plain) {
            let terminals = terminals.iter().map(|terminal| number(terminal.index()));
            let body = match target {
                Some(target) => quote::ToTokens::into_token_stream(number(2 * target)),
                None => self.step(top, step),
            };
            cases.push(quote!(#(#terminals)|* => { #body }));
        }
        let can_stick = |step: &Step| match step {
            Step::Shift(terminal, ..) => self.stacks.of((*terminal).into()).is_some(),
            other => matches!(other, Step::Stuck),
        };
        let can_stick = !read.is_empty()
            || can_stick(otherwise)
            || arms.iter().any(|(_, step)| can_stick(step));
        let otherwise = self.step(top, otherwise);
        let mut choice = quote!(match kind { #(#cases)* _ => { #otherwise } });
        if plain.iter().any(Option::is_some) {
            let shifted = Top {
                has_lookahead: false,
                ..top.with(0, Held::default())
            };
            let (flush, check) = (self.flush(&shifted), room_check(&shifted));
            choice = quote!(block = #choice; at = end; #flush #check continue 'run;);
        }
        if !can_stick {
            return choice;
        }
        let (flush, block) = (self.flush(top), number(top.block()));
        let unmark = (!is_marked).then(|| quote!(registers.unmark();));
        quote! {
            #stuck: { #read #choice }
            #unmark
            #flush
            block = #block;
            break 'run __pw::Stop::Stuck;
        }
    }

    fn shift(&mut self, top: &Top, terminal: Terminal, target: usize, next: &Step) -> TokenStream {
        self.variables += 1;
        let held = Held {
            value: self
                .stacks
                .of(terminal.into())
                .map(|_| format_ident!("result{}", self.variables)),
            span: self
                .stacks
                .has_span(terminal.into())
                .then(|| format_ident!("place{}", self.variables)),
        };
        let (terminal, stuck) = (number(terminal.index()), Top::stuck(top.choices));
        let (value, span) = (held.value.iter(), held.span.iter());
        let take = quote! {
            #(let __pw::Some(#value) = <Self::Token as __pw::Payload<#terminal>>::take(scanner, start, end) else { break #stuck };)*
            #(let #span = __pw::Span { start, end };)*
        };
        let next = self.step(
            &Top {
                has_lookahead: false,
                ..top.with(target, held)
            },
            next,
        );
        quote!(#take at = end; #next)
    }

    /// `parity` says whether there is a lookahead, where only the running parser knows.
    fn reduce(
        &mut self,
        top: &Top,
        id: ProductionId,
        gotos: &[Goto],
        parity: Option<TokenStream>,
    ) -> TokenStream {
        let length = self.grammar.production(id).right().len();
        let mut below = top.clone();
        let known = below
            .entries
            .split_off(top.entries.len().saturating_sub(length));
        let popped = length - known.len();
        let held: Vec<Held> = std::iter::repeat_n(Held::default(), popped)
            .chain(known.into_iter().map(|entry| entry.held))
            .collect();
        self.variables += 1;
        let (code, result) = self.stacks.reduce(id, &held, self.variables);
        let pop = (popped > 0).then(|| number(popped)).into_iter();
        let code = quote!(#code #(depth -= #pop;)*);
        let Some((last, others)) = gotos.split_last() else {
            return quote!(break 'run __pw::Stop::Stuck;);
        };
        let only_jumps = gotos.iter().all(|goto| matches!(goto.then, Step::Jump));
        let patterns = others.iter().map(|goto| {
            let from = goto.from.iter().map(|&state| number(state));
            quote!(#(#from)|*)
        });
        let dispatch = |arms: Vec<TokenStream>, last: TokenStream| {
            if others.is_empty() {
                last
            } else {
                quote!(match states[depth - 1] { #(#patterns => { #arms })* _ => { #last } })
            }
        };
        if only_jumps && (!others.is_empty() || parity.is_some()) {
            let after = below.with(last.to, result);
            let (flush, check) = (self.flush(&after), room_check(&after));
            let parity = parity.unwrap_or_else(|| {
                quote::ToTokens::into_token_stream(number(usize::from(top.has_lookahead)))
            });
            let target = |goto: &Goto| quote::ToTokens::into_token_stream(number(2 * goto.to));
            let target = dispatch(others.iter().map(target).collect(), target(last));
            return quote!(#code block = #parity + #target; #flush #check continue 'run;);
        }
        let mut arm = |goto: &Goto| self.step(&below.with(goto.to, result.clone()), &goto.then);
        let rest = dispatch(others.iter().map(&mut arm).collect(), arm(last));
        quote!(#code #rest)
    }

    /// Writes the states below the current one to the buffer, and all values to their stacks.
    fn flush(&self, top: &Top) -> TokenStream {
        let mut code = TokenStream::new();
        let written = top.entries.len() - 1;
        for (index, entry) in top.entries.iter().enumerate() {
            if let Some(symbol) = self.rows[entry.state].symbol {
                code.extend(self.stacks.push(symbol, &entry.held));
            }
            let (offset, state) = (number(index), number(entry.state));
            code.extend((index < written).then(|| match top.has_lookahead {
                true => quote!(registers.overwrite(states, depth + #offset, #state, start);),
                false => quote!(states[depth + #offset] = #state;),
            }));
        }
        let written = (written > 0).then(|| number(written)).into_iter();
        quote!(#code #(depth += #written;)*)
    }
}

/// After a flush that made the stack grow.
fn room_check(top: &Top) -> Option<TokenStream> {
    (top.entries.len() > 1).then(|| {
        quote!(if depth > room {
            break 'run __pw::Stop::Full;
        })
    })
}

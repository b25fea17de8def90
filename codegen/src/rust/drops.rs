//! What a parser needs in order to drop its values flat.

use super::conversions::{call, convert};
use super::values::{self, Evaluation};
use super::{lifetimes, stacks};
use crate::Parser;
use crate::model::{Filler, RuleId, Term, Type};
use crate::plan::{Blank, Construction, Node, Shape, StandIn};
use crate::productions::Operation;
use crate::quoting::number;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

impl ToTokens for Shape {
    /// An expression, whose type is the shape.
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Leaf => quote!(__pw::Leaf),
            // rustc checks and evaluates each constant argument by itself, so the common case has none.
            Self::Node(None) => quote!(__Node),
            Self::Node(Some(rule)) => {
                let number = number(rule.index());
                quote!(__Instance::<#number>)
            }
            Self::Tuple(members) => quote!((#(#members,)*)),
            Self::Items(item) => quote!(__pw::Items(#item)),
            Self::Guess(written, shape) => quote!(__pw::Probe::<#written, _>::new(#shape).shape()),
        });
    }
}

/// The shape of `value`, unless Rust's own drop will do for it.
pub fn deep_shape(parser: &Parser, value: &Type) -> Option<Shape> {
    Some(parser.drops.shape(value)).filter(|shape| !shape.is_leaf())
}

pub fn items(parser: &Parser) -> Option<TokenStream> {
    let drops = &parser.drops;
    let nodes = drops.nodes.iter().map(|planned| node(parser, planned));
    let stand_ins = drops
        .stand_ins
        .iter()
        .map(|planned| stand_in(parser, planned));
    let stacks = parser
        .storage
        .stacks
        .iter_enumerated()
        .filter_map(|(id, stack)| {
            let (field, shape) = (stacks::field(id), deep_shape(parser, &stack.element)?);
            Some(quote!(__pw::drop_stack(&mut self.#field, #shape);))
        });
    let lifetimes = lifetimes(parser);
    (!drops.nodes.is_empty()).then(|| {
        quote! {
            use __pw::NoDrop as _;
            struct __Node;
            impl __pw::Branch for __Node {}
            struct __Instance<const __RULE: usize>;
            impl<const __RULE: usize> __pw::Branch for __Instance<__RULE> {}
            #(#nodes)*
            #(#stand_ins)*

            impl<#lifetimes, __T, __C, __O> __pw::Drop for GeneratedByParsewright<#lifetimes, __T, __C, __O> {
                #[inline]
                fn drop(&mut self) {
                    #(#stacks)*
                }
            }
        }
    })
}

/// `Machine::drop_output`, unless the default will do.
pub fn drop_output(parser: &Parser) -> Option<TokenStream> {
    let shape = deep_shape(parser, parser.model.rules[RuleId::START].value.as_ref()?)?;
    Some(quote! {
        #[inline]
        fn drop_output(__output: Self::Output) {
            __pw::drop_flat(__output, #shape);
        }
    })
}

/// The implementation of `Tree`. It tries the accessor of each variant that has links.
fn node(parser: &Parser, node: &Node) -> TokenStream {
    let this = parser.model.type_or_unit(&Term::Rule(node.rule));
    let variants = node.variants.iter().map(|(constructor, shapes)| {
        let names: Vec<Ident> = (0..shapes.len())
            .map(|index| format_ident!("__field{index}"))
            .collect();
        let visits = names.iter().zip(shapes).map(|(name, shape)| match shape {
            Shape::Leaf => quote!(__visitor.leaf(#name);),
            _ => quote!(__visitor.field(__pw::Probe::of(#name, #shape).shape(), #name);),
        });
        let accessor = &constructor.accessor;
        quote! {
            let __this = match Self::#accessor(__this) {
                __pw::Ok((#(#names,)*)) => { #(#visits)* return; }
                __pw::Err(__other) => __other,
            };
        }
    });
    let (lifetimes, shape) = (lifetimes(parser), Shape::of_node(&parser.model, node.rule));
    let has_stand_in = parser
        .drops
        .stand_ins
        .iter()
        .any(|stand_in| stand_in.rule == node.rule);
    let stand_in = has_stand_in.then(|| stand_in_name(node.rule)).into_iter();
    quote! {
        impl<#lifetimes> __pw::Tree<#shape> for #this {
            const HAS_DROP: bool = <__pw::DropProbe<Self>>::IMPLEMENTS_DROP;

            #[inline]
            fn visit<'__a, '__p>(&'__a mut self, __visitor: &mut impl __pw::Visitor<'__a, '__p>) where Self: '__p {
                let __this = self;
                #(#variants)*
                __visitor.leaf(__this);
            }

            #(#[inline] fn stand_in() -> __pw::Option<Self> { #stand_in() })*
        }
    }
}

fn stand_in_name(rule: RuleId) -> Ident {
    format_ident!("__stand_in_{}", rule.index())
}

fn stand_in(parser: &Parser, stand_in: &StandIn) -> TokenStream {
    let (model, name) = (&parser.model, stand_in_name(stand_in.rule));
    let (this, definition) = (
        model.type_or_unit(&Term::Rule(stand_in.rule)),
        model.rules[stand_in.rule].definition,
    );
    let lifetimes = lifetimes(parser);
    let ways = stand_in.ways.iter().map(|way| match way {
        Construction::Unit(variant) => {
            let path = model.scope.path(definition);
            quote!(#path::#variant {})
        }
        Construction::Construct(constructor, arguments) => {
            let arguments = arguments.iter().map(|planned| blank(parser, planned));
            let construct = Operation::Construct(stand_in.rule, constructor.clone());
            values::apply(parser, &construct, &arguments.collect::<Vec<_>>())
        }
    });
    // A `?` in the last way may leave the function. In any other it must leave only a closure.
    let mut ways: Vec<TokenStream> = ways.collect();
    let last = ways.pop();
    quote! {
        #[inline]
        fn #name<#lifetimes>() -> __pw::Option<#this> {
            #(if let __made @ __pw::Some(_) = (|| __pw::Some(#ways))() { return __made; })*
            __pw::Some(#last)
        }
    }
}

/// An expression that returns `None` if the value cannot be made.
fn blank(parser: &Parser, planned: &Blank) -> TokenStream {
    match planned {
        Blank::Span => quote!(__pw::Span::new(0, 0)),
        Blank::Empty(term) => {
            let value = parser.model.type_or_unit(term);
            quote!(<#value as __pw::Default>::default())
        }
        Blank::Missing(terminal) => {
            let terminal = number(terminal.index());
            quote!(<__Token<'src> as __pw::Payload<'src, #terminal>>::missing()?)
        }
        Blank::Default(term) => {
            let value = parser.model.type_or_unit(term);
            quote!(__pw::Probe::<#value, _>::new(()).default_value()?)
        }
        Blank::StandIn(rule) => {
            let name = stand_in_name(*rule);
            quote!(#name()?)
        }
        Blank::Unfilled(value) => Evaluation::new(parser, &[], None, None).expression(value),
        Blank::Filled(slot, inner, filling) => {
            let (value, place) = (blank(parser, inner), |value| {
                values::in_slot(parser, slot, value)
            });
            match &filling.by {
                Filler::Conversion(conversion) => convert(conversion, &value, &place),
                Filler::Function(function) => {
                    let result = call(function, &value, &place);
                    quote!(__pw::Result::ok(#result)?)
                }
            }
        }
        Blank::Tuple(members) => {
            let members = members.iter().map(|member| blank(parser, member));
            quote!((#(#members),*))
        }
    }
}

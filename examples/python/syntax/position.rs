//! What may stand where. Some positions take less than an `Expr`, and some take more: `*a`, `a := b`,
//! `a, b`, `a:b` or `yield`. Each of these rules gives an `Expr`, so the tree has one type for all.

use parsewright::grammar;

grammar! {
    /// What follows `or`, `and` and `not`, and the `in` and `if` of a comprehension.
    #[grammar(inline)]
    pub Disjunction -> Expr<'src> { without(Expr, Kind::Lambda, Kind::Conditional) }

    /// What follows any other operator: `a + not b` is an error.
    #[grammar(inline)]
    pub Operand -> Expr<'src> { without(Disjunction, Kind::Or, Kind::And, Kind::Not, Kind::Compare) }

    /// An atom, with its attributes, calls and subscripts.
    #[grammar(inline)]
    pub Primary -> Expr<'src> { without(Operand, Kind::Binary, Kind::Unary, Kind::Await) }

    /// A condition, or a positional argument.
    #[grammar(display = "an expression")]
    pub Named -> Expr<'src> { Expr, Binding }

    /// An element between brackets.
    #[grammar(display = "an expression")]
    pub Item -> Expr<'src> { Expr, Binding, Starred<Operand> }

    /// What follows `return`, and the `in` of a loop.
    #[grammar(display = "an expression")]
    pub Exprs -> Expr<'src> { Expr, Starred<Operand>, Tuple<(Expr | Starred<Operand>)> }

    /// A statement of its own, or the right side of an assignment.
    #[grammar(inline)]
    pub Value -> Expr<'src> { Exprs, Yielding }

    pub Index -> Expr<'src> {
        "[" (Named | Slice | Tuple<Axis>) "]",
        // `a[*b]` means `a[*b,]`.
        "[" only:Starred<Expr> "]" => Expr { span: only.span, kind: Kind::Tuple(vec![only]) },
    }

    #[grammar(display = "an expression")]
    pub Axis -> Expr<'src> { Expr, Binding, Slice, Starred<Expr> }

    pub Slice -> Expr<'src> {
        lower:Expr? ":" upper:Expr? step:(":" Expr?)? => {
            let [lower, upper, step] = [lower, upper, step.flatten()].map(|bound| bound.map(Box::new));
            Expr { kind: Kind::Slice { lower, upper, step }, span }
        }
    }

    pub Binding -> Expr<'src> {
        name:Name@place ":=" value:Expr => {
            Expr { kind: Kind::Walrus(Identifier(name, place).into(), value.into()), span }
        }
    }

    pub Starred<X> -> Expr<'src> {
        "*" value:X => Expr { kind: Kind::Starred(value.into()), span },
    }

    pub Yielding -> Expr<'src> {
        "yield" value:Exprs? => Expr { kind: Kind::Yield(value.map(Box::new)), span },
        "yield" "from" source:Expr => Expr { kind: Kind::YieldFrom(source.into()), span },
    }

    /// A tuple without parentheses.
    pub Tuple<X> -> Expr<'src> {
        items:Commas<X> => Expr { kind: Kind::Tuple(items), span },
    }

    /// A list with at least one comma: `a,` or `a, b`, but not `a`.
    pub Commas<X> -> Vec<X> {
        mut items:(X ",")+ last:X? => { items.extend(last); items }
    }
}

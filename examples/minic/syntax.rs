//! Mini-C's tokens and rules. No tree is built: each action checks types and emits quadruples.
//!
//! Branches are translated by backpatching (Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition,
//! section 6.7). A statement's value is the list of its jumps to whatever comes next.

use crate::quadruple::{Jumps, Op, Operand, merge};
use crate::translator::{Branches, Name, Place, Translator, Value};
use crate::types::Type;

parsewright::lexer! {
    #[derive(Debug)]
    pub enum Token<'src> {
        _ = regex(r"\s+"),
        _ = regex(r"//[^\n]*"),
        #[token(push = Comment)] _ = "/*",
        mode Comment {
            #[token(pop)] _ = "*/",
            _ = regex(r"[^*]+|\*"),
        }

        Int = "int", Float = "float", Struct = "struct", If = "if", Else = "else", Return = "return",
        Plus = "+", Minus = "-", Star = "*", Slash = "/", Equal = "==", Assign = "=",
        Open = "(", Close = ")", OpenBrace = "{", CloseBrace = "}",
        OpenBracket = "[", CloseBracket = "]", Semicolon = ";", Comma = ",", Dot = ".",

        #[token(display = "a name")]
        Identifier(&'src str) = regex("[A-Za-z_][A-Za-z0-9_]*"),
        #[token(display = "an integer")]
        Integer(i32) = regex("[0-9]+"),
        #[token(display = "a float")]
        Real(f32) = regex(r"[0-9]+\.[0-9]+"),
    }
}

parsewright::grammar! {
    #[grammar(tokens = Token, context = Translator<'src>)]
    pub Program { (Variable | Function)* }

    Variable { (ty, name):Typed ";" => { context.declare(ty, name); } }

    Function {
        (result, name):Typed "(" parameters:list(Typed, ",") ")"
        { context.begin_function(&result, name, &parameters) }
        Body => context.end_function()
    }

    Typed -> (Type<'src>, Name<'src>) { TypeName Word }
    Word -> Name<'src> { text:Identifier => Name { text, span } }

    TypeName -> Type<'src> {
        "int" => Type::Int,
        "float" => Type::Float,
        element:TypeName "*" => Type::Array(element.into()),
        "struct" "{" fields:(Typed ";")* "}" => context.structure(fields),
    }

    Body { "{" Variable* Statements "}" }

    Statements {
        (),
        Statements next:Statement ";" => context.code.land(next),
    }

    // `else` ranks above an `if` that has none yet, so it goes to the nearest.
    #[grammar(nonassoc(NoElse), nonassoc("else"))]
    Statement -> Jumps {
        #[prec(NoElse)]
        falses:IfHead then:Statement => merge(falses, then),

        mut falses:IfHead then:Statement "else"
        skip:{
            let skip = context.code.jump(Op::Jump, Operand::None, Operand::None);
            context.code.land(std::mem::take(&mut falses));
            skip
        } -> Jumps
        otherwise:Statement => merge(merge(then, skip), otherwise),

        place:Target "=" value:Expression => { context.assign(place, value); Jumps::new() }
        "return" value:Expression => { context.leave(value); Jumps::new() }
        { context.open_scope() } Body => { context.close_scope(); Jumps::new() }
    }

    // The true list lands here, and the false list is passed on.
    IfHead -> Jumps {
        "if" "(" condition:Condition ")" => { context.code.land(condition.trues); condition.falses }
    }

    Condition -> Branches {
        Equality,
        value:Sum => context.test(value),
    }

    Equality -> Branches { left:Sum "==" right:Expression => context.compare(left, right) }

    Target -> Place<'src> {
        name:Word => Place::Variable(context.variable(name)),
        array:Target "[" index:Expression "]" => { let array = context.read(array); context.element(array, index, span) }
        record:Target "." name:Word => { let record = context.read(record); context.field(record, name) }
    }

    Expression -> Value<'src> {
        branches:Equality => context.truth(branches, span),
        Sum,
    }

    #[grammar(left("+", "-"), left("*", "/"), right(Negate), left("[", "."))]
    Sum -> Value<'src> {
        left:Sum op:Operator right:Sum => context.arithmetic(op, left, right),
        #[prec(Negate)]
        "-" value:Sum => context.negate(value, span),
        array:Sum "[" index:Expression "]" => { let place = context.element(array, index, span); context.read(place) }
        record:Sum "." name:Word => { let place = context.field(record, name); context.read(place) }
        name:Word "(" arguments:list(Expression, ",") ")" => context.call(name, arguments, span),
        "(" inner:Expression ")" => Value { span, ..inner },
        name:Word => context.variable(name),
        number:Integer => Value { operand: Operand::Int(number), span },
        number:Real => Value { operand: Operand::Float(number), span },
    }

    #[grammar(inline)]
    Operator -> Op { "+" => Op::Add, "-" => Op::Subtract, "*" => Op::Multiply, "/" => Op::Divide }
}

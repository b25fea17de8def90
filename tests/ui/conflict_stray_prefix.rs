parsewright::lexer! {
    enum Token { Or = "or", And = "and", Equal = "==", Plus = "+", Star = "*", Not = "!", One = "1" }
}

parsewright::grammar! {
    #[grammar(tokens = Token)]
    Either { Either "or" Both, Both }
    Both { Both "and" Equation, Equation }
    Equation { Equation "==" Sum, Sum }
    Sum { Sum "+" Product, Product }
    Product { Product "*" Atom, Atom }
    Atom { "1", "!" Either }
}

fn main() {}

//! Mini-C's types. Two structs are the same type if they have the same fields in the same order.

use std::fmt::{self, Display};
use std::rc::Rc;

#[derive(Clone, Default, PartialEq)]
pub enum Type<'src> {
    Int,
    Float,
    Array(Rc<Self>),
    Struct(Rc<[(&'src str, Self)]>),
    /// The type of a faulty expression. It suits every use, so one fault gives one error.
    #[default]
    Unknown,
}

impl Display for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Int => f.write_str("int"),
            Self::Float => f.write_str("float"),
            Self::Array(element) => write!(f, "{element}*"),
            Self::Struct(fields) => {
                f.write_str("struct {")?;
                fields
                    .iter()
                    .try_for_each(|(name, ty)| write!(f, " {ty} {name};"))?;
                f.write_str(" }")
            }
            Self::Unknown => f.write_str("?"),
        }
    }
}

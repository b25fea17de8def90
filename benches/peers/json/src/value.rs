//! The tree of `examples/json`.

#[derive(Debug)]
pub enum Value<'src> {
    Null,
    Boolean(Boolean),
    Number(f64),
    String(&'src str),
    Array(Vec<Value<'src>>),
    Object(Vec<(&'src str, Value<'src>)>),
}

#[derive(Debug)]
pub enum Boolean {
    True,
    False,
}

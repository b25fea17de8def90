//! The values of literals.

use crate::syntax::*;
use parsewright::Grammar;

fn expression(text: &str) -> Kind<'_> {
    let mut module = Module::parse(text).unwrap_or_else(|error| panic!("{}", error.render(text)));
    if let Some(Statement::Line(line)) = module.0.pop()
        && let SimpleKind::Expr(expr) = line.first.kind
    {
        return expr.kind;
    }
    panic!("{text} is no expression");
}

fn constant(text: &str) -> Constant<'_> {
    match expression(text) {
        Kind::Constant(constant) => constant,
        other => panic!("{other:?} is no constant"),
    }
}

#[test]
fn numbers() {
    for text in ["2_55", "0XfF", "0o_377", "0b1111_1111"] {
        assert_eq!(constant(text), Constant::Real(Number::Integer(255)));
    }
    let large = Number::Large(Box::new((1u128 << 64).into()));
    assert_eq!(constant("18446744073709551616"), Constant::Real(large));
    assert_eq!(constant("01_0.e-1"), Constant::Real(Number::Float(1.0)));
    assert_eq!(constant(".5J"), Constant::Imaginary(0.5));
}

#[test]
fn strings() {
    for (text, value) in [
        (r"'\x41\101\u00e9\U0001F40D\N{em dash}\N{LF}'", "AAé🐍—\n"),
        (r"'\0\18\q\'\\n\ud800'", "\0\x018\\q'\\n\u{fffd}"),
        (r#"r'\n\'' U"\t" """a"b""""#, "\\n\\'\ta\"b"),
        ("'''a\r\nb\\\r\nc\rd'''", "a\nbc\nd"),
    ] {
        assert_eq!(constant(text), Constant::Str(value.into()));
    }
    let bytes = b"\xff\xff\\u0041\\N\\n";
    assert_eq!(
        constant(r"b'\xff\777\u0041\N' Rb'\n'"),
        Constant::Bytes(bytes.into())
    );
}

#[test]
fn fstrings() {
    fn show(parts: &[Part]) -> String {
        let each = parts.iter().map(|part| match part {
            Part::Text(text, _) => text.to_string(),
            Part::Field(field) => {
                let format = field.format.as_ref().map(|format| show(&format.0));
                let echo = if field.echo { "=" } else { "" };
                format!(
                    "<{echo}{}{}>",
                    String::from_iter(field.conversion),
                    format.unwrap_or_default()
                )
            }
        });
        each.collect()
    }
    for (text, shown) in [
        (r"f'{{{a}}}\N{EM DASH}\{b=!r}'", "{<>}—\\<=r>"),
        (r"rf'\N{a}\n{b:\t}'", "\\N<>\\n<\\t>"),
        (r"f'{a:=\t{b}x}{(c:=1)}{d!=e}'", "<=\t<>x><><>"),
        ("f'''''{'a'}''b'''", "''<>''b"),
    ] {
        let Kind::Formatted(formatted) = expression(text) else {
            panic!("{text} is no f-string");
        };
        assert_eq!(show(&formatted.strings[0].0.parts), shown);
    }
}

#[test]
#[ignore = "needs the output of .ci/python/literals.py"]
fn the_library_has_the_values_that_cpython_gives() {
    let hex = |bytes: &[u8]| -> String { bytes.iter().map(|byte| format!("{byte:02x}")).collect() };
    let table = std::fs::read_to_string(std::env::var_os("PYTHON_LITERALS").unwrap()).unwrap();
    for line in table.lines() {
        let (literal, wanted) = line.split_once(' ').unwrap();
        let byte = |at| u8::from_str_radix(&literal[at..at + 2], 16).unwrap();
        let text = String::from_utf8((0..literal.len()).step_by(2).map(byte).collect()).unwrap();
        let found = match constant(&text) {
            Constant::Str(value) => format!("str {}", hex(value.as_bytes())),
            Constant::Bytes(value) => format!("bytes {}", hex(&value)),
            Constant::Real(Number::Integer(value)) => format!("int {value:x}"),
            Constant::Real(Number::Large(value)) => format!("int {:x}", *value),
            Constant::Real(Number::Float(value)) => format!("float {:016x}", value.to_bits()),
            Constant::Imaginary(value) => format!("imaginary {:016x}", value.to_bits()),
            other => format!("{other:?}"),
        };
        assert_eq!(found, wanted, "{text}");
    }
    let count = table.lines().count();
    println!("{count} literals agree");
    assert!(count > 1000);
}

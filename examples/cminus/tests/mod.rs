mod execution;
mod generator;
#[path = "../../common/testing.rs"]
mod testing;

use crate::{ir, symbols, tokens, tree};
use insta::assert_snapshot;
use testing::{drawn, faults, survives_mutation};

const NEWTON: &str = include_str!("../newton.sy");
const SCOPES: &str = include_str!("../scopes.sy");

#[test]
fn outputs() {
    assert_snapshot!(
        "tokens",
        tokens("/* one\n */ if (a_1 <= 017)\n  b = 0xF * .5e1; // two").unwrap()
    );
    assert_snapshot!("symbols", symbols(SCOPES).unwrap());
    assert_snapshot!("tree", tree(SCOPES).unwrap());
    assert_snapshot!("ir", ir(NEWTON).unwrap());
}

#[test]
fn faulty_samples() {
    assert_snapshot!(
        "syntax",
        drawn(ir, "faulty-syntax.sy", include_str!("../faulty-syntax.sy"))
    );
    assert_snapshot!(
        "names",
        drawn(ir, "faulty-names.sy", include_str!("../faulty-names.sy"))
    );
}

#[test]
fn each_fault_is_one_error_at_its_place() {
    for (text, fault) in [
        ("int f() { { int a; } return a; }", "a: `a` is not defined"),
        (
            "int f() { return g(); } int g() {}",
            "g: `g` is not defined",
        ),
        (
            "int f; int f() {}",
            "f: `f` is already defined in this scope",
        ),
        (
            "int f(int a, float a) {}",
            "a: `a` is already defined in this scope",
        ),
        (
            "int f(int a) { return f(); }",
            "f: `f` takes 1 argument, not 0",
        ),
        ("int f(int f) { return f(1); }", "f: `f` is not a function"),
        ("int f() { f = 1; }", "f: `f` is a function, not a variable"),
        (
            "void f(int a) { const int b = a; b = 1; }",
            "b: `b` is a constant, so it cannot be assigned",
        ),
        ("const int a;", "a: `a` is a constant, so it needs a value"),
        (
            "int a, b = a;",
            "b: `b` is global, so its value must be a constant",
        ),
        (
            "const int a = a;",
            "a: `a` is global, so its value must be a constant",
        ),
        (
            "int a = 1 / 0;",
            "a: `a` is global, so its value must be a constant",
        ),
        ("void a;", "a: `a` cannot be void"),
        ("void f() { if (f()); }", "f: `f` returns no value"),
        (
            "void f() { return 1; }",
            "return 1;: this function returns void",
        ),
        (
            "float f() { return; }",
            "return;: this function returns float",
        ),
        ("int a = 1.5 % 2;", "1.5 % 2: `%` takes two ints"),
        (
            "int a = 2147483648;",
            "2147483648: this is too large for an int",
        ),
        (
            "float a = 3.;",
            "3.: invalid float `3.`: a digit must follow the point",
        ),
        ("int a; /* b", "/*: unclosed comment"),
    ] {
        assert_eq!(faults(ir, text), [fault], "{text}");
    }
}

#[test]
fn globals_are_worked_out_as_in_c() {
    for (value, expected) in [
        ("2 - 3 - 4 * 5 % 3", -3),
        ("-7 / 2", -3),
        ("7 / 2.0 * 2", 7),
        ("1 < 2 == 1", 1),
        ("1 || 0 && 0", 1),
        ("0 && 1 / 0", 0),
        ("!0.5 + !0 + (0.5 && 2)", 2),
        ("010 + 0x10", 24),
        ("-2147483648", i32::MIN),
    ] {
        let module = ir(&format!("int a = {value};")).unwrap();
        assert_eq!(module, format!("@a = global i32 {expected}\n"), "{value}");
    }
}

#[test]
fn mutants() {
    survives_mutation(ir, SCOPES);
}

//! Seeded programs that mean the same in C-- and in C. Divisors are literals, floats are clamped
//! before they become ints, and side effects come only in an order that C defines.

use parsewright::lab::grammar::random::Random;

const PRELUDE: &str = "\
int sum;
int note(int value) { sum = sum * 31 + value + 1; return value; }
float clamp(float value) { if (value > -1e6 && value < 1e6) return value; return 0.5; }
float note_float(float value) { note(clamp(value) * 1024); return value; }
int halve(int depth, float value) { if (depth < 1) return clamp(value); return halve(depth - 1, value / 2); }
";
const TYPES: [&str; 2] = ["int", "float"];
const NAMES: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
const TESTS: [&str; 8] = ["<", ">", "<=", ">=", "==", "!=", "&&", "||"];

/// A program whose `checksum()` depends on all that it computes.
pub fn program(seed: u64) -> String {
    let mut generator = Generator {
        random: Random::new(seed),
        variables: Vec::new(),
        functions: Vec::new(),
    };
    generator.program()
}

#[derive(Clone, Copy)]
struct Variable {
    name: &'static str,
    ty: &'static str,
    constant: bool,
}

struct Generator {
    random: Random,
    /// One entry for each name in scope.
    variables: Vec<Variable>,
    /// The result and parameter types of `f0`, `f1`, ….
    functions: Vec<[&'static str; 3]>,
}

impl Generator {
    fn program(&mut self) -> String {
        let mut text = PRELUDE.to_owned();
        let mut globals = Vec::new();
        for name in NAMES {
            let (ty, constant) = (self.random.pick(&TYPES), self.random.below(3) == 0);
            let value = self.expression(ty, 2);
            text += &format!(
                "{}{ty} {name} = {value};\n",
                if constant { "const " } else { "" }
            );
            globals.push(Variable { name, ty, constant });
        }
        let mut calls = String::new();
        for number in 0..4 {
            let types @ [result, first, second] = [(); 3].map(|()| self.random.pick(&TYPES));
            self.variables = globals.clone();
            for (name, ty) in [("a", first), ("b", second)] {
                self.variables.retain(|variable| variable.name != name);
                self.variables.push(Variable {
                    name,
                    ty,
                    constant: false,
                });
            }
            let (body, value) = (self.block(result, 3), self.value(result));
            text += &format!(
                "{result} f{number}({first} a, {second} b) {{ {body} return {value}; }}\n"
            );
            self.functions.push(types);
            self.variables = globals.clone();
            calls += &format!("note_float({});\n", self.call(number));
        }
        let notes = NAMES.map(|name| format!("note_float({name});")).concat();
        text + &format!("int checksum() {{\n{calls}{notes} return sum;\n}}\n")
    }

    fn block(&mut self, result: &'static str, depth: usize) -> String {
        let outer = self.variables.clone();
        let mut text = String::from("{\n");
        for name in NAMES {
            match self.random.below(4) {
                0 => text += &self.declaration(name),
                1 | 2 => text += &self.statement(result, depth),
                _ => {}
            }
        }
        self.variables = outer;
        text + "}\n"
    }

    /// A name is in scope in its own initialiser, where it must not be read.
    fn declaration(&mut self, name: &'static str) -> String {
        self.variables.retain(|variable| variable.name != name);
        let (ty, constant) = (self.random.pick(&TYPES), self.random.below(4) == 0);
        let value = self.value(ty);
        self.variables.push(Variable { name, ty, constant });
        format!(
            "{}{ty} {name} = {value};\n",
            if constant { "const " } else { "" }
        )
    }

    fn statement(&mut self, result: &'static str, depth: usize) -> String {
        let target = self.random.pick(&self.variables);
        match self.random.below(if depth == 0 { 5 } else { 10 }) {
            0 | 1 if !target.constant => format!("{} = {};\n", target.name, self.value(target.ty)),
            2 if !self.functions.is_empty() => {
                let number = self.random.below(self.functions.len());
                format!("note_float({});\n", self.call(number))
            }
            3 => format!("note({});\n", self.condition(2)),
            5 => self.block(result, depth - 1),
            6 => format!(
                "if ({}) return {};\n",
                self.condition(1),
                self.value(result)
            ),
            7 => format!(
                "if ({}) {}",
                self.condition(2),
                self.statement(result, depth - 1)
            ),
            8 | 9 => {
                let [then, otherwise] = [(); 2].map(|()| self.statement(result, depth - 1));
                format!("if ({}) {then} else {otherwise}", self.condition(2))
            }
            _ => self.noted() + ";\n",
        }
    }

    fn call(&mut self, number: usize) -> String {
        let [_, first, second] = self.functions[number];
        format!("f{number}({}, {})", self.value(first), self.value(second))
    }

    /// Short circuits over operands with side effects.
    fn condition(&mut self, depth: usize) -> String {
        match if depth == 0 { 0 } else { self.random.below(5) } {
            0 => self.noted(),
            1 => format!("!({})", self.condition(depth - 1)),
            _ => {
                let operator = self.random.pick(&["&&", "||"]);
                format!(
                    "{} {operator} {}",
                    self.condition(depth - 1),
                    self.condition(depth - 1)
                )
            }
        }
    }

    fn noted(&mut self) -> String {
        match self.random.below(2) {
            0 => format!("note({})", self.value("int")),
            _ => format!("note_float({})", self.value("float")),
        }
    }

    /// An expression of either type that converts safely to `ty`.
    fn value(&mut self, ty: &str) -> String {
        match (ty, self.random.below(5)) {
            ("int", 0) => format!("clamp({})", self.expression("float", 2)),
            (_, 1) => format!("halve(2.5, {})", self.expression("float", 1)),
            _ => self.expression(ty, 2),
        }
    }

    /// Operands and operators in a row, for precedence to group. For `float`, it may be an int.
    fn expression(&mut self, ty: &str, depth: usize) -> String {
        let mut text = self.operand(ty, depth);
        for _ in 0..self.random.below(4) {
            let operator = match self.random.below(5) {
                0 => self.random.pick(&TESTS),
                _ => self.random.pick(&["+", "-", "*", "/", "%"]),
            };
            text += &match (operator, ty) {
                ("/" | "%", "int") => format!(" {operator} {}", 1 + self.random.below(9)),
                ("/" | "%", _) => format!(" / {}", self.random.pick(&["3", "0.7", "-2"])),
                _ => format!(" {operator} {}", self.operand(ty, depth)),
            };
        }
        text
    }

    fn operand(&mut self, ty: &str, depth: usize) -> String {
        let usable = self
            .variables
            .iter()
            .filter(|variable| ty == "float" || variable.ty == ty);
        let names: Vec<_> = usable.map(|variable| variable.name).collect();
        let number = self.random.below(20);
        match self.random.below(if depth == 0 { 7 } else { 12 }) {
            0..=3 if !names.is_empty() => self.random.pick(&names).into(),
            0 | 4 | 5 if ty == "float" => {
                format!("{number}.{}", self.random.pick(&["0", "1", "75", "3e-2"]))
            }
            1 | 4 => format!("0{number:o}"),
            2 | 5 => format!("{number:#x}"),
            7 => format!(
                "{} {}",
                self.random.pick(&["-", "+"]),
                self.operand(ty, depth - 1)
            ),
            8 => format!("!{}", self.operand("float", depth - 1)),
            9 => format!("({})", self.expression(ty, depth - 1)),
            10 => format!("({})", self.expression("int", depth - 1)),
            11 => {
                let [left, right] = [(); 2].map(|()| self.expression("float", depth - 1));
                format!("({left} {} {right})", self.random.pick(&TESTS))
            }
            _ => number.to_string(),
        }
    }
}

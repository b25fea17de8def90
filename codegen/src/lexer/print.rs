//! Each stage as text, for people and for snapshots.

use super::automaton::Automaton;
use super::control_flow::{
    Entry, Jump, JumpKind, NodeCode, Otherwise, Part, Region, Step, Transfer,
};
use super::graph::{BranchId, Graph, NonAscii, Question};
use super::numbering::{self, Accept};
use super::plan::{Body, BranchPlan, Direct, Plan};
use super::short::Short;
use super::specification::Specified;
use super::table::Table;
use crate::syntax::lexer::{Lexer, ModeId};
use parsewright_automata::specification::{Change, Outcome, Written};
use parsewright_automata::{ByteSet, StateId};
use parsewright_grammar::Terminal;
use parsewright_support::assertion::Assertion;

/// A line for each pattern, with its modes and what it does.
pub fn specification(lexer: &Lexer, specified: &Specified) -> String {
    let mode = |&index: &usize| lexer.modes[ModeId::new(index)].to_string();
    let mut text = String::new();
    for rule in &specified.specification.rules {
        let modes: Vec<_> = rule.conditions().iter().map(mode).collect();
        text += &format!("<{}> ", modes.join(", "));
        text += &match rule.written().expect("a rule of `lexer!`") {
            Written::Literal(bytes) => format!("\"{}\"", bytes.escape_ascii()),
            Written::Caseless(text) => format!("caseless({text:?})"),
            Written::Regex(text) => format!("/{text}/"),
        };
        text += &match &rule.action().outcome {
            Outcome::Token(name) => format!(" => {name}"),
            _ => " => skip".to_owned(),
        };
        for change in &rule.action().changes {
            text += &match change {
                Change::Push(next) => format!(", push {}", mode(next)),
                Change::Begin(next) => format!(", switch {}", mode(next)),
                _ => ", pop".to_owned(),
            };
        }
        text.push('\n');
    }
    text
}

/// The start of each mode, and each state with its edges.
pub fn automaton(lexer: &Lexer, automaton: &Automaton) -> String {
    let mut out = Printer::new(lexer);
    for (name, start) in lexer.modes.iter().zip(&automaton.starts) {
        out.line(0, format!("{name} starts in state {}", start.index()));
    }
    for (mode, &start) in automaton.line_starts.iter_enumerated() {
        if start != automaton.starts[mode] {
            let name = &lexer.modes[mode];
            out.line(
                0,
                format!("{name} starts a line in state {}", start.index()),
            );
        }
    }
    for state in automaton.states() {
        let accept = out.accepting(automaton.accept(state));
        out.line(0, format!("state {}{accept}", state.index()));
        if let Some((assertion, [no, yes])) = automaton.dfa().question(state) {
            out.question(assertion, no.index(), yes.index());
            continue;
        }
        let mut edges = std::collections::BTreeMap::<StateId, ByteSet>::new();
        for byte in 0..=255 {
            if let Some(target) = automaton.dfa().next(state, byte) {
                edges.entry(target).or_default().insert(byte, byte);
            }
        }
        for (target, bytes) in edges {
            out.line(1, format!("{bytes} -> {}", target.index()));
        }
    }
    out.text
}

/// Each node with its edges, and each branch with its nodes.
pub fn graph(lexer: &Lexer, graph: &Graph) -> String {
    let mut out = Printer::new(lexer);
    for (id, node) in graph.nodes.iter_enumerated() {
        out.line(
            0,
            format!("node {}{}", id.index(), out.accepting(node.accept)),
        );
        if !node.self_loop.is_empty() {
            out.line(1, format!("{} -> itself", node.self_loop));
        }
        for (label, target) in labelled(&node.edges, &node.non_ascii) {
            out.line(1, format!("{label} -> {}", target.index()));
        }
        if let Some(Question { assertion, no, yes }) = node.question {
            out.question(assertion, no.index(), yes.index());
        }
        if let Some(default) = node.default {
            out.line(1, format!("otherwise as {}", default.index()));
        }
    }
    for (id, branch) in graph.branches.iter_enumerated() {
        let nodes: Vec<_> = branch.nodes.iter().map(|node| node.index()).collect();
        out.line(
            0,
            format!("branch {} on {}: nodes {nodes:?}", id.index(), branch.first),
        );
    }
    out.text
}

/// The control flow of each branch, what parser states inline, and the tables.
pub fn plan(lexer: &Lexer, plan: &Plan) -> String {
    let mut out = Printer::new(lexer);
    match plan {
        Plan::Table(table) => out.table(table),
        Plan::Direct(direct) => out.direct(direct),
    }
    out.text
}

/// Edges of both kinds, each with a label.
fn labelled<'a, T>(edges: &'a [(ByteSet, T)], non_ascii: &'a NonAscii<T>) -> Vec<(String, &'a T)> {
    let label = |class: usize| match non_ascii {
        NonAscii::ByClass(table, _) => format!("class {class} of table {}", table.index()),
        _ => "non-ASCII".to_owned(),
    };
    let narrow = edges
        .iter()
        .map(|(bytes, target)| (bytes.to_string(), target));
    narrow
        .chain((1..).map(label).zip(non_ascii.targets()))
        .collect()
}

fn condition(assertion: Assertion<StateId>) -> String {
    match assertion {
        Assertion::LineEnd => "if the line ends".to_owned(),
        Assertion::InputEnd => "if the input ends".to_owned(),
        Assertion::Ahead(start) => format!("if a match from state {} follows", start.index()),
        Assertion::WordBoundary(start) => format!("if at a boundary of state {}", start.index()),
    }
}

struct Printer<'a> {
    lexer: &'a Lexer,
    text: String,
}

impl<'a> Printer<'a> {
    fn new(lexer: &'a Lexer) -> Self {
        let text = String::new();
        Self { lexer, text }
    }

    fn line(&mut self, depth: usize, line: impl AsRef<str>) {
        self.text.extend([&"  ".repeat(depth), line.as_ref(), "\n"]);
    }

    fn terminal(&self, terminal: Terminal) -> String {
        self.lexer.spelling(numbering::variant(terminal))
    }

    fn accept(&self, accept: Accept) -> String {
        match accept {
            Accept::Token(terminal) => self.terminal(terminal),
            Accept::Skip => "skip".to_owned(),
            Accept::Undecided(index) => format!("undecided {index}"),
            Accept::Special(rule) => format!("special rule {}", rule.index()),
        }
    }

    fn accepting(&self, accept: Option<Accept>) -> String {
        accept.map_or(String::new(), |accept| {
            format!(" accepts {}", self.accept(accept))
        })
    }

    fn question(&mut self, assertion: Assertion<StateId>, no: usize, yes: usize) {
        self.line(
            1,
            format!("{} -> {yes}, else -> {no}", condition(assertion)),
        );
    }

    fn table(&mut self, table: &Table) {
        let (states, classes) = (table.accepts.len(), table.class_count);
        self.line(
            0,
            format!("table of {states} states and {classes} byte classes"),
        );
    }

    fn direct(&mut self, direct: &Direct) {
        for (mode, branches) in direct.modes.iter_enumerated() {
            self.line(0, format!("mode {}", self.lexer.modes[mode]));
            let bytes = direct.line_start_bytes[mode];
            if !bytes.is_empty() {
                self.line(1, format!("by table on {bytes} at the start of a line"));
            }
            for (id, branch) in branches.iter_enumerated() {
                self.branch(id, branch);
            }
            if let Some(keywords) = &direct.keywords[mode] {
                self.line(
                    1,
                    format!("{} may be a keyword", self.accept(keywords.name)),
                );
                for keyword in &keywords.entries {
                    let (text, accept) = (keyword.text.escape_ascii(), self.accept(keyword.accept));
                    self.line(2, format!("{text}: accept {accept}"));
                }
            }
        }
        self.line(0, "a parser state");
        let how_often = if direct.spaces_repeat {
            "repeatedly"
        } else {
            "once"
        };
        for space in &direct.spaces {
            self.line(1, format!("skips branch {} {how_often}", space.index()));
        }
        for &(id, mask) in &direct.inlined {
            let terminals = (0..self.lexer.variants.len()).map(numbering::terminal);
            let members = terminals.filter(|&terminal| numbering::mask([terminal]) & mask != 0);
            let names: Vec<_> = members.map(|terminal| self.terminal(terminal)).collect();
            self.line(
                1,
                format!("inlines branch {} for {}", id.index(), names.join(" ")),
            );
        }
        direct.short.iter().for_each(|short| self.short(short));
        for (id, table) in direct.class_tables.iter_enumerated() {
            self.line(
                0,
                format!("class table {} of {} ranges", id.index(), table.len()),
            );
        }
        direct.fallback.iter().for_each(|table| self.table(table));
    }

    fn short(&mut self, short: &Short) {
        self.line(0, "short tokens");
        for row in &short.rows {
            let name = |terminal: Option<Terminal>| {
                terminal.map_or("by its branch".to_owned(), |it| self.terminal(it))
            };
            let mut line = format!("{}: {}", row.first, name(row.single));
            for &(second, terminal) in &row.pairs {
                line += &format!("; with {second}: {}", name(terminal));
            }
            self.line(1, line);
        }
    }

    fn branch(&mut self, id: BranchId, branch: &BranchPlan) {
        let guard = if branch.backs_up_without_bound {
            ", guarded by the table"
        } else {
            ""
        };
        let head = format!("branch {} on {}{guard}", id.index(), branch.first);
        match &branch.body {
            Body::Leaf(accept) => self.line(1, format!("{head}: accept {}", self.accept(*accept))),
            Body::Function { region, .. } => {
                self.line(1, head);
                self.region(2, region);
            }
        }
    }

    fn region(&mut self, depth: usize, region: &Region) {
        // With one way in, control simply enters the first part.
        match &region.entry {
            Entry::Jump(jump) if jump.entrance.is_some() => self.jump(depth, *jump),
            Entry::Dispatch(entrances) if entrances.len() > 1 => {
                self.line(depth, "go to the entrance")
            }
            _ => {}
        }
        for (label, part) in &region.parts {
            match part {
                Part::Node(code) => self.node(depth, code),
                Part::Loop(name, body) => {
                    self.line(
                        depth,
                        format!("part {}: loop {}", label.index(), name.index()),
                    );
                    self.region(depth + 1, body);
                }
            }
        }
    }

    fn node(&mut self, depth: usize, code: &NodeCode) {
        self.line(depth, format!("node {}", code.node.index()));
        if !code.self_loop.is_empty() {
            self.line(depth + 1, format!("pass all {}", code.self_loop));
        }
        for (label, Step { remember, then }) in labelled(&code.edges, &code.non_ascii) {
            let remember = remember.map(|accept| format!(", remember {}", self.accept(accept)));
            self.line(
                depth + 1,
                format!("on {label}{}", remember.unwrap_or_default()),
            );
            self.transfer(depth + 2, then);
        }
        match &code.otherwise {
            Otherwise::Default(transfer) => self.transfer(depth + 1, transfer),
            Otherwise::Ask(question) => {
                self.line(depth + 1, condition(question.assertion));
                self.transfer(depth + 2, &question.yes);
                self.transfer(depth + 1, &question.no);
            }
            Otherwise::Accept(accept) => {
                self.line(depth + 1, format!("accept {}", self.accept(*accept)))
            }
            Otherwise::BackUp => self.line(depth + 1, "back up"),
        }
    }

    fn transfer(&mut self, depth: usize, transfer: &Transfer) {
        match transfer {
            Transfer::Jump(jump) => self.jump(depth, *jump),
            Transfer::Nested(code) => self.node(depth, code),
        }
    }

    fn jump(&mut self, depth: usize, jump: Jump) {
        let mut line = match jump.kind {
            JumpKind::Break(label) => format!("go on to {}", label.index()),
            JumpKind::Continue(label) => format!("continue loop {}", label.index()),
        };
        line.extend(
            jump.entrance
                .map(|node| format!(", entrance {}", node.index())),
        );
        self.line(depth, line);
    }
}

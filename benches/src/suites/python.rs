//! Python to the tree of `examples/python`, a file at a time, with the drop included.

#[path = "../../../examples/python/outline/mod.rs"]
mod outline;
#[path = "../../../examples/python/syntax/mod.rs"]
#[allow(dead_code, reason = "the example reads more of the tree")]
pub(crate) mod syntax;

use super::{Contestant, Suite, only_valid, read};
use parsewright::Grammar;
use ruff_python_ast::visitor::{Visitor, walk_expr};
use ruff_python_ast::{Expr, ModModule};
use ruff_python_parser::parse_module;
use std::fmt::{self, Debug, Formatter};
use syntax::Module;

#[rustfmt::skip]
pub fn tree() -> Suite {
    Suite {
        name: "python",
        title: "Python to a tree, dropped",
        inputs: |paths| {
            let is_valid = |text: &str| parse_module(text).is_ok() && Module::parse(text).is_ok();
            Ok(only_valid(read(paths, &["py"])?, is_valid))
        },
        tenfold: |text| format!("{}\n", text.trim_start_matches('\u{feff}')).repeat(10),
        contestants: vec![
            Contestant::ours(|text, probe| probe.observe_with_drop(|show| {
                Module::parse(text).map(|module| show(&Ours(&module)))
            })),
            Contestant::new("ruff", "ruff_python_parser", |text, probe| probe.observe_with_drop(|show| {
                parse_module(text).map(|parsed| show(&Ruff(parsed.syntax())))
            })).target(1.5),
        ],
    }
}

// Each tree is shown as the spans of its attribute references, which lie at all depths of it.

struct Ours<'a>(&'a Module<'a>);

impl Debug for Ours<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let mut nodes = outline::of(self.0);
        nodes.retain(|&(class, _)| class == "Attribute");
        let spans = nodes.iter().map(|(_, span)| (span.start, span.end));
        Spans(spans.collect()).show(f)
    }
}

struct Ruff<'a>(&'a ModModule);

impl Debug for Ruff<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let mut spans = Spans(Vec::new());
        spans.visit_body(&self.0.body);
        spans.show(f)
    }
}

struct Spans(Vec<(usize, usize)>);

impl Spans {
    fn show(mut self, f: &mut Formatter) -> fmt::Result {
        self.0.sort();
        self.0.fmt(f)
    }
}

impl Visitor<'_> for Spans {
    fn visit_expr(&mut self, expr: &Expr) {
        if let Expr::Attribute(attribute) = expr {
            let range = attribute.range;
            self.0.push((range.start().into(), range.end().into()));
        }
        walk_expr(self, expr);
    }
}

//! A tree as DOT and as SVG.

use std::fmt;

use parsewright_support::compat::display_with;

use super::{Layout, Placement, Tree};
use crate::Symbol;
use crate::render::{escape_dot, escape_xml};

impl Tree {
    /// The tree in Graphviz's language.
    pub fn dot(&self) -> impl fmt::Display + '_ {
        display_with(|f| {
            writeln!(f, "digraph tree {{\n  ordering=out;")?;
            writeln!(f, "  node [shape=box, fontname=monospace, height=0.3];")?;
            writeln!(f, "  edge [arrowhead=none];")?;
            for (node, _) in self.preorder() {
                let style = match node.symbol() {
                    Symbol::Terminal(_) => "filled",
                    Symbol::Nonterminal(_) => "rounded",
                };
                let (index, label) = (node.index, escape_dot(&node.label()));
                writeln!(f, "  n{index} [label=\"{label}\", style={style}];")?;
                for child in node.children() {
                    writeln!(f, "  n{index} -> n{};", child.index)?;
                }
            }
            writeln!(f, "}}")
        })
    }

    /// The tree as a picture that stands alone, drawn by [`layout`](Self::layout).
    pub fn svg(&self) -> impl fmt::Display + '_ {
        display_with(|f| {
            let layout = self.layout();
            let (width, height) = (layout.width(), layout.height());
            writeln!(
                f,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
                 viewBox=\"0 0 {width} {height}\" font-family=\"monospace\" font-size=\"13\" \
                 text-anchor=\"middle\">"
            )?;
            writeln!(f, "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>")?;
            self.write_edges(f, layout.placements())?;
            self.write_boxes(f, layout.placements())?;
            writeln!(f, "</svg>")
        })
    }

    fn write_edges(&self, f: &mut fmt::Formatter<'_>, places: &[Placement]) -> fmt::Result {
        writeln!(f, "<g stroke=\"#7b8494\">")?;
        for (node, from) in self.nodes().zip(places) {
            for to in node.children().map(|child| places[child.index]) {
                let half = Layout::NODE_HEIGHT / 2;
                let (bottom, top) = (from.y + half, to.y - half);
                writeln!(f, "<path d=\"M{} {bottom}L{} {top}\"/>", from.x, to.x)?;
            }
        }
        writeln!(f, "</g>")
    }

    fn write_boxes(&self, f: &mut fmt::Formatter<'_>, places: &[Placement]) -> fmt::Result {
        for (node, &Placement { x, y, width }) in self.nodes().zip(places) {
            let (radius, fill) = match node.symbol() {
                Symbol::Terminal(_) => (2, "#fdecc8"),
                Symbol::Nonterminal(_) => (10, "#dfe9fb"),
            };
            let height = Layout::NODE_HEIGHT;
            let (left, top, baseline) = (x - width / 2, y - height / 2, y + 4);
            writeln!(
                f,
                "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" \
                 rx=\"{radius}\" fill=\"{fill}\"/><text x=\"{x}\" y=\"{baseline}\">{}</text>",
                escape_xml(&node.label())
            )?;
        }
        Ok(())
    }
}

//! A grammar as BNF that reads back.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::{self, Write};

use super::empty::{is_epsilon, is_spelled_alone};
use super::quotes::quote;
use super::ranges::is_ellipsis;
use super::scanner::{JOINERS, fits_angle_name, scan};
use super::split::joins;
use super::token::{Gap, Kind};
use super::{layout, notation, parser};
use crate::file::Notation;
use crate::file::typography::{enclosed_number, folded, plain};
use crate::render::width;
use crate::{Associativity, Grammar, Nonterminal, Precedence, Production, Symbol};

/// A longer rule gets a line for each alternative.
const LINE_WIDTH: usize = 80;

/// BNF that [`str::parse`] reads back, with the start symbol's rules first.
///
/// A name that would be misread gets quotes or angle brackets, and a number if it is not unique.
/// Precedence is kept if it is all on one scale, and left out otherwise.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::new(self);
        let mut text = String::new();
        printer.write(&mut text)?;
        let tokens = scan(&text)
            .map(|scanned| scanned.tokens)
            .unwrap_or_default();
        let layout = layout::tidy(&text, &tokens, false);
        // Bare marks can join their neighbours in a name, as `< e >` does where `<e>` has rules.
        if layout.tokens.len() < tokens.len() {
            printer.quote_marks();
            let mut quoted = String::from("%notation bnf\n");
            printer.write(&mut quoted)?;
            return f.write_str(&quoted);
        }
        let is_certain = |model| notation::guess(&model) == (Notation::Bnf, None);
        let certain = parser::parse(&layout).is_ok_and(is_certain);
        write!(f, "{}{text}", if certain { "" } else { "%notation bnf\n" })
    }
}

struct Printer<'a> {
    grammar: &'a Grammar,
    terminals: Vec<String>,
    nonterminals: Vec<String>,
    /// The names in use, folded, each with the last number that was tried after it.
    taken: HashMap<String, usize>,
    /// The names on each level of precedence.
    levels: BTreeMap<u32, (Associativity, Vec<String>)>,
    /// What `%prec` names to give a rule no precedence.
    unranked: String,
}

impl<'a> Printer<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut printer = Self {
            grammar,
            terminals: vec![String::new()],
            nonterminals: vec![String::new()],
            taken: HashMap::new(),
            levels: BTreeMap::new(),
            unranked: String::new(),
        };
        for nonterminal in grammar.nonterminals().skip(1) {
            let name = printer.spell_nonterminal(grammar.name(nonterminal));
            printer.nonterminals.push(name);
        }
        let heads: HashSet<String> = std::mem::take(&mut printer.taken).into_keys().collect();
        for terminal in grammar.terminals().skip(1) {
            let name = match grammar.error {
                Some(error) if error == terminal => "%error".to_owned(),
                _ => printer.spell_terminal(grammar.name(terminal), &heads),
            };
            printer.terminals.push(name);
        }
        printer.gather_levels(&heads);
        printer
    }

    fn quote_marks(&mut self) {
        for name in &mut self.terminals {
            if let Some((Kind::Mark, mark)) = read_alone(name) {
                *name = quote(&mark);
            }
        }
    }

    fn unique(&mut self, name: &str, spell: impl Fn(usize) -> String) -> String {
        let mut candidate = name.to_owned();
        while self.taken.contains_key(&*folded(&candidate)) {
            let tried = self.taken.entry(folded(name).into()).or_default();
            *tried += 1;
            candidate = spell(*tried);
        }
        self.taken.insert(folded(&candidate).into(), 1);
        candidate
    }

    fn spell_nonterminal(&mut self, name: &str) -> String {
        let inside = name
            .strip_prefix('<')
            .and_then(|name| name.strip_suffix('>'))
            .unwrap_or(name);
        let fitted = inside
            .chars()
            .take(200)
            .map(|found| if fits_angle_name(found) { found } else { '_' });
        let mut inside: String = fitted.collect();
        if read_alone(&format!("<{inside}>")).is_none_or(|(kind, _)| kind != Kind::Angle) {
            inside = format!("_{inside}_");
        }
        let is_plain =
            matches!(read_alone(name), Some((Kind::Word | Kind::Angle, _))) && !is_epsilon(name);
        let name = if is_plain {
            name.to_owned()
        } else {
            format!("<{inside}>")
        };
        self.unique(&name, |number| format!("<{inside} {number}>"))
    }

    fn spell_terminal(&mut self, name: &str, heads: &HashSet<String>) -> String {
        let read = read_alone(name).filter(|(_, content)| !content.is_empty());
        let content = read
            .as_ref()
            .map_or(if name.is_empty() { "_" } else { name }, |(_, content)| {
                content
            });
        let unique = self.unique(content, |number| format!("{content}_{number}"));
        let splits = (name.split(JOINERS).chain([name])).any(|part| heads.contains(&*folded(part)));
        let is_plain = match read {
            // What other quotes enclose depends on the rest of their line.
            Some((Kind::Quoted, _)) => [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')]
                .iter()
                .any(|&(open, close)| name.starts_with(open) && name.ends_with(close)),
            Some(_) => !splits && !is_spelled_alone(name),
            None => false,
        };
        if is_plain && unique == content {
            name.to_owned()
        } else {
            quote(&unique)
        }
    }

    fn gather_levels(&mut self, heads: &HashSet<String>) {
        let grammar = self.grammar;
        let terminals = grammar
            .terminals
            .iter()
            .map(|terminal| &terminal.precedence);
        let productions = grammar
            .productions
            .iter()
            .map(|production| &production.precedence);
        let ranks = terminals.chain(productions).flatten();
        if ranks
            .clone()
            .zip(ranks.clone().skip(1))
            .any(|(one, next)| one.scale != next.scale)
        {
            return;
        }
        self.levels = ranks
            .map(|rank| (rank.level, (rank.associativity, Vec::new())))
            .collect();
        let mut levels = std::mem::take(&mut self.levels);
        for (terminal, name) in grammar.terminals.iter().zip(&self.terminals).skip(1) {
            if let Some((_, names)) = terminal
                .precedence
                .first()
                .and_then(|rank| levels.get_mut(&rank.level))
            {
                names.push(name.clone());
            }
        }
        for (level, (_, names)) in levels.iter_mut().filter(|(_, (_, names))| names.is_empty()) {
            names.push(self.spell_terminal(&format!("level{level}"), heads));
        }
        self.levels = levels;
        self.unranked = self.spell_terminal("none", heads);
    }

    fn write(&self, out: &mut String) -> fmt::Result {
        let grammar = self.grammar;
        let others = grammar
            .nonterminals()
            .skip(1)
            .filter(|&other| other != grammar.start);
        let (defined, bare): (Vec<_>, Vec<_>) = (std::iter::once(grammar.start).chain(others))
            .partition(|&nonterminal| !grammar.productions_of(nonterminal).is_empty());
        if bare.first() == Some(&grammar.start) {
            writeln!(out, "%start {}", self.name(grammar.start.into()))?;
        }
        if !bare.is_empty() {
            let names: Vec<_> = bare
                .iter()
                .map(|&nonterminal| self.name(nonterminal.into()))
                .collect();
            writeln!(out, "%nterm {}", names.join(" "))?;
        }
        for (associativity, names) in self.levels.values() {
            let directive = match associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Nonassociative => "%nonassoc",
                Associativity::Unspecified => "%precedence",
            };
            writeln!(out, "{directive} {}", names.join(" "))?;
        }
        defined
            .into_iter()
            .try_for_each(|nonterminal| self.write_rule(out, nonterminal))
    }

    fn write_rule(&self, out: &mut String, left: Nonterminal) -> fmt::Result {
        let ids = self.grammar.productions_of(left).iter();
        let alternatives: Vec<_> = ids
            .map(|&id| self.alternative(self.grammar.production(id)))
            .collect();
        let head = self.name(left.into());
        let mut body = alternatives.join(" | ");
        if width(head) + " -> ".len() + width(&body) > LINE_WIDTH {
            body = alternatives.join("\n    | ");
        }
        writeln!(out, "{head} -> {body}")
    }

    fn alternative(&self, production: &Production) -> String {
        let mut words: Vec<_> = production
            .right
            .iter()
            .map(|&symbol| self.name(symbol))
            .collect();
        if words.is_empty() {
            words.push("ε");
        }
        let implied = production
            .right
            .iter()
            .rev()
            .find_map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => Some(self.grammar.precedence(terminal)),
                Symbol::Nonterminal(_) => None,
            });
        let name = |rank: &Precedence| self.levels[&rank.level].1[0].as_str();
        if !self.levels.is_empty() && production.precedence != implied.unwrap_or_default() {
            words.extend([
                "%prec",
                production.precedence.first().map_or(&*self.unranked, name),
            ]);
        }
        words.join(" ")
    }

    fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }
}

/// The kind and the content of `name`, if between spaces it reads as one symbol.
fn read_alone(name: &str) -> Option<(Kind, String)> {
    let text = format!("x {name} x");
    let tokens = scan(&text).ok()?.tokens;
    let [_, inner @ .., _] = &tokens[..] else {
        return None;
    };
    let (first, rest) = inner.split_first()?;
    let whole = first.start == 2 && inner[inner.len() - 1].end == 2 + name.len();
    let single = rest.is_empty()
        || inner.iter().all(|&token| joins(token))
            && rest.iter().all(|token| token.gap == Gap::None);
    let is_marker = |mark| enclosed_number(mark).is_some() || "«»„‚「".contains(mark);
    match first.kind {
        _ if !whole || !single || name.contains(char::is_control) => None,
        Kind::Quoted => Some((first.kind, first.content())),
        _ if first.name() != first.text || plain(name) != name => None,
        _ if is_ellipsis(inner) || name.contains(is_marker) => None,
        // At the start of a line, `1.S` is a number and a name.
        Kind::Word if scan(name).is_ok_and(|alone| alone.tokens.len() > 1) => None,
        Kind::Word | Kind::Angle => Some((first.kind, first.content())),
        Kind::Mark
            if !name.contains(['#', '$', '|'])
                && inner.iter().all(|token| token.kind == Kind::Mark) =>
        {
            Some((Kind::Mark, name.to_owned()))
        }
        _ => None,
    }
}

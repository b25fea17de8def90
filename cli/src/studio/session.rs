//! The library's results for the current texts. Each is made when first asked for, and kept until
//! a text that it depends on changes.

use std::{
    cell::{OnceCell, RefCell},
    ops::Range,
    rc::Rc,
    sync::Arc,
};

use parsewright::lab::{
    Method, Parse, Parser, Readings,
    automata::{self, Diagram, Lexer, Limits, Pattern},
    grammar::{self, Grammar, GrammarFile, Ll1Table, Sets, Tree},
    lr::{
        self, Analysis, Automaton, Classes, ExplainOptions, Table, YaccSource,
        fault::{self, Examples, Fault},
    },
};

use super::{
    limits,
    protocol::{Machine, Outcome, Work},
    run::{Run, conflict_title},
};

#[derive(Default)]
pub struct Session {
    pub work: Work,
    lexer: OnceCell<Result<Option<Lexer>, automata::Diagnostic>>,
    diagram: RefCell<Option<(Machine, Rc<Diagram>)>>,
    file: OnceCell<Result<GrammarFile, grammar::Diagnostic>>,
    reduced: OnceCell<Result<GrammarFile, grammar::Diagnostic>>,
    sets: OnceCell<Sets>,
    classes: OnceCell<Outcome<Classes>>,
    tables: OnceCell<Outcome<Tables>>,
    faults: OnceCell<Vec<Fault>>,
    bare_parser: OnceCell<Outcome<Parser>>,
    parser: OnceCell<Outcome<Parser>>,
    tokens: OnceCell<Outcome<Vec<Token>>>,
    run: OnceCell<Outcome<Run>>,
}

pub enum Tables {
    Lr(Arc<Analysis>),
    Ll(Box<Ll1Table>),
}

/// A token as the lexer gives it, or a stretch that it skips.
pub struct Token {
    pub span: Range<usize>,
    pub name: String,
    /// The number of the lexer's rule.
    pub rule: Option<usize>,
    pub skipped: bool,
}

impl Session {
    pub fn update(&mut self, work: Work) {
        let lexer = work.lexer != self.work.lexer;
        let grammar = work.grammar != self.work.grammar;
        let tables = grammar || work.algorithm != self.work.algorithm;
        if lexer {
            self.lexer.take();
            self.diagram.take();
        }
        if grammar {
            self.file.take();
            self.reduced.take();
            self.sets.take();
            self.classes.take();
        }
        if tables {
            self.tables.take();
            self.faults.take();
            self.bare_parser.take();
        }
        if lexer || tables {
            self.parser.take();
        }
        if lexer || tables || work.input != self.work.input {
            self.tokens.take();
            self.run.take();
        }
        if work.reading != self.work.reading {
            self.run.take();
        }
        self.work = work;
    }

    /// The lexer, unless its text is blank.
    pub fn read_lexer(&self) -> &Result<Option<Lexer>, automata::Diagnostic> {
        let text = &self.work.lexer;
        let read = || (!text.trim().is_empty()).then(|| Lexer::read(text));
        self.lexer.get_or_init(|| read().transpose())
    }

    pub fn lexer(&self) -> Outcome<Option<&Lexer>> {
        match self.read_lexer() {
            Ok(lexer) => Ok(lexer.as_ref()),
            Err(error) => Err(format!("the lexer has an error at {error}")),
        }
    }

    pub fn diagram(&self, machine: Machine) -> Outcome<Rc<Diagram>> {
        if let Some((kept, diagram)) = &*self.diagram.borrow()
            && *kept == machine
        {
            return Ok(Rc::clone(diagram));
        }
        let lexer = self.lexer()?;
        let lexer = lexer.ok_or("there is no lexer; write a rule such as `id = [a-z]+`")?;
        let diagram = match machine.rule {
            None => lexer.diagram(machine.stage),
            Some(number) => {
                let rule = lexer.rules().iter().find(|rule| rule.number() == number);
                let regex = rule.and_then(automata::Rule::regex);
                let regex = regex.ok_or("that rule has no pattern")?;
                Pattern::regex(&regex, automata::Options::new().bytes(true))
                    .and_then(|pattern| Diagram::new(&pattern, machine.stage, Limits::new()))
            }
        };
        let diagram = Rc::new(diagram.map_err(|error| error.to_string())?);
        self.diagram.replace(Some((machine, Rc::clone(&diagram))));
        Ok(diagram)
    }

    fn read_whole(&self) -> &Result<GrammarFile, grammar::Diagnostic> {
        self.file
            .get_or_init(|| GrammarFile::read(&self.work.grammar))
    }

    /// The useful rules, from which tables are built, as in the other subcommands.
    pub fn read_grammar(&self) -> &Result<GrammarFile, grammar::Diagnostic> {
        let reduce = || self.read_whole().as_ref().map_err(Clone::clone)?.reduced();
        self.reduced.get_or_init(reduce)
    }

    fn usable<'a>(
        &self,
        read: &'a Result<GrammarFile, grammar::Diagnostic>,
    ) -> Outcome<&'a GrammarFile> {
        read.as_ref()
            .map_err(|error| match self.work.grammar.trim() {
                "" => "there is no grammar; write a rule such as `S -> a S b | ε`".into(),
                _ => format!("the grammar has an error at {error}"),
            })
    }

    pub fn file(&self) -> Outcome<&GrammarFile> {
        self.usable(self.read_grammar())
    }

    pub fn grammar(&self) -> Outcome<&Grammar> {
        self.file().map(GrammarFile::grammar)
    }

    /// Every rule, the useless ones too.
    pub fn whole_grammar(&self) -> Outcome<&Grammar> {
        self.usable(self.read_whole()).map(GrammarFile::grammar)
    }

    /// The sets of the whole grammar.
    pub fn sets(&self) -> Outcome<&Sets> {
        let grammar = self.whole_grammar()?;
        Ok(self.sets.get_or_init(|| Sets::new(grammar)))
    }

    pub fn classes(&self) -> Outcome<&Classes> {
        kept(&self.classes, || {
            Classes::new(&self.grammar()?.remove_useless()).map_err(|error| error.to_string())
        })
    }

    pub fn tables(&self) -> Outcome<&Tables> {
        kept(&self.tables, || {
            let grammar = self.grammar()?;
            let Some(algorithm) = self.work.algorithm.lr() else {
                return Ok(Tables::Ll(Ll1Table::new(grammar).into()));
            };
            let options = lr::Options::new().state_limit(limits::STATES);
            let analysis = Analysis::with_options(grammar, algorithm, options)
                .map_err(|error| error.to_string())?;
            Ok(Tables::Lr(Arc::new(analysis)))
        })
    }

    pub fn lr(&self) -> Outcome<(&Automaton, &Table)> {
        match self.tables()? {
            Tables::Lr(analysis) => Ok((analysis.automaton(), analysis.table())),
            Tables::Ll(_) => Err("an LL(1) parser has no item sets; choose an LR algorithm".into()),
        }
    }

    pub fn faults(&self) -> Outcome<&[Fault]> {
        let (file, (automaton, table)) = (self.file()?, self.lr()?);
        Ok(self.faults.get_or_init(|| {
            let (source, options) = (YaccSource::new(file), ExplainOptions::new());
            fault::find(&source, automaton, table, &options, Examples::All)
        }))
    }

    /// The parser of token names.
    fn bare_parser(&self) -> Outcome<&Parser> {
        kept(&self.bare_parser, || {
            let method = match self.tables()? {
                Tables::Lr(analysis) => Method::Analysis(Arc::clone(analysis)),
                Tables::Ll(table) if table.is_ll1() => Method::Ll1,
                // It reads the input for the LL(1) table; see `Run::new`.
                Tables::Ll(_) => Method::Lr(lr::Algorithm::Ielr),
            };
            Parser::from_file(self.file()?, method).map_err(|error| error.to_string())
        })
    }

    pub fn parser(&self) -> Outcome<&Parser> {
        let Some(lexer) = self.lexer()? else {
            return self.bare_parser();
        };
        kept(&self.parser, || {
            let parser = self.bare_parser()?.clone().with_lexer(lexer.clone());
            parser.map_err(|error| error.to_string())
        })
    }

    pub fn input(&self) -> Outcome<&str> {
        if self.work.input.len() > limits::INPUT_BYTES {
            return Err(format!(
                "the input is over {} MB; `parsewright parse` takes any size",
                limits::INPUT_BYTES >> 20
            ));
        }
        Ok(&self.work.input)
    }

    /// The lexer's tokens, whatever the grammar. Without a lexer, the grammar's names.
    pub fn tokens(&self) -> Outcome<&Vec<Token>> {
        kept(&self.tokens, || {
            let input = self.input()?;
            let Some(lexer) = self.lexer()? else {
                let parse = self.parser()?.parse(input);
                let tokens = parse.tokens().map(|token| Token {
                    span: token.span.range(),
                    name: token.name.to_owned(),
                    rule: None,
                    skipped: false,
                });
                return Ok(tokens.collect());
            };
            let scanned = lexer.scan(input).with_skipped().flatten();
            let shown = scanned
                .filter(|token| !token.bytes.trim_ascii().is_empty() || token.kind.is_some());
            let tokens = shown.map(|token| Token {
                name: token.name.to_owned(),
                rule: Some(token.rule),
                skipped: token.kind.is_none(),
                span: token.span,
            });
            Ok(tokens.collect())
        })
    }

    /// Every reading of the input, if the table is an LR table with conflicts.
    pub fn readings(&self) -> Outcome<Option<Readings<'_>>> {
        let (parser, input) = (self.parser()?, self.input()?);
        let has_conflicts = (self.lr()).is_ok_and(|(_, table)| !table.conflicts().is_empty());
        Ok(has_conflicts.then(|| parser.readings(input)))
    }

    /// The reading that the work asks for, or that `%glr-parser` does. Otherwise the table decides.
    fn parse(&self) -> Outcome<Parse<'_>> {
        let is_glr = self.file()?.is_glr();
        if let Some(index) = self.work.reading.or(is_glr.then_some(0))
            && let Some(readings) = self.readings()?
        {
            let chosen = readings.iter().take(limits::READINGS_SEARCHED).nth(index);
            if let Some(parse) = chosen.or_else(|| readings.rejection()) {
                return Ok(parse);
            }
        }
        Ok(self.parser()?.parse(self.input()?))
    }

    pub fn run(&self) -> Outcome<&Run> {
        kept(&self.run, || Ok(Run::new(&self.parse()?, self.tables()?)))
    }

    pub fn tree(&self) -> Outcome<&Tree> {
        let (run, tables) = (self.run()?, self.tables()?);
        run.tree.as_ref().ok_or_else(|| match (run.conflict(tables), tables) {
            (Some((_, conflict)), _) => format!(
                "the parser stops at a {}; Stepper shows the tree so far, and Transforms may help",
                conflict_title(run.trace.grammar(), &conflict)
            ),
            (None, Tables::Ll(table)) if !table.is_ll1() => {
                "the input has an error, and the grammar is not LL(1); Stepper shows the tree so far".into()
            }
            _ => "the input could not be repaired, so it has no tree".into(),
        })
    }
}

fn kept<T>(cell: &OnceCell<Outcome<T>>, make: impl FnOnce() -> Outcome<T>) -> Outcome<&T> {
    cell.get_or_init(make).as_ref().map_err(String::clone)
}

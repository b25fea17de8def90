//! Files to save, as the library writes them.

use std::fmt::{self, Display, Write};

use parsewright::lab::lr::{YaccSource, fault::Fault};

use super::{readings, sheet};
use crate::studio::{
    limits::DOWNLOAD_BYTES,
    protocol::{Download, Outcome, Sheet},
    session::{Session, Tables},
};

pub fn text(session: &Session, file: Download) -> Outcome<String> {
    let item_sets = || Outcome::Ok(session.lr()?.0.item_sets(session.grammar()?));
    match file {
        Download::Csv(Sheet::Tokens) => bounded(sheet::of(session, Sheet::Tokens)?.csv()),
        Download::Csv(Sheet::Automaton(machine)) => bounded(session.diagram(machine)?.csv()),
        Download::Csv(Sheet::Sets) => bounded(session.sets()?.csv(session.whole_grammar()?)),
        Download::Csv(Sheet::Trace) => bounded(session.run()?.trace.csv()),
        Download::Csv(Sheet::Table) => match session.tables()? {
            Tables::Lr(analysis) => bounded(analysis.csv()),
            Tables::Ll(table) => bounded(table.csv()),
        },
        Download::TableText => match session.tables()? {
            Tables::Lr(analysis) => bounded(analysis),
            Tables::Ll(table) => bounded(table),
        },
        Download::AutomatonDot(machine) => bounded(session.diagram(machine)?.dot()),
        Download::StatesText => bounded(item_sets()?),
        Download::StatesDot => bounded(item_sets()?.dot()),
        Download::ConflictsText => conflicts(session),
        Download::TreeText => bounded(readings::joined(session)?),
        Download::TreeDot => bounded(readings::joined(session)?.dot()),
        Download::TreeSvg => bounded(readings::joined(session)?.svg()),
    }
}

fn conflicts(session: &Session) -> Outcome<String> {
    if let Tables::Ll(table) = session.tables()? {
        return bounded(fmt::from_fn(|f| {
            (table.conflicts()).try_for_each(|conflict| writeln!(f, "{conflict}\n"))
        }));
    }
    let (source, faults) = (YaccSource::new(session.file()?), session.faults()?);
    bounded(fmt::from_fn(|f| {
        faults.iter().try_for_each(|fault| {
            let report = fault.report(&source, Fault::COLUMNS);
            writeln!(f, "{report}\n\nhelp: {}\n", source.help(fault))
        })
    }))
}

fn bounded(value: impl Display) -> Outcome<String> {
    struct Bounded(String);

    impl Write for Bounded {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if self.0.len() + text.len() > DOWNLOAD_BYTES {
                return Err(fmt::Error);
            }
            self.0.write_str(text)
        }
    }

    let mut text = Bounded(String::new());
    write!(text, "{value}").map(|()| text.0).map_err(|_| {
        let megabytes = DOWNLOAD_BYTES >> 20;
        format!("the file would be over {megabytes} MB; the command line writes any size")
    })
}

//! `parsewright parse --algorithm glr`.

use parsewright::lab::{Parse, Parser, ReadingCount};

use super::{Arguments, Show};
use crate::console::{Console, Failure};
use crate::format::Format;
use crate::message::{Level, Message};
use crate::readings::{in_words, side_by_side};
use crate::source::Source;

/// How many readings are shown, unless `--readings` says otherwise.
const SHOWN: usize = 3;

impl Arguments {
    pub(super) fn run_glr(
        &self,
        parser: &Parser,
        input: &Source,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let readings = parser.readings(input.bytes());
        let count = readings.count();
        if let Some(rejection) = readings.rejection() {
            self.report(parser, &rejection, count.as_ref(), input, console)?;
            if count.is_none() {
                let text = "the input is too ambiguous for its readings to be counted";
                let help = "precedence rules out readings, and `--algorithm lalr` follows just one";
                console.tell(&Message::new(Level::Note, text).help(help));
            }
            return Ok(());
        }
        let count = count.expect("an input with readings has their count");
        let wanted = match self.show {
            Show::Nothing => 1,
            _ => self.readings.map_or(SHOWN, usize::from),
        };
        let shown: Vec<_> = readings.iter().take(wanted).collect();
        match self.format {
            Format::Json => self.print_json(parser.grammar(), &shown, Some(&count), console),
            Format::Dot | Format::Svg => {
                let trees: Vec<_> = shown.iter().filter_map(Parse::tree).collect();
                self.print(&shown[0], side_by_side(&trees, &count).as_ref(), console)
            }
            Format::Csv => {
                if count.to_u64() != Some(1) {
                    let text = format!("this is the first of {}", in_words(&count));
                    console.tell(&Message::new(Level::Note, text));
                }
                self.print(&shown[0], None, console)
            }
            _ => self.print_readings(&shown, &count, console),
        }
    }

    fn print_readings(
        &self,
        shown: &[Parse<'_>],
        count: &ReadingCount,
        console: &mut Console,
    ) -> Result<(), Failure> {
        if count.to_u64() == Some(1) && !self.construction.names_glr() {
            return self.print(&shown[0], shown[0].tree(), console);
        }
        console.print(format_args!("{}\n", in_words(count)))?;
        if self.show == Show::Nothing {
            return Ok(());
        }
        for (number, parse) in (1..).zip(shown) {
            console.print(format_args!("\nreading {number}:\n"))?;
            self.print(parse, parse.tree(), console)?;
        }
        Ok(())
    }
}

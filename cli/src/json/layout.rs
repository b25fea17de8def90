//! JSON with a record on each line, for people and for `diff`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// Writes `value` and a line break.
pub fn write(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(
        &mut *out,
        Layout::default(),
    ))?;
    writeln!(out)
}

/// Breaks lines down to the first array, and keeps each of its elements on one.
#[derive(Default)]
struct Layout {
    /// How many open containers have their members on lines of their own.
    depth: usize,
    /// How many containers are open from the outermost array in.
    in_array: usize,
    has_members: bool,
}

impl Layout {
    fn open<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.depth += usize::from(self.in_array == 0);
        self.in_array += usize::from(self.in_array > 0 || bracket == b"[");
        self.has_members = false;
        out.write_all(bracket)
    }

    fn member<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.has_members = true;
        let comma = if first { "" } else { "," };
        match self.in_array {
            0 | 1 => write!(out, "{comma}\n{:1$}", "", 2 * self.depth),
            _ if first => Ok(()),
            _ => out.write_all(b", "),
        }
    }

    fn close<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.in_array = self.in_array.saturating_sub(1);
        if self.in_array == 0 {
            self.depth -= 1;
            if self.has_members {
                write!(out, "\n{:1$}", "", 2 * self.depth)?;
            }
        }
        self.has_members = true;
        out.write_all(bracket)
    }
}

impl Formatter for Layout {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}")
    }
}

//! Gathers lines into tables, and checks that nothing is defined twice.
//!
//! A `depth` is the number of keys and arrays that lead to a table or a value.

use super::MAX_DEPTH;
use super::document::{Document, Item, Key, Line, Name, Pair};
use super::table::{Origin, Table, Value};
use parsewright::{Error, Span};

/// The root table, without whatever is reported in `errors`.
pub fn root<'src>(document: Document<'src>, errors: &mut Vec<Error>) -> Table<'src> {
    let mut root = Table::new(Origin::Header);
    let mut discarded;
    let (mut table, mut depth) = (&mut root, 0);
    let mut lines = document.0.into_iter();
    while let Some(line) = lines.next() {
        let opened = match line {
            Line::Pair(pair) => {
                define(table, pair, depth, errors);
                continue;
            }
            Line::Table(key) => open_table(&mut root, key),
            Line::ArrayOfTables(key) => append_table(&mut root, key),
        };
        (table, depth) = match opened {
            Ok(opened) => opened,
            // The pairs under a faulty header are still checked against each other.
            Err(error) => {
                errors.push(error);
                discarded = Table::new(Origin::Header);
                (&mut discarded, 0)
            }
        };
        let is_pair = |line: &&Line| matches!(line, Line::Pair(_));
        table.reserve(lines.as_slice().iter().take_while(is_pair).count());
    }
    root
}

/// A table, and its depth.
type Place<'table, 'src> = (&'table mut Table<'src>, usize);

/// `[key]`.
fn open_table<'a, 'src>(
    root: &'a mut Table<'src>,
    key: Key<'src>,
) -> Result<Place<'a, 'src>, Error> {
    let (depth, span) = (depth_of(&key, 0)?, key.last.span);
    let parent = descend(root, key.parents, Origin::Implied)?;
    let value = parent.get_or_push(key.last, Value::Table(Table::new(Origin::Implied)));
    let found = describe(value);
    match value {
        Value::Table(table) if table.origin == Origin::Implied => {
            table.origin = Origin::Header;
            Ok((table, depth))
        }
        _ => Err(duplicate(span, found)),
    }
}

/// `[[key]]`.
fn append_table<'a, 'src>(
    root: &'a mut Table<'src>,
    key: Key<'src>,
) -> Result<Place<'a, 'src>, Error> {
    let (depth, span) = (depth_of(&key, 0)?, key.last.span);
    let parent = descend(root, key.parents, Origin::Implied)?;
    let is_new = parent.position(&key.last.text).is_none();
    let value = parent.get_or_push(key.last, Value::Array(Vec::new()));
    let found = describe(value);
    match value {
        Value::Array(tables) if is_new || is_of_headers(tables) => {
            tables.push(Value::Table(Table::new(Origin::Header)));
            Ok((last_table(tables), depth))
        }
        _ => Err(duplicate(span, found)),
    }
}

/// `key = item`, in a table of this depth.
fn define<'src>(
    table: &mut Table<'src>,
    Pair(key, item): Pair<'src>,
    depth: usize,
    errors: &mut Vec<Error>,
) {
    let defined = depth_of(&key, depth).and_then(|depth| {
        let parent = descend(table, key.parents, Origin::Dotted)?;
        if let Some(position) = parent.position(&key.last.text) {
            let found = describe(&parent.entries()[position].1);
            return Err(duplicate(key.last.span, found));
        }
        parent.push(key.last, value(item, depth, errors));
        Ok(())
    });
    errors.extend(defined.err());
}

fn value<'src>(item: Item<'src>, depth: usize, errors: &mut Vec<Error>) -> Value<'src> {
    match item {
        Item::Scalar(scalar) => Value::Scalar(scalar),
        Item::Array(items, span) if depth == MAX_DEPTH && !items.is_empty() => {
            errors.push(too_deep(span));
            Value::Array(Vec::new())
        }
        Item::Array(items, _) => {
            let values = items.into_iter().map(|item| value(item, depth + 1, errors));
            Value::Array(values.collect())
        }
        Item::Table(pairs) => {
            let mut table = Table::new(Origin::Inline);
            table.reserve(pairs.len());
            for pair in pairs {
                define(&mut table, pair, depth, errors);
            }
            Value::Table(table)
        }
    }
}

/// Follows the parents of a key, and makes those that are missing. `origin` is `Implied` for the key
/// of a header, and `Dotted` for that of a pair, which may not add to what a header has defined.
fn descend<'a, 'src>(
    mut table: &'a mut Table<'src>,
    parents: Vec<Name<'src>>,
    origin: Origin,
) -> Result<&'a mut Table<'src>, Error> {
    let in_header = origin == Origin::Implied;
    for name in parents {
        let span = name.span;
        let value = table.get_or_push(name, Value::Table(Table::new(origin)));
        let is_open = match value {
            Value::Table(inner) if inner.origin == Origin::Implied => {
                inner.origin = origin;
                true
            }
            Value::Table(inner) if inner.origin == Origin::Header => in_header,
            Value::Table(inner) => inner.origin == Origin::Dotted,
            Value::Array(tables) => in_header && is_of_headers(tables),
            Value::Scalar(_) => false,
        };
        let found = describe(value);
        table = match value {
            Value::Table(inner) if is_open => inner,
            Value::Array(tables) if is_open => last_table(tables),
            _ => {
                let message = format!("cannot add to this key: it is {found}");
                return Err(Error::custom(span, message));
            }
        };
    }
    Ok(table)
}

/// Whether `[[…]]` made this array.
fn is_of_headers(values: &[Value]) -> bool {
    matches!(values.last(), Some(Value::Table(table)) if table.origin == Origin::Header)
}

fn last_table<'a, 'src>(tables: &'a mut [Value<'src>]) -> &'a mut Table<'src> {
    match tables.last_mut() {
        Some(Value::Table(table)) => table,
        _ => unreachable!("an array of tables ends in one"),
    }
}

/// The depth of the value of `key`, in a table of this depth.
fn depth_of(key: &Key, depth: usize) -> Result<usize, Error> {
    match depth + key.parents.len() + 1 {
        depth @ ..=MAX_DEPTH => Ok(depth),
        _ => Err(too_deep(key.last.span)),
    }
}

fn too_deep(span: Span) -> Error {
    Error::custom(span, format!("nested more than {MAX_DEPTH} levels deep"))
}

fn duplicate(span: Span, found: &str) -> Error {
    Error::custom(span, format!("duplicate key: it is already {found}"))
}

fn describe(value: &Value) -> &'static str {
    match value {
        Value::Scalar(_) => "set to a value",
        Value::Array(values) if is_of_headers(values) => "an array of tables",
        Value::Array(_) => "an inline array",
        Value::Table(table) => match table.origin {
            Origin::Implied => "a table",
            Origin::Header => "a table with a header of its own",
            Origin::Dotted => "a table of dotted keys",
            Origin::Inline => "an inline table",
        },
    }
}

//! The input's tree, or the first few trees of an ambiguous one.

use parsewright::lab::{Parse, ReadingCount, grammar::Tree};
use serde_json::{Value, json};

use super::picture;
use crate::readings::{in_words, side_by_side};
use crate::studio::{limits, protocol::Outcome, session::Session};

/// The first readings of an input that has several.
struct Ambiguity<'a> {
    count: ReadingCount,
    first: Vec<Parse<'a>>,
}

impl<'a> Ambiguity<'a> {
    /// `Ok(None)` if there is at most one reading, and an error if they cannot be counted.
    fn find(session: &'a Session) -> Outcome<Option<Self>> {
        let Some(readings) = session.readings()? else {
            return Ok(None);
        };
        let count = readings.count();
        let count = count.ok_or("the input is too ambiguous for its readings to be counted")?;
        let first: Vec<_> = readings.iter().take(limits::READINGS).collect();
        Ok((first.len() > 1).then_some(Self { count, first }))
    }

    fn trees(&self) -> Vec<&Tree> {
        self.first.iter().filter_map(Parse::tree).collect()
    }
}

pub fn trees(session: &Session) -> Outcome<Value> {
    let own = session.tree();
    let ambiguity = match Ambiguity::find(session) {
        Ok(Some(ambiguity)) => ambiguity,
        alone => {
            let nodes = picture::draw(session, own?)?;
            return Ok(json!({ "trees": [nodes], "note": alone.err() }));
        }
    };
    let trees = ambiguity.trees();
    let drawn = trees.iter().map(|tree| picture::draw(session, tree));
    Ok(json!({
        "trees": drawn.collect::<Outcome<Vec<_>>>()?,
        "count": in_words(&ambiguity.count),
        "hasMore": ambiguity.count.to_u64() != Some(trees.len() as u64),
        "stepped": trees.iter().position(|&tree| Ok(tree) == own),
    }))
}

/// What [`trees`] shows, as one tree.
pub fn joined(session: &Session) -> Outcome<Tree> {
    let ambiguity = Ambiguity::find(session).ok().flatten();
    let joined = ambiguity.and_then(|found| side_by_side(&found.trees(), &found.count));
    joined.map_or_else(|| session.tree().cloned(), Ok)
}

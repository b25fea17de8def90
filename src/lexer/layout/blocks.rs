//! The stack of indentation levels.

use super::width::Width;
use alloc::vec::Vec;

/// What is wrong with the indentation of a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    /// It is less than that of the line before, and equals that of no open block.
    Unmatched,
    /// Its block would be another if tabs had another width.
    Tabs,
}

impl Fault {
    pub(super) fn message(self) -> &'static str {
        match self {
            Self::Unmatched => "this line's indentation matches no enclosing block",
            Self::Tabs => {
                "this line's indentation mixes tabs and spaces otherwise than its block's"
            }
        }
    }
}

/// One step towards the indentation of a line.
pub(super) enum Step {
    Indent,
    Dedent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Level {
    width: Width,
    /// How many dedents close it. That is 1, unless a repair has inserted or deleted a token.
    blocks: u32,
}

/// The blocks that are open.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Blocks {
    /// From the outside in. The margin has an entry only if a repair opened a block there.
    levels: Vec<Level>,
    /// A faulty width that has been reported, and what it is taken for. The lines that follow at
    /// that width are the same mistake.
    excused: Option<(Width, Width)>,
}

impl Blocks {
    #[inline]
    fn innermost(&self) -> Width {
        self.levels
            .last()
            .map_or(Width::default(), |level| level.width)
    }

    /// How many dedents would close them all.
    pub(super) fn count(&self) -> u32 {
        self.levels.iter().map(|level| level.blocks).sum()
    }

    /// Changes that number, as a repair has. A level whose indent was deleted stays, and ends
    /// without a dedent. A block that was inserted ends with the level that it is in.
    pub(super) fn set_count(&mut self, count: u32) {
        let mut current = self.count();
        if count > current {
            match self.levels.last_mut() {
                Some(level) => level.blocks += count - current,
                None => self.levels.push(Level {
                    width: Width::default(),
                    blocks: count,
                }),
            }
        }
        for level in self.levels.iter_mut().rev() {
            let dropped = level.blocks.min(current.saturating_sub(count));
            level.blocks -= dropped;
            current -= dropped;
        }
    }

    /// Whether a line of this width simply goes on with the innermost block.
    #[inline]
    pub(super) fn continues(&self, width: Width) -> bool {
        width == self.innermost() && self.excused.is_none()
    }

    /// The width that a line is taken to have. A faulty line joins the nearest block.
    pub(super) fn judge(&mut self, width: Width) -> (Width, Option<Fault>) {
        match self.excused {
            Some((faulty, taken_for)) if width == faulty => return (taken_for, None),
            Some((faulty, taken_for)) if width.columns < faulty.columns.min(taken_for.columns) => {
                self.excused = None;
            }
            _ => {}
        }
        let (mut outer, mut inner) = (Width::default(), None);
        for level in self.levels.iter().rev() {
            if level.width.columns <= width.columns {
                outer = level.width;
                break;
            }
            inner = Some(level.width);
        }
        let (taken_for, fault) = match inner {
            _ if width == outer => return (width, None),
            _ if width.columns == outer.columns => (outer, Fault::Tabs),
            None if width.characters > outer.characters => return (width, None),
            None => return (width, Some(Fault::Tabs)),
            Some(inner) if inner.columns - width.columns <= width.columns - outer.columns => {
                (inner, Fault::Unmatched)
            }
            Some(_) => (outer, Fault::Unmatched),
        };
        self.excused = Some((width, taken_for));
        (taken_for, Some(fault))
    }

    /// Opens or closes one block on the way to a line of this width, or with `None` to the end.
    pub(super) fn step_towards(&mut self, width: Option<Width>) -> Option<Step> {
        while let Some(level) = self.levels.last_mut() {
            if width.is_some_and(|width| width.columns >= level.width.columns) {
                break;
            }
            let blocks = level.blocks;
            if blocks > 1 {
                level.blocks -= 1;
            } else {
                self.levels.pop();
            }
            if blocks > 0 {
                return Some(Step::Dedent);
            }
        }
        let width = width.filter(|width| width.columns > self.innermost().columns)?;
        self.levels.push(Level { width, blocks: 1 });
        Some(Step::Indent)
    }
}

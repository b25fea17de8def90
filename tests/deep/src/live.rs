//! A field that counts its node's life.

use std::cell::RefCell;

thread_local! {
    /// For each `Live` that was ever made, whether it still exists.
    static EXISTS: RefCell<Vec<bool>> = const { RefCell::new(Vec::new()) };
}

#[derive(Debug)]
pub struct Live(usize);

impl Default for Live {
    fn default() -> Self {
        EXISTS.with_borrow_mut(|exists| {
            exists.push(true);
            Self(exists.len() - 1)
        })
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        let existed = EXISTS.with_borrow_mut(|exists| std::mem::take(&mut exists[self.0]));
        assert!(existed, "dropped twice");
    }
}

/// How many were made on this thread.
pub fn made() -> usize {
    EXISTS.with_borrow(Vec::len)
}

pub fn assert_none() {
    let leaked = EXISTS.with_borrow(|exists| exists.iter().filter(|&&exists| exists).count());
    assert_eq!(leaked, 0, "leaked");
}

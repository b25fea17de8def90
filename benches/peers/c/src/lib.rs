//! C's tokens by logos, flex and re2c.

mod kind;

use logos::Logos;
use peers_common::{Offset, Tally, tally};
use std::sync::Mutex;

unsafe extern "C" {
    fn tally_by_flex(text: *mut u8, length: usize, result: &mut Tally) -> usize;
    fn tally_by_re2c(text: *const u8, length: usize, result: &mut Tally) -> usize;
}

pub fn logos(text: &str) -> Result<Tally, Offset> {
    tally(kind::Kind::lexer(text), |kind| kind as u8)
}

/// A copy of a text with two NULs after it, as flex needs. re2c needs one.
pub struct Terminated(Vec<u8>);

impl Terminated {
    pub fn new(text: &str) -> Self {
        Self([text.as_bytes(), b"\0\0"].concat())
    }

    pub fn flex(&mut self) -> Result<Tally, Offset> {
        static GLOBALS: Mutex<()> = Mutex::new(());
        let _guard = GLOBALS.lock();
        // SAFETY: the buffer ends in two NULs, and the lock guards the scanner's global variables.
        outcome(|tally| unsafe { tally_by_flex(self.0.as_mut_ptr(), self.0.len() - 2, tally) })
    }

    pub fn re2c(&self) -> Result<Tally, Offset> {
        // SAFETY: the buffer ends in a NUL, and no rule reads past one.
        outcome(|tally| unsafe { tally_by_re2c(self.0.as_ptr(), self.0.len() - 2, tally) })
    }
}

fn outcome(scan: impl FnOnce(&mut Tally) -> usize) -> Result<Tally, Offset> {
    let mut tally = Tally::default();
    match scan(&mut tally) {
        usize::MAX => Ok(tally),
        offset => Err(offset),
    }
}

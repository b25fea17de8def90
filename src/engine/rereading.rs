//! A client that reads a text once more in a dry run, and keeps no values.

use super::contextual::{Contextual, DryToken, Match, Steer};
use super::{Client, Generalized, Insertion, Lexeme};
use crate::lexer::checkpoint::Checkpoint;
use crate::{Error, Span};

pub(super) struct Rereading<'a> {
    pub(super) lexer: &'a mut dyn Steer,
    pub(super) generalized: Generalized,
    pub(super) checkpoint: Checkpoint,
}

impl Rereading<'_> {
    fn scan(&mut self, chosen: Option<Match>) -> Result<Lexeme<()>, Error> {
        let DryToken { terminal, span, .. } = self.lexer.scan_dry(&mut self.checkpoint, chosen);
        let terminal = terminal.ok_or_else(|| Error::custom(span, ""))?;
        Ok(Lexeme {
            terminal,
            span,
            token: (),
        })
    }
}

impl Client for Rereading<'_> {
    type Token = ();

    const IS_GENERALIZED: bool = true;

    fn read(&mut self) -> Result<Lexeme<()>, Error> {
        self.scan(None)
    }

    fn settle(&mut self, _: Span, chosen: Match) -> Result<Lexeme<()>, Error> {
        self.scan(Some(chosen))
    }

    fn build(&mut self, terminal: u32, span: Span) -> Result<Lexeme<()>, Error> {
        Ok(Lexeme {
            terminal,
            span,
            token: (),
        })
    }

    fn steer(&mut self) -> Option<&mut dyn Steer> {
        Some(self)
    }

    fn generalized(&self) -> Generalized {
        self.generalized
    }

    fn shift(&mut self, _: Lexeme<()>) {}

    fn insertion(&self, _: u32) -> Insertion {
        Insertion::Free
    }

    fn insert(&mut self, _: u32, _: Span) {}

    fn reduce(&mut self, _: u32) -> Result<(), Error> {
        Ok(())
    }

    fn discard(&mut self, _: u32) {}

    fn locate(&mut self, _: &mut Error) {}
}

impl Steer for Rereading<'_> {
    fn text(&self) -> &[u8] {
        self.lexer.text()
    }

    fn contextual(&self) -> Option<&'static Contextual> {
        self.lexer.contextual()
    }

    fn mode(&self) -> u16 {
        self.checkpoint.mode
    }

    fn checkpoint(&self) -> Checkpoint {
        self.checkpoint.clone()
    }

    fn resume(&mut self, checkpoint: Checkpoint) {
        self.checkpoint = checkpoint;
    }

    fn scan_dry(&mut self, checkpoint: &mut Checkpoint, chosen: Option<Match>) -> DryToken {
        self.lexer.scan_dry(checkpoint, chosen)
    }
}

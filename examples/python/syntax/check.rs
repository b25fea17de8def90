//! Rules that a few lines of code say better than a grammar does, and with a better message.

use parsewright::{Span, grammar};

/// What is wrong with a node, and where.
pub type Fault = (Span, &'static str);

pub trait Check {
    /// Runs once, when the node is parsed, and may complete it.
    fn check(&mut self) -> Result<(), Fault>;
}

grammar! {
    /// An `X`, whose fault is reported without ending the parse.
    pub Checked<X> -> X {
        mut node:X => {
            if let Err((place, message)) = Check::check(&mut node) {
                report.error(place, message);
            }
            node
        }
    }
}

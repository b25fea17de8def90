//! The LR(0) states in outline, for a front end that shapes its grammar by them.

use parsewright_grammar::{Grammar, Nonterminal, ProductionId};

use crate::item::Items;
use crate::limits::Meter;
use crate::{Algorithm, Error, Options, lr0};

/// One LR(0) state.
#[derive(Clone, Debug)]
pub struct Core {
    /// The production and the dot of each kernel item.
    pub kernel: Vec<(ProductionId, usize)>,
    /// The nonterminals that may begin here, in order. Their productions are the rest of its items.
    pub begun: Vec<Nonterminal>,
}

/// The states of `grammar`, before precedence removes any.
///
/// # Errors
///
/// If there are more than [`Options::DEFAULT_STATE_LIMIT`].
pub fn cores(grammar: &Grammar) -> Result<Vec<Core>, Error> {
    let (items, mut cores) = (Items::new(grammar), Vec::new());
    let meter = &mut Meter::new(Algorithm::Lr0, Options::new());
    for state in lr0::states(grammar, &items, meter)? {
        let (mut kernel, mut begun) = (Vec::new(), Vec::new());
        for &item in &state.kernel {
            kernel.push((items.get(item).production, items.get(item).dot as usize));
        }
        for edge in &state.gotos {
            begun.push(Nonterminal::new(edge.symbol as usize));
        }
        cores.push(Core { kernel, begun });
    }
    Ok(cores)
}

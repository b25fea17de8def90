//! What the macros do not need: renderers, saved tables and grammar classes.

mod analysis;
mod choice;
mod classes;
mod item_set;
mod item_sets;
mod load;
mod table_text;
mod yacc_advice;
mod yacc_source;

pub use analysis::Analysis;
pub use classes::{Classes, Membership};
pub use item_set::{Item, ItemSet, Settlement};
pub use item_sets::ItemSets;
pub use load::LoadError;
pub use yacc_source::YaccSource;

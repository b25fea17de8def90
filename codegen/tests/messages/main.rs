//! What the generator says of faulty grammars. `tests/ui/` at the root shows it as rustc prints it.

mod advice;
mod languages;
mod precedence;
mod slips;

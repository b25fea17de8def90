//! The LR constructions against the textbook, an Earley recogniser, each other and Bison.

mod bison;
mod corpus;
mod counterexamples;
#[path = "../../../tests/generated/src/earley.rs"]
mod earley;
mod equivalence;
mod faults;
mod forks;
mod limits;
mod replay;
mod saved_tables;
mod support;
mod textbook;

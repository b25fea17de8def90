//! The crate as its users see it, checked against brute force, the Dragon Book and Bison.

mod analysis;
mod bison;
mod bnf;
mod encodings;
mod fuzz;
mod generate;
mod ll1;
mod oracle;
mod render;
mod transform;
mod tree;
mod yacc;

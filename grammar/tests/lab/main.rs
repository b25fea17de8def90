//! The crate as its users see it, checked against brute force, the Dragon Book and Bison.

mod analysis;
mod bison;
mod bnf;
mod earley;
mod ebnf;
mod encodings;
mod fuzz;
mod generate;
mod handouts;
mod ll1;
mod oracle;
mod random_ebnf;
mod render;
mod transform;
mod tree;
mod yacc;

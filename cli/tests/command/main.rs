//! The command as a user meets it: every test runs the real binary.

mod check;
mod files;
mod glr;
mod handouts;
mod languages;
mod outside;
mod parse;
mod support;
mod views;
mod yacc;

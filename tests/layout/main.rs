//! What lies between the patterns and the parser: indentation, and modes that callbacks change.

mod blocks;
mod lines;
mod modes;

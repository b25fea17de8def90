//! What lies between the patterns and the parser: indentation, modes that callbacks change, passes
//! and streams.

mod blocks;
mod chunks;
mod lines;
mod modes;
mod passes;
mod python;
mod readers;
mod repairs;

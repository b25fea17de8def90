//! The `parsewright` command.

fn main() {}

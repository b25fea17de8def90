//! LR automata and tables.

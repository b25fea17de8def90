//! Patterns to NFAs, DFAs and minimal DFAs.

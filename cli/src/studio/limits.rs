//! The bounds on one request. docs/studio.md states them.

/// The body of a query, which holds all three texts.
pub const REQUEST_BYTES: usize = 8 << 20;
/// The input that is scanned and parsed.
pub const INPUT_BYTES: usize = 1 << 20;
/// The text of a download.
pub const DOWNLOAD_BYTES: usize = 64 << 20;
/// An answer, as JSON.
pub const ANSWER_BYTES: usize = 2 * DOWNLOAD_BYTES;
/// The queries that are worked on at once.
pub const WORKERS: usize = 4;
/// The memory of a worker, where the system can hold it to that.
pub const MEMORY_BYTES: u64 = 2 << 30;
/// The states of an LR automaton.
pub const STATES: usize = 30_000;
/// The nodes of a drawn tree, and the steps of the stepper.
pub const NODES: usize = 50_000;
/// The entries of a list that the page draws whole, such as problems or items.
pub const LISTED: usize = 300;
/// The readings of an ambiguous input that are drawn side by side.
pub const READINGS: usize = 3;
/// The readings of a conflict's example among which its own is sought, and that can be stepped through.
pub const READINGS_SEARCHED: usize = 200;

//! Bounds on a construction, and the error for passing them.

use std::fmt;

use crate::Algorithm;

/// The machine words that an automaton may take for each state that the limit allows.
const WORDS_PER_STATE: usize = 400;
const STATES_PER_REPORT: usize = 1024;

/// Settings for [`Automaton::with_options`](crate::Automaton::with_options).
///
/// ```
/// let mut report = |states| eprint!("\r{states} states");
/// let options = parsewright_lr::Options::new().state_limit(500_000).progress(&mut report);
/// ```
pub struct Options<'a> {
    state_limit: usize,
    progress: Option<&'a mut dyn FnMut(usize)>,
}

impl<'a> Options<'a> {
    /// The state limit unless another is set.
    pub const DEFAULT_STATE_LIMIT: usize = 100_000;

    /// The default limit, and no progress reports.
    pub fn new() -> Self {
        Self {
            state_limit: Self::DEFAULT_STATE_LIMIT,
            progress: None,
        }
    }

    /// Refuses an automaton of more than `states` states, counted before precedence drops any.
    ///
    /// Few but huge states are refused too, at about 320 MB. That bound grows with a limit above
    /// the default.
    #[must_use]
    pub fn state_limit(mut self, states: usize) -> Self {
        // A table packs a state and a two-bit tag into 32 bits.
        self.state_limit = states.min(1 << 29);
        self
    }

    /// Calls `report` with the number of states so far, after every thousand or so.
    #[must_use]
    pub fn progress(mut self, report: &'a mut dyn FnMut(usize)) -> Self {
        self.progress = Some(report);
        self
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("state_limit", &self.state_limit)
            .finish_non_exhaustive()
    }
}

/// An automaton would pass the limit of its [`Options`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    algorithm: Algorithm,
    state_limit: usize,
    by_size: bool,
}

impl Error {
    /// The limit that was in force.
    pub fn state_limit(&self) -> usize {
        self.state_limit
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (algorithm, limit) = (self.algorithm, self.state_limit);
        if self.by_size {
            write!(
                f,
                "the {algorithm} automaton needs more memory than the limit of {limit} states allows"
            )?;
        } else {
            write!(f, "the {algorithm} automaton has more than {limit} states")?;
        }
        if algorithm == Algorithm::Lr1 {
            f.write_str("; IELR(1) parses the same way, as a rule with far fewer")?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

/// Holds one construction to its options.
pub(crate) struct Meter<'a> {
    algorithm: Algorithm,
    options: Options<'a>,
    words_left: usize,
    reported: usize,
}

impl<'a> Meter<'a> {
    pub fn new(algorithm: Algorithm, options: Options<'a>) -> Self {
        let states = options.state_limit.max(Options::DEFAULT_STATE_LIMIT);
        Self {
            algorithm,
            options,
            words_left: states.saturating_mul(WORDS_PER_STATE),
            reported: 0,
        }
    }

    /// Notes that there are now `count` states.
    pub fn states(&mut self, count: usize) -> Result<(), Error> {
        if count > self.options.state_limit {
            return Err(self.error(false));
        }
        if count >= self.reported + STATES_PER_REPORT {
            self.reported = count;
            if let Some(report) = &mut self.options.progress {
                report(count);
            }
        }
        Ok(())
    }

    /// Notes that `words` more machine words are needed.
    pub fn allocate(&mut self, words: usize) -> Result<(), Error> {
        if words > self.words_left {
            return Err(self.error(true));
        }
        self.words_left -= words;
        Ok(())
    }

    fn error(&self, by_size: bool) -> Error {
        Error {
            algorithm: self.algorithm,
            state_limit: self.options.state_limit,
            by_size,
        }
    }
}

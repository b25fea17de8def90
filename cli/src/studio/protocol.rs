//! What the page may ask. `studio/page/protocol.d.ts` has the other side, with each answer's shape.

use parsewright::lab::{automata::Stage, lr::Algorithm};
use serde::{Deserialize, Serialize};
use serde_json::json;

/// A value, or a sentence on why there is none.
pub type Outcome<T> = Result<T, String>;

/// The reply that stands for an answer that cannot be given.
pub fn failure(message: &str) -> Vec<u8> {
    json!({ "error": message }).to_string().into_bytes()
}

/// Each request holds all that its answer depends on, so any worker can take it.
#[derive(Deserialize)]
pub struct Request {
    pub work: Option<Work>,
    pub query: Query,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Work {
    pub lexer: String,
    pub grammar: String,
    pub input: String,
    pub algorithm: Construction,
    /// The reading of the input to follow, from 0, in place of the table's own moves.
    pub reading: Option<usize>,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Construction {
    Ll1,
    Lr0,
    Slr,
    #[default]
    Lalr,
    Ielr,
    Lr1,
}

impl Construction {
    pub fn of(algorithm: Algorithm) -> Self {
        let mut choices = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1].into_iter();
        choices
            .find(|choice| choice.lr() == Some(algorithm))
            .unwrap_or_default()
    }

    pub fn lr(self) -> Option<Algorithm> {
        match self {
            Self::Ll1 => None,
            Self::Lr0 => Some(Algorithm::Lr0),
            Self::Slr => Some(Algorithm::Slr),
            Self::Lalr => Some(Algorithm::Lalr),
            Self::Ielr => Some(Algorithm::Ielr),
            Self::Lr1 => Some(Algorithm::Lr1),
        }
    }
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Query {
    /// The text of a file, whose bytes come as the characters up to U+00FF.
    Decode {
        bytes: String,
    },
    /// The name of the code page that `Decode` takes for the same bytes, if it takes one.
    Encoding {
        bytes: String,
    },
    Check,
    Read,
    Classes,
    Transform {
        steps: Vec<Transform>,
    },
    Sheet {
        sheet: Sheet,
    },
    Rows {
        sheet: Sheet,
        from: usize,
        count: usize,
    },
    Cell {
        row: usize,
        column: usize,
    },
    Automaton {
        machine: Machine,
        focus: usize,
    },
    States {
        focus: usize,
    },
    /// The conflict at `index`, or else the one in a cell of the table.
    Conflicts {
        index: usize,
        cell: Option<(usize, usize)>,
    },
    /// The tree of the parse that the stepper shows.
    Tree,
    Readings,
    Steps,
    Step {
        index: usize,
    },
    Download {
        file: Download,
    },
}

/// One of the lexer's automata.
#[derive(Clone, Copy, PartialEq, Deserialize)]
pub struct Machine {
    #[serde(with = "StageName")]
    pub stage: Stage,
    /// The number of one rule, or else all of them.
    pub rule: Option<usize>,
}

#[derive(Deserialize)]
#[serde(remote = "Stage", rename_all = "lowercase")]
enum StageName {
    Nfa,
    Dfa,
    Minimal,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Transform {
    Useless,
    Empty,
    Units,
    LeftRecursion,
    Factor,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sheet {
    Tokens,
    Automaton(Machine),
    Sets,
    Table,
    Trace,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Download {
    Csv(Sheet),
    AutomatonDot(Machine),
    TableText,
    StatesText,
    StatesDot,
    ConflictsText,
    TreeText,
    TreeDot,
    TreeSvg,
}

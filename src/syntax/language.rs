//! What generated code tells of a grammar, so that a tree can parse its own text at any time.

use super::shapes::Shapes;
use crate::lexer::Lexicon;
use crate::lexer::input::Input;
use crate::parser::packed::Packed;
use alloc::boxed::Box;
use core::any::Any;
use core::marker::PhantomData;

/// The state of the lexer of `L`.
pub type StateOf<'src, L> = <<L as Language>::Token<'src> as Lexicon<'src>>::State;

/// A grammar without its values and actions, and so without a lifetime.
pub trait Language: 'static {
    /// `str` or `[u8]`.
    type Input: Input + ?Sized;
    /// The lexer's enum.
    type Token<'src>: Lexicon<'src, Input = Self::Input>;

    /// The LR tables.
    const TABLES: &'static Packed;
    /// Whether some cell of those has several actions.
    const FORKS: bool;
    /// The nodes of each production.
    const SHAPES: &'static Shapes;

    /// The lexer's state at the start of a text, if it has a default.
    fn new_state<'src>() -> Option<StateOf<'src, Self>>;

    /// A copy of the lexer's state, if one can be kept and compared.
    fn save_state(_state: &StateOf<'_, Self>) -> Option<Box<dyn SavedState>> {
        None
    }

    /// The inverse of [`save_state`](Self::save_state).
    fn load_state<'src>(_saved: &dyn SavedState) -> Option<StateOf<'src, Self>> {
        None
    }
}

/// A lexer's state, whatever its type.
pub trait SavedState: Send + Sync {
    /// The state itself.
    fn as_any(&self) -> &dyn Any;
    /// Whether `other` is an equal state.
    fn equals(&self, other: &dyn SavedState) -> bool;
    /// A clone.
    fn duplicate(&self) -> Box<dyn SavedState>;
}

struct Saved<S>(S);

impl<S: Clone + PartialEq + Send + Sync + 'static> SavedState for Saved<S> {
    fn as_any(&self) -> &dyn Any {
        &self.0
    }

    fn equals(&self, other: &dyn SavedState) -> bool {
        other.as_any().downcast_ref() == Some(&self.0)
    }

    fn duplicate(&self) -> Box<dyn SavedState> {
        Box::new(Self(self.0.clone()))
    }
}

impl Clone for Box<dyn SavedState> {
    #[inline]
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// Asks which traits the state `S` has. Where it has them, Rust takes the functions here, and
/// otherwise those of [`LacksTraits`].
pub struct StateProbe<S>(PhantomData<S>);

impl<S: Default> StateProbe<S> {
    /// The default.
    pub fn new_state() -> Option<S> {
        Some(S::default())
    }
}

impl<S: Clone + PartialEq + Send + Sync + 'static> StateProbe<S> {
    /// A copy.
    pub fn save_state(state: &S) -> Option<Box<dyn SavedState>> {
        Some(Box::new(Saved(state.clone())))
    }

    /// A copy of a copy.
    pub fn load_state(saved: &dyn SavedState) -> Option<S> {
        saved.as_any().downcast_ref().cloned()
    }
}

/// See [`StateProbe`].
pub trait LacksTraits<S> {
    /// Nothing.
    fn new_state() -> Option<S> {
        None
    }

    /// Nothing.
    fn save_state(_state: &S) -> Option<Box<dyn SavedState>> {
        None
    }

    /// Nothing.
    fn load_state(_saved: &dyn SavedState) -> Option<S> {
        None
    }
}

impl<S> LacksTraits<S> for StateProbe<S> {}

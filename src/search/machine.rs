//! What every solver can be asked.

use super::{Counts, Status, Step, Waiting};
use crate::puzzle::{Cell, Grid, ValueSet};

/// A deterministic solver that can be paused after any step. One that shows its steps may assume
/// that the givens do not clash.
pub trait Search: Fork + Send + Sync {
    /// Takes one step, or says why there is none. A solver that has given up goes on unharmed
    /// when it is asked again with a higher `limit`.
    fn step(&mut self, limit: u64) -> Result<Step, Status>;

    /// Takes every step that is left, with nobody watching.
    fn finish(&mut self, limit: u64) -> Status {
        loop {
            if let Err(status) = self.step(limit) {
                return status;
            }
        }
    }

    fn grid(&self) -> &Grid;

    fn counts(&self) -> Counts;

    /// How many cells the solver has filled.
    fn depth(&self) -> usize;

    /// The values that inference has taken from `cell`, though they may be legal.
    fn ruled_out(&self, _cell: Cell) -> ValueSet {
        ValueSet::EMPTY
    }

    /// What the latest [`Step::Prune`] removed.
    fn inferred(&self) -> Vec<(Cell, ValueSet)> {
        Vec::new()
    }

    fn round(&self) -> Option<Round> {
        None
    }

    /// How many states wait in the frontier, and the first `most` of them.
    fn frontier(&self, _most: usize) -> Option<(u64, Vec<Waiting>)> {
        None
    }

    /// The solver's own words for its latest step.
    fn remark(&self) -> Option<Remark> {
        None
    }

    /// Adds to any budget that the solver keeps besides the limit.
    fn extend_budget(&mut self) {}
}

/// Cloning behind a trait object.
pub trait Fork {
    fn fork(&self) -> Box<dyn Search>;
}

impl<T: Search + Clone + 'static> Fork for T {
    fn fork(&self) -> Box<dyn Search> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Search> {
    fn clone(&self) -> Self {
        (**self).fork()
    }
}

/// Where a search that deepens by rounds stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Round {
    /// Round `number`, from 1, fills at most `bound` cells.
    Depth { number: u32, bound: usize },
    /// The first `bound` decisions on a path try all their values; the path has `decisions`.
    Corrections { bound: usize, decisions: usize, conflicts: u64, budget: u64 },
}

/// A step in a solver's own words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub title: String,
    pub text: String,
    /// The cells that the reasoning rests on.
    pub evidence: Vec<Cell>,
}

//! The solvers that are watched together.

use super::{Run, Solver};
use crate::puzzle::Puzzle;

pub const MOST_RACERS: usize = 4;

/// One solver, or a race of up to [`MOST_RACERS`].
#[derive(Clone, Debug, Default)]
pub struct Lineup {
    pub solvers: Vec<Solver>,
    /// As [`Run::limited`] takes it.
    pub limit: Option<u64>,
}

impl Lineup {
    pub fn start(&self, puzzle: &Puzzle) -> Vec<Run> {
        self.solvers.iter().map(|solver| Run::limited(puzzle, solver, self.limit)).collect()
    }

    /// Replaces the solver in `lane`, or adds one if there is no such lane.
    pub fn put(&mut self, lane: usize, solver: Solver) {
        match self.solvers.get_mut(lane) {
            Some(old) => *old = solver,
            None => self.solvers.push(solver),
        }
    }

    /// A rival to suggest: the default or the plainest solver that is not yet here.
    pub fn newcomer(&self) -> Solver {
        let mut choices = [Solver::default()].into_iter().chain(Solver::all());
        choices.find(|solver| !self.solvers.contains(solver)).unwrap_or_default()
    }
}

//! Greedy graph colouring with a budget of corrections (Machado, UFMG, 2019).
//!
//! It is MRV with forward checking in which only the first few decisions on a path may be
//! revised. Each round allows one more.

use super::{Backtracker, Counts, Round, Search, Status, Step, Switches};
use crate::puzzle::{Grid, Puzzle, ValueSet};

#[derive(Clone)]
pub struct Colouring {
    search: Backtracker,
    /// How many decisions on a path try all their values; `None` before the first round.
    bound: Option<usize>,
    left_out_a_value: bool,
    conflicts: u64,
    budget: u64,
}

impl Colouring {
    pub fn new(puzzle: &Puzzle, corrections: u64) -> Self {
        let search = Backtracker::new(puzzle, Switches::MRV);
        Self { search, bound: None, left_out_a_value: false, conflicts: 0, budget: corrections }
    }

    fn start_round(&mut self, bound: usize) -> Step {
        self.search.restart();
        self.bound = Some(bound);
        self.left_out_a_value = false;
        Step::Round { bound }
    }
}

impl Search for Colouring {
    fn step(&mut self, limit: u64) -> Result<Step, Status> {
        let Some(bound) = self.bound else { return Ok(self.start_round(0)) };
        if self.conflicts > self.budget {
            return Err(Status::GaveUp);
        }
        match self.search.step(limit) {
            Ok(Step::Choose { cell, values, reason })
                if values.len() > 1 && self.search.decisions() >= bound =>
            {
                self.left_out_a_value = true;
                let smallest = values.min().map_or(values, ValueSet::only);
                Ok(Step::Choose { cell, values: self.search.narrow(smallest), reason })
            }
            Ok(conflict @ Step::DeadEnd { .. }) => {
                self.conflicts += 1;
                Ok(conflict)
            }
            Err(Status::Unsolvable) if self.left_out_a_value => Ok(self.start_round(bound + 1)),
            other => other,
        }
    }

    fn grid(&self) -> &Grid {
        self.search.grid()
    }

    fn counts(&self) -> Counts {
        self.search.counts()
    }

    fn depth(&self) -> usize {
        self.search.depth()
    }

    fn round(&self) -> Option<Round> {
        let Self { conflicts, budget, .. } = *self;
        let (bound, decisions) = (self.bound.unwrap_or(0), self.search.decisions());
        Some(Round::Corrections { bound, decisions, conflicts, budget })
    }

    fn extend_budget(&mut self) {
        self.budget = self.budget.saturating_mul(2).max(1);
    }
}

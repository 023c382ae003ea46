//! The live part of a search tree: the current path, with each dead branch folded into one entry.

use crate::puzzle::{Cell, Value, ValueSet};
use crate::search::Step;

/// One assignment that is on the path, or that failed beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Branch {
    pub cell: Cell,
    pub value: Value,
    pub fate: Fate,
    /// A greedy round has passed over other values here.
    pub is_guess: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// On the path since assignment `number`, with the values that are `left` to try after it.
    Open { number: u64, left: ValueSet },
    /// Taken back after `size` assignments, its own included, the last of them failing at `stuck`.
    Dead { size: u64, stuck: Cell, left: ValueSet },
    /// Taken back because a round's bound kept the search from going deeper.
    Cut { size: u64, left: ValueSet },
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    /// From the root down; the branches of one cell follow each other, any open one last.
    branches: Vec<Branch>,
    assignments: u64,
    /// The number of the assignment that was last cut off.
    latest_cutoff: u64,
}

impl Tree {
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    pub fn record(&mut self, step: Step) {
        match step {
            Step::Assign { cell, value, left } => {
                self.assignments += 1;
                let fate = Fate::Open { number: self.assignments, left };
                self.branches.push(Branch { cell, value, fate, is_guess: false });
            }
            Step::Undo { stuck, .. } => self.fold(stuck),
            Step::Cutoff { .. } => self.latest_cutoff = self.assignments,
            Step::Round { .. } => self.branches.clear(),
            _ => {}
        }
    }

    /// Says that the assignment just recorded was a greedy guess.
    pub fn mark_guess(&mut self) {
        if let Some(latest) = self.branches.last_mut() {
            latest.is_guess = true;
        }
    }

    /// Closes the deepest open branch and forgets what lay below it.
    fn fold(&mut self, stuck: Cell) {
        while let Some(branch) = self.branches.pop() {
            if let Fate::Open { number, left } = branch.fate {
                let size = self.assignments - number + 1;
                let fate = if self.latest_cutoff >= number {
                    Fate::Cut { size, left }
                } else {
                    Fate::Dead { size, stuck, left }
                };
                return self.branches.push(Branch { fate, ..branch });
            }
        }
    }
}

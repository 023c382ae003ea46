//! What a solver reports: its steps, its counters and how it ended.

use std::fmt;

use crate::puzzle::{Cell, Value, ValueSet};

/// One small thing that a solver did, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// A cell was selected to be filled next.
    #[non_exhaustive]
    Choose {
        /// The cell.
        cell: Cell,
        /// The values that will be attempted there.
        values: ValueSet,
        /// Why this cell and not another.
        reason: Selection,
    },
    /// A value was attempted and found illegal.
    #[non_exhaustive]
    Reject {
        /// The cell that stays empty.
        cell: Cell,
        /// The value.
        value: Value,
        /// The peer that holds the value, or else the neighbour whose sign forbids it.
        by: Cell,
    },
    /// A legal value was written.
    #[non_exhaustive]
    Assign {
        /// The cell.
        cell: Cell,
        /// The value.
        value: Value,
        /// The legal values that are kept in case this one fails.
        left: ValueSet,
    },
    /// Inference ruled out values that no filled cell forbids directly.
    #[non_exhaustive]
    Prune {
        /// How many values went, over all cells.
        removed: usize,
    },
    /// An empty cell has no value left.
    #[non_exhaustive]
    DeadEnd {
        /// The cell that ran dry.
        cell: Cell,
    },
    /// An assignment was taken back.
    #[non_exhaustive]
    Undo {
        /// The cell, which is empty again.
        cell: Cell,
        /// The value that it held.
        value: Value,
        /// The legal values that it has yet to try.
        left: ValueSet,
        /// The cell at which the search could go no further.
        stuck: Cell,
    },
    /// A best-first search took a state from its frontier. The whole board may have changed.
    #[non_exhaustive]
    Expand {
        /// The cell that the state has filled and its parent has not.
        cell: Cell,
        /// The value there.
        value: Value,
        /// Which expansion gave the parent, or 0 for the start.
        parent: u64,
        /// How many children join the frontier.
        children: usize,
    },
    /// A search that deepens by rounds starts from the givens.
    #[non_exhaustive]
    Round {
        /// How deep this round may go, in cells or in decisions.
        bound: usize,
    },
    /// The round's bound keeps the search from going on below this state.
    #[non_exhaustive]
    Cutoff {
        /// The cell that would have been next.
        cell: Cell,
    },
}

impl Step {
    /// The cell that the step is about, if it is about one.
    pub fn cell(self) -> Option<Cell> {
        match self {
            Self::Choose { cell, .. }
            | Self::Reject { cell, .. }
            | Self::Assign { cell, .. }
            | Self::DeadEnd { cell }
            | Self::Undo { cell, .. }
            | Self::Expand { cell, .. }
            | Self::Cutoff { cell } => Some(cell),
            Self::Prune { .. } | Self::Round { .. } => None,
        }
    }

    /// The value that was attempted, written or taken back.
    pub fn value(self) -> Option<Value> {
        match self {
            Self::Reject { value, .. }
            | Self::Assign { value, .. }
            | Self::Undo { value, .. }
            | Self::Expand { value, .. } => Some(value),
            _ => None,
        }
    }
}

/// Why a cell was selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// It is the first empty cell in reading order.
    FirstEmpty,
    /// It is the first cell with a single value, which ends the scan.
    Single,
    /// It has fewer values than any other cell.
    Fewest,
    /// It is the first of the cells with the fewest values.
    FirstOfTied,
    /// It is the last of the cells with the fewest values.
    LastOfTied,
    /// Of the cells with the fewest values, it has the most signs.
    MostSigns,
    /// Of the cells with the fewest values and the most signs, it has the most empty peers.
    MostEmptyPeers,
}

/// The work that a solver has done so far. Counters that do not apply to it stay at 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Legal values written; givens do not count.
    pub assignments: u64,
    /// Values tried, legal or not.
    pub attempts: u64,
    /// Assignments taken back.
    pub backtracks: u64,
    /// States taken from the frontier; the goal counts and the start does not.
    pub expanded: u64,
    /// The most states that have waited in the frontier at once.
    pub peak_frontier: u64,
}

impl Counts {
    /// What the limit is held against: assignments, or expanded states.
    pub(crate) fn effort(self) -> u64 {
        self.assignments.max(self.expanded)
    }
}

/// Where a run stands. It is shown as `running`, `solved`, `unsolvable` or `gave-up`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The solver has not come to an end.
    Running,
    /// The grid is a solution.
    Solved,
    /// The solver has proved that there is no solution.
    Unsolvable,
    /// The solver stopped without an answer: there may or may not be a solution.
    GaveUp,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Running => "running",
            Self::Solved => "solved",
            Self::Unsolvable => "unsolvable",
            Self::GaveUp => "gave-up",
        })
    }
}

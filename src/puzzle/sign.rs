//! An inequality between two cells that lie side by side.

use std::fmt;

use super::{Cell, Grid};

/// An inequality between two cells that lie side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sign {
    /// The cell that the sign points at.
    pub smaller: Cell,
    /// The cell on the sign's open side.
    pub larger: Cell,
}

impl Sign {
    /// Whether the sign holds, or `None` while one of its cells is empty.
    pub(crate) fn holds(self, grid: &Grid) -> Option<bool> {
        Some(grid[self.smaller]? < grid[self.larger]?)
    }

    pub(crate) fn reversed(self) -> Self {
        Self { smaller: self.larger, larger: self.smaller }
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} < {}", self.smaller, self.larger)
    }
}

//! A move is data, so undo, redo and saving are written once.

use super::{Board, Content};
use crate::puzzle::Cell;

/// Everything that one action changed; it is undone as a whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub changes: Vec<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub cell: Cell,
    pub before: Content,
    pub after: Content,
}

impl Move {
    /// The move that turns `from` into `to`, unless they are the same.
    pub fn between(from: &Board, to: &Board) -> Option<Self> {
        let change = |(cell, after)| Change { cell, before: from.get(cell), after };
        let changes: Vec<_> = from.differences(to).into_iter().map(change).collect();
        (!changes.is_empty()).then_some(Self { changes })
    }

    pub fn apply(&self, board: &mut Board) {
        self.changes.iter().for_each(|change| board.set(change.cell, change.after));
    }

    pub fn revert(&self, board: &mut Board) {
        self.changes.iter().for_each(|change| board.set(change.cell, change.before));
    }
}

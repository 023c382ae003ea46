//! What the player has written on a puzzle.

use crate::puzzle::{Candidates, Cell, Grid, Puzzle, Value, ValueSet};

/// The givens, the player's entries and the player's notes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    pub grid: Grid,
    /// A filled cell keeps no notes.
    pub notes: Candidates,
}

/// What one cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Content {
    pub value: Option<Value>,
    pub notes: ValueSet,
}

impl Content {
    pub fn value(value: Value) -> Self {
        Self { value: Some(value), notes: ValueSet::EMPTY }
    }

    pub fn notes(notes: ValueSet) -> Self {
        Self { value: None, notes }
    }
}

impl Board {
    pub fn new(puzzle: &Puzzle) -> Self {
        let notes = Candidates::filled(puzzle.size(), ValueSet::EMPTY);
        Self { grid: puzzle.givens().clone(), notes }
    }

    pub fn get(&self, cell: Cell) -> Content {
        Content { value: self.grid[cell], notes: self.notes[cell] }
    }

    pub fn set(&mut self, cell: Cell, content: Content) {
        self.grid[cell] = content.value;
        self.notes[cell] = content.notes;
    }

    pub fn has_notes(&self) -> bool {
        self.notes.as_slice().iter().any(|notes| !notes.is_empty())
    }

    /// The cells in which `other` differs, with what it shows there.
    pub fn differences(&self, other: &Self) -> Vec<(Cell, Content)> {
        let theirs = other.grid.iter().map(|(cell, _)| (cell, other.get(cell)));
        theirs.filter(|&(cell, content)| self.get(cell) != content).collect()
    }

    /// Strikes out the notes that the value in `cell` forbids, in its peers and across its signs.
    pub fn clear_notes_around(&mut self, puzzle: &Puzzle, cell: Cell) {
        let Some(value) = self.grid[cell] else { return };
        for &peer in puzzle.shape().peers(cell) {
            self.notes[peer].remove(value);
        }
        for larger in puzzle.larger_than(cell) {
            self.notes[larger] = self.notes[larger].above(value);
        }
        for smaller in puzzle.smaller_than(cell) {
            self.notes[smaller] = self.notes[smaller].below(value);
        }
    }
}

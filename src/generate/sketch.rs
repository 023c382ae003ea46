//! What plainly follows from some clues.

use super::clues::{self, Clue};
use crate::logic::Position;
use crate::puzzle::{Candidates, Cell, Grid, Puzzle, Shape, Sign, Value, ValueSet};

/// A board after every single and every bound along a sign, all of which rate medium or less.
///
/// Digging asks for this thousands of times a puzzle. Unlike the ladder it keeps no evidence and
/// takes steps in any order, and unlike the engine it never meets a contradiction, as all its
/// clues are true of one solution.
#[derive(Clone)]
pub struct Sketch {
    shape: Shape,
    grid: Grid,
    /// Empty for a filled cell.
    candidates: Candidates,
    /// Only those that touch an empty cell.
    signs: Vec<Sign>,
    blanks: usize,
}

impl Sketch {
    pub fn blank(shape: Shape) -> Self {
        Self {
            shape,
            grid: Grid::filled(shape.size(), None),
            candidates: Candidates::filled(shape.size(), shape.all_values()),
            signs: Vec::new(),
            blanks: shape.cells().len(),
        }
    }

    /// This board with more clues, and with all that follows.
    pub fn with(mut self, clues: &[Clue]) -> Self {
        let mut news = false;
        for &clue in clues {
            if self.covers(clue) {
                continue;
            }
            news = true;
            match clue {
                Clue::Givens(givens) => {
                    givens.iter().for_each(|&(at, value)| self.place(at, value))
                }
                Clue::Sign(sign) => self.signs.push(sign),
            }
        }
        while news && !self.is_solved() {
            news = self.follow_signs() | self.place_naked_singles() || self.place_hidden_singles();
        }
        self.signs.retain(|&sign| !Clue::Sign(sign).is_within(&self.grid));
        self
    }

    pub fn covers(&self, clue: Clue) -> bool {
        clue.is_within(&self.grid)
    }

    /// Whether the full board `grid` agrees with every clue.
    pub fn allows(&self, grid: &Grid) -> bool {
        // Without an early exit, this compares many cells at once.
        let cells = self.grid.as_slice().iter().zip(grid.as_slice());
        cells.fold(true, |agreed, (own, other)| agreed & (own.is_none() | (own == other)))
            && self.signs.iter().all(|sign| sign.holds(grid) == Some(true))
    }

    pub fn is_solved(&self) -> bool {
        self.blanks == 0
    }

    pub fn candidates(&self) -> &Candidates {
        &self.candidates
    }

    /// The values so far as givens, under the signs and any `extra` one.
    pub fn puzzle(&self, extra: Option<Sign>) -> Puzzle {
        let signs = self.signs.iter().copied().chain(extra).collect();
        clues::assemble(self.shape, self.grid.clone(), signs)
    }

    /// Where the ladder takes over.
    pub fn position(&self) -> Position {
        Position::with_notes(&self.puzzle(None), &self.grid, &self.candidates)
    }

    fn place(&mut self, cell: Cell, value: Value) {
        if self.grid[cell].replace(value).is_none() {
            self.blanks -= 1;
            self.candidates[cell] = ValueSet::EMPTY;
            self.shape.peers(cell).iter().for_each(|&peer| self.candidates[peer].remove(value));
        }
    }

    fn place_naked_singles(&mut self) -> bool {
        let before = self.blanks;
        for &cell in self.shape.cells() {
            if let Some(value) = self.candidates[cell].single() {
                self.place(cell, value);
            }
        }
        self.blanks < before
    }

    fn place_hidden_singles(&mut self) -> bool {
        let before = self.blanks;
        for &unit in self.shape.units() {
            let cells = self.shape.cells_of(unit);
            let (mut once, mut twice) = (ValueSet::EMPTY, ValueSet::EMPTY);
            for &cell in cells {
                twice |= once & self.candidates[cell];
                once |= self.candidates[cell];
            }
            if once == twice {
                continue;
            }
            for &cell in cells {
                if let Some(value) = (self.candidates[cell] - twice).min() {
                    self.place(cell, value);
                }
            }
        }
        self.blanks < before
    }

    fn follow_signs(&mut self) -> bool {
        let (grid, candidates, mut narrowed) = (&self.grid, &mut self.candidates, false);
        for &Sign { smaller, larger } in &self.signs {
            let (low, high) = (candidates[smaller], candidates[larger]);
            // Whether a cell is filled is too hard to predict to be worth a branch.
            let held = |cell: Cell| ValueSet::from_bits(1 << grid[cell].map_or(0, Value::get) >> 1);
            if let (Some(floor), Some(ceiling)) =
                ((low | held(smaller)).min(), (high | held(larger)).max())
            {
                (candidates[smaller], candidates[larger]) = (low.below(ceiling), high.above(floor));
                narrowed |= (candidates[smaller] != low) | (candidates[larger] != high);
            }
        }
        narrowed
    }
}

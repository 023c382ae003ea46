//! Arc consistency (AC-3), maintained as the search goes down and restored as it comes back.

use std::collections::VecDeque;

use super::board::Board;
use crate::puzzle::{Candidates, Cell, Puzzle, Value, ValueSet};

#[derive(Clone)]
pub struct Arcs {
    /// A filled cell's domain is its value.
    domains: Candidates,
    /// Every removal, oldest first.
    trail: Vec<(Cell, ValueSet)>,
    /// Where in the trail each assignment starts.
    marks: Vec<u32>,
    /// The cells whose domains have changed, and whose arcs are therefore to be revised.
    queue: VecDeque<Cell>,
}

impl Arcs {
    pub fn new(puzzle: &Puzzle) -> Self {
        let givens = puzzle.givens();
        let domains = Candidates::from_fn(puzzle.size(), |cell| {
            givens[cell].map_or_else(|| puzzle.legal_values(givens, cell), ValueSet::only)
        });
        Self { domains, trail: Vec::new(), marks: Vec::new(), queue: givens.blanks().collect() }
    }

    #[inline]
    pub fn domain(&self, cell: Cell) -> ValueSet {
        self.domains[cell]
    }

    pub fn assign(&mut self, cell: Cell, value: Value) {
        self.marks.push(self.trail.len() as u32);
        self.restrict(cell, ValueSet::only(value));
    }

    pub fn undo(&mut self) {
        let mark = self.marks.pop().unwrap_or(0) as usize;
        for (cell, removed) in self.trail.drain(mark..) {
            self.domains[cell] |= removed;
        }
    }

    /// Revises arcs until all are consistent or a domain is empty.
    pub fn propagate(&mut self, puzzle: &Puzzle) {
        while let Some(cell) = self.queue.pop_front() {
            if self.revise_around(puzzle, cell).is_none() {
                self.queue.clear();
            }
        }
    }

    /// Removes the values that have no support in `cell`; `None` as soon as a domain is empty.
    fn revise_around(&mut self, puzzle: &Puzzle, cell: Cell) -> Option<()> {
        let (all, domain) = (puzzle.shape().all_values(), self.domains[cell]);
        let (lowest, highest) = (domain.min()?, domain.max()?);
        // Two different values support anything under "not equal", so only a single one prunes.
        if lowest == highest {
            for &peer in puzzle.shape().peers(cell) {
                self.restrict(peer, all - domain)?;
            }
        }
        for larger in puzzle.larger_than(cell) {
            self.restrict(larger, all.above(lowest))?;
        }
        for smaller in puzzle.smaller_than(cell) {
            self.restrict(smaller, all.below(highest))?;
        }
        Some(())
    }

    /// Keeps only `allowed` in `cell`; `None` if that leaves nothing.
    #[inline]
    fn restrict(&mut self, cell: Cell, allowed: ValueSet) -> Option<()> {
        let removed = self.domains[cell] - allowed;
        if !removed.is_empty() {
            self.domains[cell] -= removed;
            self.trail.push((cell, removed));
            self.queue.push_back(cell);
        }
        (!self.domains[cell].is_empty()).then_some(())
    }

    /// The removals since the latest assignment that forward checking would not have made.
    pub fn inferred(&self, board: &Board) -> impl Iterator<Item = (Cell, ValueSet)> {
        let mark = self.marks.last().copied().unwrap_or(0) as usize;
        (self.trail[mark..].iter())
            .filter(|&&(cell, _)| board.grid()[cell].is_none())
            .map(|&(cell, removed)| (cell, removed & board.legal(board.site(cell))))
            .filter(|(_, removed)| !removed.is_empty())
    }
}

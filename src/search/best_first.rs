//! State-space search (Costa, UFMG): one algorithm, which its [`Order`] makes breadth-first,
//! uniform-cost, A* or greedy. A state's children put each legal value in its first empty cell.

use std::sync::{Arc, Mutex, PoisonError};

use super::board::Board;
use super::frontier::{Cursor, Exploration, StateId};
use super::{Counts, Order, Search, Status, Step, Waiting};
use crate::puzzle::{Grid, Puzzle};

#[derive(Clone)]
pub struct BestFirst {
    /// Too large to copy, so clones share it. It only grows, and one that is behind replays it.
    exploration: Arc<Mutex<Exploration>>,
    cursor: Cursor,
    now: StateId,
    frontier: u64,
    peak_frontier: u64,
}

impl BestFirst {
    pub fn new(puzzle: &Puzzle, order: Order) -> Self {
        let mut cursor = Cursor::new(Board::new(puzzle));
        let exploration = Exploration::new(order, &mut cursor);
        let frontier = exploration.expanded()[0].children.into();
        let exploration = Arc::new(Mutex::new(exploration));
        Self { exploration, cursor, now: 0, frontier, peak_frontier: frontier }
    }
}

impl Search for BestFirst {
    fn step(&mut self, limit: u64) -> Result<Step, Status> {
        if self.depth() == self.cursor.board.blanks().len() {
            return Err(Status::Solved);
        }
        if self.frontier == 0 {
            return Err(Status::Unsolvable);
        }
        let next = self.now.checked_add(1).filter(|&next| u64::from(next) <= limit);
        self.now = next.ok_or(Status::GaveUp)?;
        let mut exploration = self.exploration.lock().unwrap_or_else(PoisonError::into_inner);
        if exploration.expanded().len() == self.now as usize {
            exploration.expand(&mut self.cursor).ok_or(Status::Unsolvable)?;
        }
        self.cursor.go_to(self.now, exploration.expanded());
        let state = exploration.expanded()[self.now as usize];
        self.frontier = self.frontier - 1 + u64::from(state.children);
        self.peak_frontier = self.peak_frontier.max(self.frontier);
        Ok(Step::Expand {
            cell: self.cursor.board.blanks()[self.cursor.depth() - 1].cell,
            value: state.value,
            parent: state.parent.into(),
            children: state.children.into(),
        })
    }

    fn grid(&self) -> &Grid {
        self.cursor.board.grid()
    }

    fn counts(&self) -> Counts {
        Counts { expanded: self.now.into(), peak_frontier: self.peak_frontier, ..Counts::default() }
    }

    fn depth(&self) -> usize {
        self.cursor.depth()
    }

    fn frontier(&self, most: usize) -> Option<(u64, Vec<Waiting>)> {
        let exploration = self.exploration.lock().unwrap_or_else(PoisonError::into_inner);
        Some((self.frontier, exploration.frontier_at(self.now, most, self.cursor.clone())))
    }
}

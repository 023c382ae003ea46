//! A run just after one of its steps, with everything that has been tallied on the way.

use super::Landmark;
use super::tree::Tree;
use crate::puzzle::{CellMap, Grid};
use crate::search::Run;
use crate::search::Step;

#[derive(Clone, Debug)]
pub struct Moment {
    /// How many steps have been taken.
    pub position: u64,
    pub run: Run,
    pub step: Option<Step>,
    pub tree: Tree,
    /// How often each cell has been given a value.
    pub writes: CellMap<u32>,
    /// The board of the previous expansion, from which the next may differ anywhere.
    expanded: Grid,
    /// Assignments taken back, and jumps of a best-first search to another branch.
    retreats: u64,
}

impl Moment {
    pub fn new(run: Run) -> Self {
        let (writes, expanded) = (CellMap::filled(run.grid().size(), 0), run.grid().clone());
        Self { position: 0, run, step: None, tree: Tree::default(), writes, expanded, retreats: 0 }
    }

    pub fn advance(&mut self) -> Option<Step> {
        let step = self.run.step()?;
        self.position += 1;
        self.step = Some(step);
        self.tree.record(step);
        match step {
            Step::Assign { cell, left, .. } => {
                self.writes[cell] = self.writes[cell].saturating_add(1);
                if self.run.has_guessed(cell, left) {
                    self.tree.mark_guess();
                }
            }
            Step::Undo { .. } => self.retreats += 1,
            Step::Expand { parent, .. } => self.tally_expansion(parent),
            _ => {}
        }
        Some(step)
    }

    fn tally_expansion(&mut self, parent: u64) {
        self.retreats += u64::from(parent + 1 != self.run.counts().expanded);
        let (now, cells) = (self.run.grid(), self.run.puzzle().shape().cells());
        for ((&cell, old), new) in cells.iter().zip(self.expanded.as_slice()).zip(now.as_slice()) {
            if old != new && new.is_some() {
                self.writes[cell] = self.writes[cell].saturating_add(1);
            }
        }
        self.expanded = now.clone();
    }

    /// A number that goes up at each `landmark` and never goes down.
    pub fn tally(&self, landmark: Landmark) -> u64 {
        match landmark {
            Landmark::Backtrack => self.retreats,
            // Writing adds at least 1 and erasing adds exactly 1.
            Landmark::Change(cell) => {
                2 * u64::from(self.writes[cell]) + u64::from(self.run.grid()[cell].is_none())
            }
        }
    }
}

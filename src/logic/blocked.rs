//! Why a value is no candidate in the other empty cells of a unit.

use super::Position;
use super::clash::Clash;
use super::explanation::{Page, tidy};
use super::options::Candidate;
use super::words::{self, and, or};
use crate::puzzle::{Cell, Sign, Unit, Value};

/// The empty cells of a unit where a value does not fit, sorted by reason.
#[derive(Default)]
pub struct Blocked {
    /// Each unit that has the value already, where it has it, and the cells that this blocks.
    by_peer: Vec<(Unit, Cell, Vec<Cell>)>,
    /// Each cell that a sign blocks, the sign, and the value on its other side.
    by_sign: Vec<(Cell, Sign, Candidate)>,
    /// The cells that lost the value to notes or to an earlier step.
    earlier: Vec<Cell>,
}

impl Blocked {
    pub fn in_unit(position: &Position, unit: Unit, value: Value) -> Self {
        let mut blocked = Self::default();
        for cell in position.blanks_of(unit).filter(|&cell| !position.has((cell, value))) {
            let units = position.shape().units_of(cell);
            if let Some((.., cells)) = blocked.by_peer.iter_mut().find(|by| units.contains(&by.0)) {
                cells.push(cell);
                continue;
            }
            match position.blocker((cell, value)) {
                Some(((peer, _), Clash::Repeat(shared))) => {
                    blocked.by_peer.push((shared, peer, vec![cell]))
                }
                Some((placed, Clash::Sign(sign))) => blocked.by_sign.push((cell, sign, placed)),
                _ => blocked.earlier.push(cell),
            }
        }
        blocked.by_peer.sort_unstable();
        blocked
    }

    /// Says nothing of `cells`, which no placed value blocks, as they have a reason of their own.
    pub fn without(mut self, cells: impl Iterator<Item = Cell>) -> Self {
        cells.for_each(|told| self.earlier.retain(|&cell| cell != told));
        self
    }

    /// The reasons, each sentence after a space.
    pub fn sentences(&self) -> String {
        let mut sentences = Vec::new();
        let mut cells = Vec::from_iter(self.by_peer.iter().flat_map(|by| &by.2));
        tidy(&mut cells);
        if !cells.is_empty() {
            let units = words::units(self.by_peer.iter().map(|by| by.0));
            let have = if self.by_peer.len() == 1 { "has" } else { "have" };
            sentences.push(match cells.len() {
                ..=4 => format!(" It can't go in {}, as {units} already {have} one.", or(cells)),
                many => format!(
                    " It can't go in {} of the empty cells, as {units} already {have} one.",
                    words::count(many)
                ),
            });
        }
        for &(cell, sign, (neighbour, held)) in &self.by_sign {
            let side = words::side(sign, cell);
            sentences.push(format!(
                " It can't go in {cell}, which must be {side} than the {held} at {neighbour}."
            ));
        }
        if !self.earlier.is_empty() {
            sentences.push(format!(" It has been ruled out of {} already.", and(&self.earlier)));
        }
        sentences.concat()
    }

    /// Marks the values and signs that do the blocking.
    pub fn mark(&self, page: Page) -> Page {
        page.cells(self.by_peer.iter().map(|by| by.1))
            .cells(self.by_sign.iter().map(|&(_, _, (cell, _))| cell))
            .signs(self.by_sign.iter().map(|by| by.1))
    }
}

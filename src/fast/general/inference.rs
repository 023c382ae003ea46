//! Runs the inferences, cheapest first, until none has anything to add.

use super::clauses::Clauses;
use super::domains::{Conflict, Domains, Reason};
use super::learn::Lesson;
use super::{locked, rules, subsets};
use crate::puzzle::Puzzle;

pub struct Inference<'a> {
    puzzle: &'a Puzzle,
    pub domains: Domains<'a>,
    pub clauses: Clauses,
    /// How much of the trail the rules and clauses have seen.
    seen: usize,
    /// A bit for each unit that has changed since it was searched for subsets.
    changed_units: u128,
    /// How long the trail was at the latest search for fish.
    fished: Option<usize>,
}

impl<'a> Inference<'a> {
    pub fn new(puzzle: &'a Puzzle, domains: Domains<'a>) -> Self {
        let clauses = Clauses::new(domains.layout.cell_count());
        let changed_units = (1 << domains.layout.unit_count()) - 1;
        Self { puzzle, domains, clauses, seen: 0, changed_units, fished: None }
    }

    /// Acts on the naked singles of the starting position, which are not on the trail.
    pub fn start(&mut self) -> Result<(), Conflict> {
        let givens = self.puzzle.givens().as_slice();
        let mut blanks = (0..givens.len()).filter(|&cell| givens[cell].is_none());
        blanks.try_for_each(|cell| rules::clear_peers(&mut self.domains, cell))
    }

    /// Singles, signs and learnt clauses.
    pub fn propagate(&mut self) -> Result<(), Conflict> {
        loop {
            if let Some(&change) = self.domains.trail().get(self.seen) {
                let cell = usize::from(change.cell);
                self.seen += 1;
                for seat in self.domains.layout.seats(cell) {
                    self.changed_units |= 1 << seat.unit();
                }
                rules::clear_peers(&mut self.domains, cell)?;
                rules::bound_neighbours(&mut self.domains, self.puzzle, &change)?;
                self.clauses.propagate(&mut self.domains, cell, change.removed)?;
            } else if let Some((unit, value)) = self.domains.next_scarce() {
                rules::fill_last_place(&mut self.domains, unit, value)?;
            } else {
                return Ok(());
            }
        }
    }

    /// [`propagate`](Self::propagate) with subsets, locked candidates and, before any guess, fish.
    pub fn propagate_thoroughly(&mut self) -> Result<(), Conflict> {
        loop {
            self.propagate()?;
            if self.changed_units != 0 {
                let unit = self.changed_units.trailing_zeros() as usize;
                self.changed_units &= self.changed_units - 1;
                subsets::in_unit(&mut self.domains, unit)?;
                if self.puzzle.shape().boxes().is_some() {
                    locked::in_unit(&mut self.domains, unit)?;
                }
            } else if self.domains.level() == 0 && self.fished != Some(self.seen) {
                self.fished = Some(self.seen);
                subsets::fish(&mut self.domains)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Goes back to where `lesson` first applies, and applies it.
    pub fn learn(&mut self, lesson: &Lesson) -> Result<(), Conflict> {
        self.undo_to(lesson.level);
        let reason = match &lesson.literals[..] {
            [_] => Reason::Assumed,
            literals => Reason::Clause(self.clauses.add(literals, lesson.glue)),
        };
        self.domains.keep(lesson.literals[0].cell.into(), lesson.literals[0].values, reason)
    }

    pub fn undo_to(&mut self, level: usize) {
        self.domains.undo_to(level);
        self.seen = self.domains.trail().len();
    }
}

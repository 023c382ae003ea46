//! The engine for every shape: bit-set propagation, conflict-weighted branching and restarts.

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use super::query::{Findings, Query, Stop};
use crate::puzzle::{Candidates, Cell, CellMap, Grid, ValueSet};

struct Search<'a> {
    query: &'a Query<'a>,
    findings: &'a mut Findings,
    weights: CellMap<u64>,
    rng: Xoshiro256PlusPlus,
    restart_at: u64,
}

pub fn search(query: &Query, findings: &mut Findings) -> Result<(), Stop> {
    let puzzle = query.puzzle;
    let all = puzzle.shape().all_values();
    let mut root = Candidates::from_fn(puzzle.size(), |cell| match puzzle.givens()[cell] {
        Some(value) => ValueSet::only(value),
        None => query.within.map_or(all, |within| within[cell] & all),
    });
    let weights = CellMap::filled(puzzle.size(), 1);
    let rng = Xoshiro256PlusPlus::seed_from_u64(query.seed);
    let mut search = Search { query, findings, weights, rng, restart_at: 50 };
    if search.propagate(&mut root, puzzle.shape().cells().to_vec()).is_ok() {
        while search.descend(root.clone())?.is_none() {
            search.restart_at += search.restart_at / 4 + 50;
        }
    }
    Ok(())
}

impl Search<'_> {
    /// Whether the query is answered, or `None` for a restart.
    fn descend(&mut self, mut domains: Candidates) -> Result<Option<bool>, Stop> {
        loop {
            let open = domains.iter().filter(|(_, set)| set.len() > 1);
            let best = open.min_by_key(|&(c, set)| ((set.len() as u64) << 32) / self.weights[c]);
            let Some((cell, &set)) = best else {
                let solution = Grid::from_fn(domains.size(), |cell| domains[cell].min());
                return Ok(Some(self.query.record(self.findings, solution)));
            };
            let pick = set.iter().nth(self.rng.random_range(0..set.len() as u32) as usize);
            let value = pick.map_or(set, ValueSet::only);
            let mut guess = domains.clone();
            guess[cell] = value;
            if self.settle(&mut guess, cell)? {
                let answered = self.descend(guess)?;
                if answered != Some(false) {
                    return Ok(answered);
                }
            }
            domains[cell] -= value;
            if !self.settle(&mut domains, cell)? {
                return Ok(Some(false));
            }
            if self.findings.effort.backtracks > self.restart_at {
                return Ok(None);
            }
        }
    }

    fn settle(&mut self, domains: &mut Candidates, changed: Cell) -> Result<bool, Stop> {
        let Err(culprit) = self.propagate(domains, vec![changed]) else { return Ok(true) };
        self.weights[culprit] += 1;
        self.query.backtrack(&mut self.findings.effort).map(|()| false)
    }

    /// Fails with a cell that is left without a value.
    fn propagate(&mut self, domains: &mut Candidates, mut changed: Vec<Cell>) -> Result<(), Cell> {
        let puzzle = self.query.puzzle;
        while !changed.is_empty() {
            while let Some(cell) = changed.pop() {
                let set = domains[cell];
                let (least, most) = set.min().zip(set.max()).ok_or(cell)?;
                let mut keep = |other: Cell, allowed: ValueSet| {
                    if !(domains[other] - allowed).is_empty() {
                        domains[other] &= allowed;
                        changed.push(other);
                    }
                };
                let all = puzzle.shape().all_values();
                puzzle.larger_than(cell).for_each(|other| keep(other, all.above(least)));
                puzzle.smaller_than(cell).for_each(|other| keep(other, all.below(most)));
                if least == most {
                    self.findings.effort.assignments += u64::from(puzzle.givens()[cell].is_none());
                    puzzle.shape().peers(cell).iter().for_each(|&peer| keep(peer, all - set));
                }
            }
            self.hidden_singles(domains, &mut changed)?;
        }
        Ok(())
    }

    fn hidden_singles(
        &self,
        domains: &mut Candidates,
        changed: &mut Vec<Cell>,
    ) -> Result<(), Cell> {
        let shape = self.query.puzzle.shape();
        for cells in shape.units().iter().map(|&unit| shape.cells_of(unit)) {
            let (mut once, mut twice) = (ValueSet::EMPTY, ValueSet::EMPTY);
            for &cell in cells {
                twice |= once & domains[cell];
                once |= domains[cell];
            }
            if once != shape.all_values() {
                return Err(*cells.iter().find(|&&c| domains[c].len() > 1).unwrap_or(&cells[0]));
            }
            for &cell in cells {
                let hidden = domains[cell] - twice;
                if !hidden.is_empty() && hidden != domains[cell] {
                    domains[cell] = hidden;
                    changed.push(cell);
                }
            }
        }
        Ok(())
    }
}

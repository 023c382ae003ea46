//! Depth-first search. At each node: stop if the board is full, look ahead, select a cell, and
//! attempt its values in order.

use super::arc::Arcs;
use super::board::{Board, Site};
use super::{Counts, LookAhead, Search, Select, Selection, Status, Step, Switches, ValueOrder};
use super::{ordering, selection};
use crate::puzzle::{Cell, Grid, Puzzle, Value, ValueSet};

#[derive(Clone)]
pub struct Backtracker {
    board: Board,
    switches: Switches,
    arcs: Option<Arcs>,
    /// A node for each level. Those above `depth` are assigned, and the one at `depth` is not.
    nodes: Box<[Node]>,
    depth: usize,
    phase: Phase,
    assignments: u64,
    /// The values of every cell chosen so far; those that are no longer untried were attempts.
    offered: u64,
}

#[derive(Clone, Copy, Default)]
struct Node {
    site: Site,
    untried: ValueSet,
    legal: ValueSet,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Arrive,
    Select,
    Attempt,
}

impl Backtracker {
    pub fn new(puzzle: &Puzzle, switches: Switches) -> Self {
        Self {
            board: Board::new(puzzle),
            switches,
            arcs: (switches.look_ahead == LookAhead::Arc).then(|| Arcs::new(puzzle)),
            nodes: vec![Node::default(); puzzle.givens().blanks().count() + 1].into(),
            depth: 0,
            phase: Phase::Arrive,
            assignments: 0,
            offered: 0,
        }
    }

    /// Drops all but the legal values in `keep` from the cell that has just been chosen, and
    /// returns what is left.
    pub(super) fn narrow(&mut self, keep: ValueSet) -> ValueSet {
        let node = &mut self.nodes[self.depth];
        let dropped = node.untried - (keep & node.legal);
        self.offered -= dropped.len() as u64;
        node.untried -= dropped;
        node.untried
    }

    /// Searches again from the givens, once the tree is exhausted. The counts add up.
    pub(super) fn restart(&mut self) {
        self.phase = Phase::Arrive;
    }

    /// How many assignments on the path had several legal values.
    pub(super) fn decisions(&self) -> usize {
        self.nodes[..self.depth].iter().filter(|node| node.legal.len() > 1).count()
    }

    /// Looks ahead and selects a cell. Here and below, the switches are an argument so that a
    /// caller can make them constant.
    #[inline(always)]
    fn arrive(&mut self, how: Switches) -> Result<Step, Status> {
        if self.depth == self.board.blanks().len() {
            return Err(Status::Solved);
        }
        if how.look_ahead == LookAhead::Arc && self.phase == Phase::Arrive {
            self.phase = Phase::Select;
            let removed = self.propagate();
            if removed > 0 {
                return Ok(Step::Prune { removed });
            }
        }
        self.phase = Phase::Attempt;
        match self.dry_cell(how) {
            Some(site) => {
                self.nodes[self.depth] = Node { site, ..Node::default() };
                Ok(Step::DeadEnd { cell: site.cell })
            }
            None => self.choose(how).ok_or(Status::Solved),
        }
    }

    /// Restores arc consistency, and counts the values that this removes.
    fn propagate(&mut self) -> usize {
        self.arcs.as_mut().map_or(0, |arcs| {
            arcs.propagate(self.board.puzzle());
            arcs.inferred(&self.board).map(|(_, values)| values.len()).sum()
        })
    }

    #[inline(always)]
    fn dry_cell(&self, how: Switches) -> Option<Site> {
        match how.look_ahead {
            LookAhead::Off => None,
            LookAhead::Units => self.board.empty().find(|&site| self.board.unused(site).is_empty()),
            _ => self.board.empty().find(|&site| self.domain(how, site).is_empty()),
        }
    }

    #[inline(always)]
    fn domain(&self, how: Switches, site: Site) -> ValueSet {
        match (how.look_ahead, &self.arcs) {
            (LookAhead::Arc, Some(arcs)) => self.board.legal(site) & arcs.domain(site.cell),
            _ => self.board.legal(site),
        }
    }

    #[inline(always)]
    fn choose(&mut self, how: Switches) -> Option<Step> {
        let board = &self.board;
        let (site, reason) = match how.select {
            Select::First => (*board.blanks().get(self.depth)?, Selection::FirstEmpty),
            Select::Mrv => selection::fewest(board, how.tie, |s| self.domain(how, s).len())?,
            Select::MrvUnits => selection::fewest(board, how.tie, |s| board.unused(s).len())?,
        };
        let legal = self.domain(how, site);
        let (values, count) = match how.look_ahead {
            LookAhead::Off => (board.all_values(), board.grid().size()),
            _ => (legal, legal.len()),
        };
        self.offered += count as u64;
        self.nodes[self.depth] = Node { site, untried: values, legal };
        let cell = site.cell;
        Some(if values.is_empty() {
            Step::DeadEnd { cell }
        } else {
            Step::Choose { cell, values, reason }
        })
    }

    #[inline(always)]
    fn attempt<const WATCHED: bool>(&mut self, how: Switches, limit: u64) -> Result<Step, Status> {
        let Node { untried, legal, .. } = self.nodes[self.depth];
        // In a fixed order, the rejections before the next legal value can be passed in one go.
        let skips =
            !WATCHED && matches!(how.values, ValueOrder::Ascending | ValueOrder::Descending);
        let Some(value) = self.next_value(how, if skips { untried & legal } else { untried })
        else {
            self.nodes[self.depth].untried = ValueSet::EMPTY;
            return self.backtrack(how);
        };
        let node = &mut self.nodes[self.depth];
        let cell = node.site.cell;
        node.untried = match how.values {
            ValueOrder::Ascending => untried.above(value),
            ValueOrder::Descending => untried.below(value),
            _ => untried - ValueSet::only(value),
        };
        if !skips && !legal.contains(value) {
            let by = if WATCHED { self.board.objector(cell, value) } else { None };
            return Ok(Step::Reject { cell, value, by: by.unwrap_or(cell) });
        }
        if self.assignments >= limit {
            node.untried.insert(value);
            return Err(Status::GaveUp);
        }
        self.assignments += 1;
        self.board.place(&node.site, value);
        if let (LookAhead::Arc, Some(arcs)) = (how.look_ahead, &mut self.arcs) {
            arcs.assign(cell, value);
        }
        self.depth += 1;
        self.phase = Phase::Arrive;
        Ok(Step::Assign { cell, value, left: node.untried & legal })
    }

    #[inline(always)]
    fn next_value(&self, how: Switches, values: ValueSet) -> Option<Value> {
        match how.values {
            ValueOrder::Ascending => values.min(),
            ValueOrder::Descending => values.max(),
            ValueOrder::LeastConstraining => {
                let domain = |cell| self.domain(how, self.board.site(cell));
                ordering::least_constraining(
                    &self.board,
                    self.nodes[self.depth].site.cell,
                    values,
                    domain,
                )
            }
            ValueOrder::Random => ordering::random(values, how.seed, self.offered),
        }
    }

    #[inline(always)]
    fn backtrack(&mut self, how: Switches) -> Result<Step, Status> {
        let stuck = self.nodes[self.depth].site.cell;
        self.depth = self.depth.checked_sub(1).ok_or(Status::Unsolvable)?;
        let Node { ref site, untried, legal } = self.nodes[self.depth];
        let value = self.board.clear(site).ok_or(Status::Unsolvable)?;
        if let (LookAhead::Arc, Some(arcs)) = (how.look_ahead, &mut self.arcs) {
            arcs.undo();
        }
        Ok(Step::Undo { cell: site.cell, value, left: untried & legal, stuck })
    }

    /// Plain backtracking does so little at a node that testing the switches would show.
    #[inline(never)]
    fn run_plain(&mut self, limit: u64) -> Status {
        self.run_unwatched(Switches::PLAIN, limit)
    }

    #[inline(always)]
    fn run_unwatched(&mut self, how: Switches, limit: u64) -> Status {
        loop {
            // Spelling out the order of the phases lets the compiler drop the tests for them.
            while self.phase != Phase::Attempt {
                if let Err(status) = self.arrive(how) {
                    return status;
                }
            }
            loop {
                match self.attempt::<false>(how, limit) {
                    Ok(Step::Assign { .. }) => break,
                    Ok(_) => {}
                    Err(status) => return status,
                }
            }
        }
    }
}

impl Search for Backtracker {
    fn step(&mut self, limit: u64) -> Result<Step, Status> {
        match self.phase {
            Phase::Attempt => self.attempt::<true>(self.switches, limit),
            _ => self.arrive(self.switches),
        }
    }

    fn finish(&mut self, limit: u64) -> Status {
        match self.switches {
            Switches::PLAIN => self.run_plain(limit),
            switches => self.run_unwatched(switches, limit),
        }
    }

    fn grid(&self) -> &Grid {
        self.board.grid()
    }

    fn counts(&self) -> Counts {
        let open = self.depth + usize::from(self.phase == Phase::Attempt);
        let untried: usize = self.nodes[..open].iter().map(|node| node.untried.len()).sum();
        Counts {
            assignments: self.assignments,
            attempts: self.offered - untried as u64,
            backtracks: self.assignments - self.depth as u64,
            ..Counts::default()
        }
    }

    fn depth(&self) -> usize {
        self.depth
    }

    fn ruled_out(&self, cell: Cell) -> ValueSet {
        self.arcs
            .as_ref()
            .map_or(ValueSet::EMPTY, |arcs| self.board.all_values() - arcs.domain(cell))
    }

    fn inferred(&self) -> Vec<(Cell, ValueSet)> {
        self.arcs.iter().flat_map(|arcs| arcs.inferred(&self.board)).collect()
    }
}

//! Which value to attempt next, where that takes more than a glance at a set.

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use super::board::Board;
use crate::puzzle::{Cell, Value, ValueSet};

/// The value of `untried` that takes the fewest options from other cells, the smallest on ties.
pub fn least_constraining(
    board: &Board,
    cell: Cell,
    untried: ValueSet,
    domain: impl Fn(Cell) -> ValueSet,
) -> Option<Value> {
    let puzzle = board.puzzle();
    let taken_from = |peer: Cell, value: Value| {
        let before = domain(peer);
        let mut after = before - ValueSet::only(value);
        if puzzle.larger_than(cell).any(|larger| larger == peer) {
            after = after.above(value);
        }
        if puzzle.smaller_than(cell).any(|smaller| smaller == peer) {
            after = after.below(value);
        }
        (before - after).len()
    };
    let taken = |&value: &Value| -> usize {
        board.empty_peers(cell).map(|peer| taken_from(peer, value)).sum()
    };
    untried.single().or_else(|| untried.iter().min_by_key(taken))
}

/// A value of `untried` that depends only on `seed` and on the search's `progress`, so that
/// stopping at the limit and carrying on does not change the run.
pub fn random(untried: ValueSet, seed: u64, progress: u64) -> Option<Value> {
    let moment = progress << 5 | untried.len() as u64;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed.rotate_left(32) ^ moment);
    untried.iter().nth(rng.random_range(0..untried.len().max(1) as u32) as usize)
}

//! The hint for a player's own position.

use std::collections::BTreeSet;

use super::options::Candidate;
use super::{Deduction, Explanation, Level, Limits, Position, next_deduction};
use crate::fast::{Cancel, Cancelled};
use crate::puzzle::{Candidates, Cell, Grid, Puzzle, Value, ValueSet};

/// A hint: the steps to read, and the one move that applies them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Advice {
    pub steps: Vec<Explanation>,
    pub place: Vec<(Cell, Value)>,
    /// The new notes of the cells whose notes change.
    pub notes: Vec<(Cell, ValueSet)>,
}

/// The next hint on a board without mistakes, or `None` if no technique applies.
///
/// A player with notes in most empty cells gets the easiest step from those notes. Any other is
/// led to the next value, and gets notes in a cell without any only where a hard step would
/// otherwise have to be told again.
pub fn hint_for(
    puzzle: &Puzzle,
    grid: &Grid,
    notes: &Candidates,
    unique: bool,
    cancel: &Cancel,
) -> Result<Option<Advice>, Cancelled> {
    let start = Position::with_notes(puzzle, grid, notes);
    let limits = Limits::any(unique);
    let noted = grid.blanks().filter(|&cell| !notes[cell].is_empty()).count();
    if 2 * noted <= grid.blanks().count()
        && let Some(trail) = Trail::until(&start, limits, cancel, |step| !step.place.is_empty())?
    {
        let steps = trail.needed();
        let hard = steps.iter().filter(|step| step.rating.level() >= Level::Expert);
        let hard_won = BTreeSet::from_iter(hard.flat_map(|step| &step.remove).map(|gone| gone.0));
        let takes_notes = |cell| !notes[cell].is_empty() || hard_won.contains(&cell);
        return Ok(Some(advise(start, &steps, takes_notes)));
    }
    Ok(next_deduction(&start, limits, cancel)?.map(|step| advise(start, &[step], |_| true)))
}

fn advise(
    mut position: Position,
    steps: &[Deduction],
    takes_notes: impl Fn(Cell) -> bool,
) -> Advice {
    let explained = explain_all(&mut position, steps);
    let changed = BTreeSet::from_iter(steps.iter().flat_map(|step| &step.remove).map(|c| c.0));
    let noted = changed.into_iter().filter(|&cell| takes_notes(cell) && position.is_blank(cell));
    Advice {
        steps: explained,
        place: steps.iter().flat_map(|step| &step.place).copied().collect(),
        notes: noted.map(|cell| (cell, position.values(cell))).collect(),
    }
}

/// Explains each step in the position that those before it leave.
pub(super) fn explain_all(position: &mut Position, steps: &[Deduction]) -> Vec<Explanation> {
    let explain = |step: &Deduction| {
        let explanation = step.explain(position);
        position.apply(step);
        explanation
    };
    steps.iter().map(explain).collect()
}

/// Steps in order, each with the candidates that it needs to be gone.
#[derive(Default)]
pub(super) struct Trail(Vec<(Deduction, Vec<Candidate>)>);

impl Trail {
    /// The easiest steps from `start` up to the first that is a `goal`, unless they run out.
    pub fn until(
        start: &Position,
        limits: Limits,
        cancel: &Cancel,
        goal: impl Fn(&Deduction) -> bool,
    ) -> Result<Option<Self>, Cancelled> {
        let (mut position, mut trail) = (start.clone(), Self::default());
        while let Some(step) = next_deduction(&position, limits, cancel)? {
            let (premises, arrived) = (step.evidence.premises(&position), goal(&step));
            position.apply(&step);
            trail.0.push((step, premises));
            if arrived {
                return Ok(Some(trail));
            }
        }
        Ok(None)
    }

    /// The last step, after only those eliminations that it rests on.
    pub fn needed(mut self) -> Vec<Deduction> {
        let Some((last, premises)) = self.0.pop() else { return Vec::new() };
        let (mut kept, mut needed) = (vec![last], BTreeSet::from_iter(premises));
        for (mut step, premises) in self.0.into_iter().rev() {
            step.remove.retain(|candidate| needed.contains(candidate));
            if !step.remove.is_empty() {
                needed.extend(premises);
                kept.push(step);
            }
        }
        kept.reverse();
        kept
    }
}

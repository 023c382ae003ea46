//! Positions in which a chosen technique is the next step.

use super::{GenerateError, Order, generate};
use crate::fast::Cancel;
use crate::logic::{Limits, Position, Technique, next_deduction};
use crate::puzzle::{Candidates, Kind, Puzzle};

const ATTEMPTS: u64 = 100;

/// A position to practise a technique on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Practice {
    /// The values so far are its givens. It has exactly one solution.
    pub puzzle: Puzzle,
    /// Every candidate that is left, or none at all where the technique needs no notes.
    pub notes: Candidates,
}

/// A position whose next hint is `technique`, in the game `prefer` if the technique suits it.
pub fn practice(
    technique: &'static Technique,
    prefer: Kind,
    seed: u64,
    cancel: &Cancel,
) -> Result<Practice, GenerateError> {
    let sudoku = technique.needs_boxes() || (prefer == Kind::Sudoku && !technique.needs_signs());
    let order = if sudoku { Order::sudoku(9) } else { Order::futoshiki(6) };
    for attempt in 0..ATTEMPTS {
        let order = order.level(technique.level()).seed(seed.wrapping_add(attempt));
        let mut position = Position::new(&generate(&order, cancel)?);
        while let Some(step) = next_deduction(&position, Limits::any(true), cancel)? {
            if step.technique == technique {
                let puzzle = position.puzzle().with_givens(position.grid().clone());
                return Ok(Practice { puzzle, notes: position.candidates().clone() });
            }
            position.apply(&step);
        }
    }
    Err(GenerateError::GaveUp)
}

//! Digs clues out of a solution until the puzzle has the level that was ordered.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::{GenerateError, Order, clues};
use crate::fast::{self, Cancel};
use crate::logic::{Limits, grade_unique, solve_up_to};
use crate::puzzle::Puzzle;

const ATTEMPTS: usize = 500;

/// Makes a puzzle that has exactly one solution and the level that was ordered.
///
/// ```
/// use gridwise::{Cancel, Level, Order, generate, grade};
///
/// let cancel = Cancel::new();
/// let puzzle = generate(&Order::futoshiki(5).level(Level::Medium).seed(7), &cancel)?;
/// assert_eq!(grade(&puzzle, &cancel)?.level(), Level::Medium);
///
/// let refusal = generate(&Order::sudoku(4).level(Level::Extreme), &cancel).unwrap_err();
/// assert_eq!(refusal.to_string(), "a 4×4 Sudoku cannot be extreme; the nearest level is easy");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn generate(order: &Order, cancel: &Cancel) -> Result<Puzzle, GenerateError> {
    let shape = order.check()?;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(order.seed.unwrap_or_else(rand::random));
    let limits = Limits { ceiling: order.level.ceiling(), unique: false };
    for _ in 0..ATTEMPTS {
        let solution = fast::random_solution(shape, &mut rng, cancel)?;
        let mut kept = clues::all(&solution, order.signs, order.symmetric, &mut rng);
        let mut next = 0;
        while next < kept.len() {
            let clue = kept.remove(next);
            if solve_up_to(&clues::puzzle(shape, &solution, &kept), limits, cancel)?.is_none() {
                kept.insert(next, clue);
                next += 1;
            }
        }
        let puzzle = clues::puzzle(shape, &solution, &kept);
        if puzzle.signs().is_empty() != order.signs
            && grade_unique(&puzzle, cancel)?.level() == order.level
        {
            return Ok(puzzle);
        }
    }
    Err(GenerateError::GaveUp)
}

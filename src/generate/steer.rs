//! Tries drafts until one is what was ordered.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::climb::has_level;
use super::draft::Draft;
use super::{GenerateError, Order};
use crate::fast::Cancel;

use crate::puzzle::{Puzzle, Shape};

/// The rarest puzzle on offer, a hard 6×6 Sudoku, takes about ten solutions on average.
const SOLUTIONS: usize = 4096;

/// Each solution is dealt this many times, as its rivals are then mostly known. With signs, more
/// depends on the solution, so a fruitless one is left sooner.
const DEALS: usize = 512;
const DEALS_WITH_SIGNS: usize = 32;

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
/// assert!(refusal.to_string().ends_with("the nearest level is easy"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn generate(order: &Order, cancel: &Cancel) -> Result<Puzzle, GenerateError> {
    search(order.check()?, order, SOLUTIONS, cancel)
}

/// [`generate`] from so many `solutions`, whether or not the level is within reach.
pub(super) fn search(
    shape: Shape,
    order: &Order,
    solutions: usize,
    cancel: &Cancel,
) -> Result<Puzzle, GenerateError> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(order.seed.unwrap_or_else(rand::random));
    for _ in 0..solutions {
        let mut draft = Draft::new(shape, order, &mut rng, cancel)?;
        for _ in 0..if order.signs { DEALS_WITH_SIGNS } else { DEALS } {
            draft.deal(&mut rng);
            let Some(puzzle) = draft.steer()?.then(|| draft.puzzle()) else { continue };
            // This last look keeps the short cuts of drafting from ever leading to a wrong label.
            if puzzle.signs().is_empty() != order.signs && has_level(&puzzle, order.level, cancel)?
            {
                return Ok(puzzle);
            }
        }
    }
    Err(GenerateError::GaveUp)
}

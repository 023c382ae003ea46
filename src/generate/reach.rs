//! The levels that each board comes in.

use crate::logic::Level;
use crate::puzzle::Shape;

/// The levels on offer for `shape`, with or without signs, easiest first.
///
/// Hidden singles finish every 4×4 Sudoku. Signs make a freak of a few tiny boards, an expert
/// 3×3 or an extreme 4×4, but of too few to be worth ordering.
pub fn levels(shape: Shape, signs: bool) -> &'static [Level] {
    match (shape.size(), signs) {
        (..=3, _) | (4, false) => &[Level::Easy],
        (4, true) => &[Level::Easy, Level::Medium, Level::Hard, Level::Expert],
        _ => &Level::ALL,
    }
}

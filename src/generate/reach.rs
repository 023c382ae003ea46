//! The levels that each board comes in.

use crate::logic::Level;
use crate::puzzle::Shape;

/// The levels that puzzles of `shape` reach, with or without signs, easiest first.
pub fn levels(shape: Shape, signs: bool) -> &'static [Level] {
    match (shape.size(), signs) {
        (..=3, _) | (4, false) => &[Level::Easy],
        _ => &Level::ALL,
    }
}

//! A board as a graph to colour.

use crate::puzzle::{Cell, Shape};

/// Each pair of peers once, the earlier cell first.
pub fn edges(shape: Shape) -> impl Iterator<Item = (Cell, Cell)> {
    let later =
        move |&a: &Cell| shape.peers(a).iter().filter(move |&&b| a < b).map(move |&b| (a, b));
    shape.cells().iter().flat_map(later)
}

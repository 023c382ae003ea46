//! Why parts do not make a puzzle.

use super::{Cell, MAX_SIZE, Value};

/// Why parts do not make a puzzle. Givens that clash are no error: that puzzle has no solution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PuzzleError {
    /// The size is zero or above the limit.
    #[error("size {0} is out of range: the limit is 1 to {MAX_SIZE}")]
    Size(usize),
    /// A box of these rows and columns would be a whole line.
    #[error("a {0}x{1} box is too thin: it needs at least 2 rows and 2 columns")]
    ThinBox(usize, usize),
    /// The grid's size (first) is not the shape's (second).
    #[error("a grid of size {0} does not fit a board of size {1}")]
    GridSize(usize, usize),
    /// A cell holds a value above the board's size.
    #[error("{0} holds {1}, but values on this board go up to {2}")]
    Value(Cell, Value, usize),
    /// A sign joins cells that are not side by side on the board.
    #[error("a sign joins {0} and {1}, which are not side by side on this board")]
    Sign(Cell, Cell),
}

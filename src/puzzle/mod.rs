//! The model: values, cells, units, peers, signs and boards. Sudoku and Futoshiki are one puzzle
//! type, which may have boxes, signs, both or neither.

pub mod bits;
mod board;
mod cell;
mod error;
mod map;
mod rules;
mod shape;
mod sign;
#[cfg(test)]
pub mod testing;
mod value;

pub use board::{Kind, Puzzle};
pub use cell::{Cell, Direction};
pub use error::PuzzleError;
pub use map::{Candidates, CellMap, Grid};
pub use rules::Conflict;
pub use shape::{MAX_SIZE, Shape, Unit};
pub use sign::Sign;
pub use value::{Value, ValueSet};

//! New puzzles, from the fast engine and the ladder.

mod clues;
mod error;
mod order;
mod practice;
mod reach;
mod steer;

pub use error::GenerateError;
pub use order::Order;
pub use practice::{Practice, practice};
pub use steer::generate;

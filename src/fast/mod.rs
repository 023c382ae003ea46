//! The tuned engine: solve, and count solutions.

mod cancel;
mod general;
mod query;
mod questions;

pub use cancel::{Cancel, Cancelled};
pub use query::Effort;
pub use questions::{
    Attempt, Verdict, attempt_within, check, open_cells, random_solution, solve, solve_counted,
    solve_within,
};

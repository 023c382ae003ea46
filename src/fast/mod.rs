//! The tuned engine: solve, and count solutions.

mod bits;
mod cancel;
mod general;
mod nine;
mod query;
mod questions;
mod route;
#[cfg(test)]
mod tests;

pub use cancel::{Cancel, Cancelled};
pub use query::Effort;
pub use questions::{
    Attempt, Verdict, attempt_within, check, check_all, open_cells, random_solution, solve,
    solve_counted, solve_within,
};

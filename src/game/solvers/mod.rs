//! The catalogue of solvers, which joins `search`, `logic` and `fast` under one set of names.

mod catalogue;
mod entry;
mod lineup;
mod run;
mod solver;
mod switch;
#[cfg(test)]
pub mod tests;

pub use catalogue::CATALOGUE;
pub use entry::Entry;
pub use lineup::{Lineup, MOST_RACERS, Request};
pub use run::{DEFAULT_LIMIT, Obstacle, Run};
pub use solver::{Solver, SolverError};
pub use switch::Switch;

//! The catalogue of solvers, which joins `search`, `logic` and `fast` under one set of names.
//!
//! To add a solver, write a file here with its [`Entry`] and list it in [`CATALOGUE`].

mod colouring;
mod depth_first;
mod entry;
mod fast;
mod lineup;
mod logic;
mod run;
mod solver;
mod state_space;
mod switch;
#[cfg(test)]
pub mod tests;

pub use entry::Entry;
pub use lineup::{Lineup, MOST_RACERS};
pub use run::{DEFAULT_LIMIT, Obstacle, Run};
pub use solver::{Solver, SolverError};
pub use switch::Switch;

/// Every solver, in the order in which they are listed.
pub const CATALOGUE: &[Entry] = &[
    depth_first::BACKTRACK,
    depth_first::FORWARD,
    depth_first::MRV,
    depth_first::MRV_DEGREE,
    depth_first::MAC,
    colouring::COLOURING,
    state_space::BFS,
    state_space::IDS,
    state_space::UCS,
    state_space::ASTAR,
    state_space::GREEDY,
    logic::LOGIC,
    fast::FAST,
];

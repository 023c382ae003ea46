//! The solvers that people watch: textbook algorithms as state machines that take one small step
//! at a time. A machine is cheap to clone, which is all that running it backwards needs.

mod arc;
mod backtracker;
mod best_first;
mod board;
mod catalogue;
mod colouring;
mod deepening;
mod entry;
mod frontier;
mod machine;
mod ordering;
mod run;
mod selection;
mod solver;
mod step;
mod switch;
mod switches;
#[cfg(test)]
pub mod tests;

pub use backtracker::Backtracker;
pub use best_first::BestFirst;
pub use catalogue::CATALOGUE;
pub use colouring::Colouring;
pub use deepening::Deepening;
pub use entry::Entry;
pub use frontier::{Order, Waiting};
pub use machine::{Remark, Round, Search};
pub use run::{DEFAULT_LIMIT, Obstacle, Run};
pub use solver::{Solver, SolverError};
pub use step::{Counts, Selection, Status, Step};
pub use switch::Switch;
pub use switches::{LookAhead, Select, Switches, Tie, ValueOrder};

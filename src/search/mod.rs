//! The solvers that people watch: textbook algorithms as state machines that take one small step
//! at a time. A machine is cheap to clone, which is all that running it backwards needs.

mod arc;
mod backtracker;
mod best_first;
mod board;
mod colouring;
mod deepening;
mod frontier;
mod machine;
mod ordering;
mod selection;
mod step;
mod switches;

pub use backtracker::Backtracker;
pub use best_first::BestFirst;
pub use colouring::Colouring;
pub use deepening::Deepening;
pub use frontier::{Order, Waiting};
pub use machine::{Remark, Round, Search};
pub use step::{Counts, Selection, Status, Step};
pub use switches::{LookAhead, Select, Switches, Tie, ValueOrder};

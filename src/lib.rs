//! Futoshiki and Sudoku: one puzzle model, solvers that can be stepped, and hints that explain.

mod puzzle;

mod search;

mod fast;

mod logic;

mod generate;

mod format;

mod game;

mod storage;

mod tui;

mod cli;

#[doc(hidden)]
pub use cli::run as run_command_line;
pub use fast::{Cancel, Cancelled, Verdict, check, solve};
pub use format::{Format, ReadError, UnknownFormat, WriteError, parse, write};
pub use game::playback::Playback;
pub use game::solvers::{Run, Solver, SolverError};
pub use generate::{GenerateError, Order, generate};
pub use logic::{Grade, GradeError, Hint, Hints, Level, ParseLevelError, Rating, grade, hints};
pub use puzzle::{Cell, CellMap, Grid, Puzzle, PuzzleError, Shape, Sign, Value, ValueSet};
pub use search::{Choice, Counts, Status, Step};

//! Futoshiki and Sudoku: one puzzle model, solvers that can be stepped, and hints that explain.
//!
//! | To | Use |
//! |---|---|
//! | Read and write puzzles | [`parse`], [`write()`], or [`Puzzle::new`] |
//! | Solve, or ask whether the solution is unique | [`solve`], [`check`] |
//! | Step a textbook solver, forwards or backwards | [`Run`], [`Playback`] |
//! | Explain and rate a puzzle | [`hints`], [`grade`] |
//! | Make a puzzle | [`generate()`] |
//!
//! Work that may take long takes a [`Cancel`], which can stop it from another thread or at a deadline.
//!
//! ```
//! use gridwise::{Cancel, Level, Order, Verdict};
//!
//! let cancel = Cancel::new();
//! let puzzle = gridwise::generate(&Order::futoshiki(5).level(Level::Hard).seed(1), &cancel)?;
//! assert_eq!(gridwise::grade(&puzzle, &cancel)?.level(), Level::Hard);
//!
//! let Verdict::Unique(solution) = gridwise::check(&puzzle, &cancel) else { unreachable!() };
//! assert!(puzzle.is_solved_by(&solution));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cli;
mod date;
mod fast;
mod format;
#[cfg(test)]
mod fuzz;
mod game;
mod generate;
mod lab;
mod logic;
mod puzzle;
mod search;
mod storage;
mod tui;
mod words;

#[doc(hidden)]
pub use cli::run as run_command_line;
pub use fast::{Cancel, Cancelled, Verdict, check, solve};
pub use format::{Format, ReadError, UnknownFormat, WriteError, parse, write};
pub use generate::{GenerateError, Order, generate};
pub use lab::Playback;
pub use logic::{Grade, GradeError, Hint, Hints, Level, ParseLevelError, Rating, grade, hints};
pub use puzzle::{
    Cage, Cell, CellMap, Grid, Puzzle, PuzzleError, Shape, Sign, Value, ValueSet, Variant,
};
pub use search::{Counts, Run, Selection, Solver, SolverError, Status, Step};

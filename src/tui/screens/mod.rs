//! A file or a folder for each screen.

mod browser;
mod collection;
mod editor;
mod export;
mod help;
mod learn;
mod lesson;
mod library;
mod menu;
mod new_game;
mod play;
mod shelf;
mod solver_picker;
mod start;
mod statistics;
mod waiting;
mod watch;

pub use collection::{Collection, Purpose, open_pasted};
pub use help::Help;
pub use start::Start;

//! Text to puzzles and back.
//!
//! [`decode`] turns bytes into lines. [`reader`] passes over titles and comments until one of the
//! [`kinds`] claims a line, and that kind reads the rest.

mod board;
pub mod bundled;
pub mod daily;
mod decode;
mod draw;
mod entry;
mod error;
mod fields;
mod game_id;
mod graph;
mod inert;
mod kinds;
mod limits;
mod lines;
mod list;
mod oneline;
mod pencil;
mod pieces;
mod plain;
mod position;
mod progress;
mod prose;
mod puzzle_json;
mod reader;
mod registry;
mod signs;
mod small_files;
mod spec;
mod symbols;
#[cfg(test)]
mod tests;
mod toml_pieces;
mod writer;

pub use draw::draw;
pub use entry::Entry;
pub use error::{ReadError, UnknownFormat, WriteError};
pub use inert::{csv_field, inert};
pub use pencil::pencil_marks;
pub use plain::PlainLine;
pub use position::write_position;
pub use progress::Progress;
pub use puzzle_json::PuzzleJson;
pub use reader::{ReadOptions, Reader, parse, read};
pub use small_files::{read_record, read_settings};
pub use spec::Format;
pub use writer::{write, write_all};

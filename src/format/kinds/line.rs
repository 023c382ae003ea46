//! A Sudoku on one line, alone or among other fields.

use crate::format::lines::{Line, Lines};
use crate::format::list::List;
use crate::format::registry::{Many, Reading, Spec, Writing};
use crate::format::{Entry, Format, ReadError, WriteError, symbols};
use crate::puzzle::{Grid, Puzzle, Shape, Value};

pub const SPEC: Spec = Spec {
    name: "line",
    description: "A Sudoku a line, one symbol a cell; also .sdm, and CSV with a puzzle a row",
    extension: "txt",
    reading: Some(Reading { claims, open: |heading| List::open(read, heading) }),
    writing: Some(Writing { one: write, many: Many::Joined("") }),
};

fn claims(lines: &mut Lines) -> bool {
    lines.peek(0).and_then(read).is_some()
}

fn read(line: &Line) -> Option<Result<Entry, ReadError>> {
    if let Some(givens) = plain_nine(&line.text) {
        return Some(Entry::sudoku(line.number, givens));
    }
    let field = line.text.split([' ', ',']).rev().max_by_key(|field| field.len())?;
    let cells: Vec<char> = field.chars().collect();
    let size = cells.len().isqrt();
    (cells.len() >= 16).then(|| {
        let givens = symbols::grid(&cells, size)
            .map_err(|at| line.error(symbols::misfit(cells[at], size)))?;
        Entry::sudoku(line.number, givens)
    })
}

/// The usual case by far, in loops that vectorise: 81 digits and dots.
#[inline]
fn plain_nine(text: &str) -> Option<Grid> {
    let bytes: &[u8; 81] = text.as_bytes().try_into().ok()?;
    if !bytes.iter().fold(true, |plain, &byte| plain & (byte.is_ascii_digit() | (byte == b'.'))) {
        return None;
    }
    let value = |byte: &u8| Value::new(usize::from(byte.saturating_sub(b'0') & 0xF));
    Grid::from_vec(9, bytes.iter().map(value).collect())
}

fn write(puzzle: &Puzzle) -> Result<String, WriteError> {
    let refuse = |what| Err(WriteError::CannotHold(Format(&SPEC), what));
    match puzzle.shape() {
        _ if !puzzle.signs().is_empty() => refuse("signs"),
        shape if shape.boxes().is_none() => refuse("a board without boxes"),
        shape if Shape::squarest(shape.size()) != Some(shape) => refuse("boxes of this shape"),
        _ => Ok(symbols::spell(puzzle.givens()).chain(['\n']).collect()),
    }
}

//! A Sudoku on one line, alone or among other fields.

use crate::format::lines::Lines;
use crate::format::list::List;
use crate::format::spec::{Many, Reading, Scan, Spec, Writing};
use crate::format::{Format, WriteError, oneline, symbols};
use crate::puzzle::{Puzzle, Shape};

pub const SPEC: Spec = Spec {
    name: "line",
    description: "A Sudoku a line, one symbol a cell; also .sdm, and CSV with a puzzle a row",
    extension: "txt",
    reading: Some(Reading { claims: oneline::is_next, open }),
    writing: Some(Writing { holds: &[], one: write, many: Many::Joined("") }),
};

fn open(_: &mut Lines, heading: Option<&str>) -> Box<dyn Scan> {
    Box::new(List::new(oneline::read, heading).of_sudoku_lines())
}

fn write(puzzle: &Puzzle) -> Result<String, WriteError> {
    let refuse = |what| Err(WriteError::CannotHold(Format(&SPEC), what));
    match puzzle.shape() {
        shape if shape.boxes().is_none() => refuse("a board without boxes"),
        shape if Shape::squarest(shape.size()) != Some(shape) => refuse("boxes of this shape"),
        _ => Ok(symbols::spell(puzzle.givens()).chain(['\n']).collect()),
    }
}

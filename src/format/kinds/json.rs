//! The JSON puzzle object.

use serde::{Deserialize, Serialize};

use crate::format::lines::Lines;
use crate::format::registry::{Many, Reading, Scan, Spec, Writing};
use crate::format::{Entry, ReadError, WriteError, symbols};
use crate::puzzle::{Cell, Grid, Puzzle, Shape, Sign, Value};

pub const SPEC: Spec = Spec {
    name: "json",
    description: "One JSON object a line: size, box, givens and less",
    extension: "json",
    reading: Some(Reading { claims, open: |_| Box::new(Objects) }),
    writing: Some(Writing { one: write, many: Many::Joined("") }),
};

/// A puzzle as JSON holds it. Rows and columns count from 1, and 0 is an empty cell.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PuzzleJson {
    size: usize,
    /// The rows and columns of a box.
    #[serde(rename = "box")]
    boxes: Option<(usize, usize)>,
    givens: Vec<Vec<usize>>,
    /// The smaller cell's row and column, then the larger's.
    #[serde(default)]
    less: Vec<[usize; 4]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<String>,
}

impl From<&Puzzle> for PuzzleJson {
    fn from(puzzle: &Puzzle) -> Self {
        Self {
            size: puzzle.size(),
            boxes: puzzle.shape().boxes(),
            givens: puzzle.givens().to_numbers(),
            less: puzzle.signs().iter().map(|&sign| sign_numbers(sign)).collect(),
            title: puzzle.title().map(str::to_owned),
        }
    }
}

impl TryFrom<PuzzleJson> for Puzzle {
    type Error = ReadError;

    fn try_from(json: PuzzleJson) -> Result<Self, ReadError> {
        let size = json.size;
        let plain = Shape::plain(size).map_err(ReadError::new)?;
        let boxed = json.boxes.map(|(rows, columns)| Shape::boxed(rows, columns));
        let shape = boxed.unwrap_or(Ok(plain)).map_err(ReadError::new)?;
        if json.givens.len() != size || json.givens.iter().any(|row| row.len() != size) {
            return Err(ReadError::new(format!("`givens` must be {size} rows of {size} numbers")));
        }
        if let Some(large) = json.givens.iter().flatten().find(|&&number| number > size) {
            return Err(ReadError::new(symbols::misfit(large, size)));
        }
        let givens = Grid::from_fn(size, |cell| Value::new(json.givens[cell.row()][cell.column()]));
        let signs = json.less.iter().map(|&less| numbered_sign(less, size).map_err(ReadError::new));
        let puzzle =
            Self::new(shape, givens, signs.collect::<Result<_, _>>()?).map_err(ReadError::new)?;
        Ok(json.title.into_iter().fold(puzzle, Self::with_title))
    }
}

/// The row and column of the smaller cell, then of the larger, counting from 1.
pub fn sign_numbers(Sign { smaller, larger }: Sign) -> [usize; 4] {
    [smaller.row(), smaller.column(), larger.row(), larger.column()].map(|place| place + 1)
}

/// The opposite of [`sign_numbers`], or why the numbers are no sign on a board of `size`.
pub fn numbered_sign(numbers: [usize; 4], size: usize) -> Result<Sign, String> {
    let [a, b, c, d] = numbers;
    if !numbers.iter().all(|number| (1..=size).contains(number)) {
        return Err(format!(
            "the sign {a} {b} {c} {d} is off the board: rows and columns run from 1 to {size}"
        ));
    }
    if a.abs_diff(c) + b.abs_diff(d) != 1 {
        return Err(format!("a sign joins r{a}c{b} and r{c}c{d}, which are not side by side"));
    }
    Ok(Sign { smaller: Cell::new(a - 1, b - 1), larger: Cell::new(c - 1, d - 1) })
}

fn claims(lines: &mut Lines) -> bool {
    lines.peek(0).is_some_and(|line| line.text.trim_start().starts_with('{'))
}

struct Objects;

impl Scan for Objects {
    fn next(&mut self, lines: &mut Lines) -> Option<Result<Entry, ReadError>> {
        lines.content()?;
        let line = lines.take()?;
        let json = serde_json::from_str::<PuzzleJson>(&line.text).map_err(|why| line.error(why));
        let puzzle = json.and_then(|json| Puzzle::try_from(json).map_err(|why| line.error(why)));
        Some(puzzle.map(Entry::from))
    }
}

fn write(puzzle: &Puzzle) -> Result<String, WriteError> {
    let json = serde_json::to_string(&PuzzleJson::from(puzzle));
    Ok(json.expect("numbers and strings always serialise") + "\n")
}

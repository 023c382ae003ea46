//! Boards written as rows.

use crate::format::lines::Lines;
use crate::format::registry::{Many, Reading, Scan, Spec, Writing};
use crate::format::symbols::numbers;
use crate::format::{Entry, ReadError};
use crate::puzzle::{Grid, Value};

pub const SPEC: Spec = Spec {
    name: "grid",
    description: "Rows of cells, with or without frames and signs",
    extension: "txt",
    reading: Some(Reading { claims, open: |_| Box::new(Grids) }),
    writing: Some(Writing {
        one: |puzzle| Ok(crate::format::draw(puzzle)),
        many: Many::Joined("\n"),
    }),
};

fn claims(lines: &mut Lines) -> bool {
    lines.peek(0).is_some_and(|line| numbers(&line.text).is_some() && line.text.len() < 70)
}

struct Grids;

impl Scan for Grids {
    fn next(&mut self, lines: &mut Lines) -> Option<Result<Entry, ReadError>> {
        if numbers(&lines.content()?.text).is_some_and(|row| row.len() == 1) {
            lines.skip(1);
        }
        let first = lines.content()?.clone();
        let size = numbers(&first.text).map_or(1, |row| row.len());
        let rows =
            std::iter::from_fn(|| lines.content().is_some().then(|| lines.take())?).take(size);
        let values = rows.flat_map(|row| numbers(&row.text).unwrap_or_default()).map(Value::new);
        let givens = Grid::from_vec(size, values.collect())
            .ok_or_else(|| first.error("the grid is not square"));
        Some(givens.and_then(|givens| Entry::sudoku(first.number, givens)))
    }
}

//! A board as a drawing in ASCII, which a person can read, edit and read back in.

use super::{Format, WriteError};
use crate::puzzle::{Cell, Puzzle, Sign};

/// Draws the givens with any signs between them and any boxes framed. It ends in a newline.
pub fn draw(puzzle: &Puzzle) -> String {
    let size = puzzle.size();
    let layout = Layout::of(puzzle);
    let mut canvas = layout.frame(puzzle);
    for (cell, value) in puzzle.givens().iter() {
        let (row, end) = layout.place(cell);
        let text = value.map_or(".".to_owned(), |value| value.to_string());
        canvas[row][end + 1 - text.len()..=end].copy_from_slice(text.as_bytes());
    }
    for &Sign { smaller, larger } in puzzle.signs() {
        let (row, end) = layout.place(smaller.min(larger));
        match (smaller.row() == larger.row(), smaller < larger) {
            (true, true) => canvas[row][end + 2] = b'<',
            (true, false) => canvas[row][end + 2] = b'>',
            (false, true) => canvas[row + 1][end] = b'^',
            (false, false) => canvas[row + 1][end] = b'v',
        }
    }
    let mut drawing = String::with_capacity(4 * size * size);
    for row in canvas {
        drawing.extend(row.trim_ascii_end().iter().map(|&byte| char::from(byte)));
        drawing.push('\n');
    }
    drawing
}

/// [`draw`] for a document, which fails where two signs would have to share a place.
pub(super) fn draw_all(puzzle: &Puzzle, format: Format) -> Result<String, WriteError> {
    if puzzle.signs().iter().any(|sign| puzzle.signs().binary_search(&sign.reversed()).is_ok()) {
        return Err(WriteError::CannotHold(format, "opposite signs between the same two cells"));
    }
    Ok(draw(puzzle))
}

/// Where the cells go.
struct Layout {
    /// The line of each row.
    rows: Vec<usize>,
    /// The last character of each column.
    columns: Vec<usize>,
}

impl Layout {
    fn of(puzzle: &Puzzle) -> Self {
        let size = puzzle.size();
        let digits = if size > 9 { 2 } else { 1 };
        let framed = usize::from(puzzle.shape().boxes().is_some());
        let (high, wide) = puzzle.shape().boxes().unwrap_or((size, size));
        // Signs need room between all cells; without them, only boxes are set apart.
        let (high, wide) = if puzzle.signs().is_empty() { (high, wide) } else { (1, 1) };
        Self {
            rows: (0..size).map(|row| framed + row + row / high).collect(),
            columns: (0..size)
                .map(|n| 2 * framed + n * (digits + 1) + n / wide * 2 + digits - 1)
                .collect(),
        }
    }

    fn place(&self, cell: Cell) -> (usize, usize) {
        (self.rows[cell.row()], self.columns[cell.column()])
    }

    /// An empty canvas, ruled where there are boxes.
    fn frame(&self, puzzle: &Puzzle) -> Vec<Vec<u8>> {
        let (bottom, right) = self.place(Cell::new(puzzle.size() - 1, puzzle.size() - 1));
        let Some((high, wide)) = puzzle.shape().boxes() else {
            return vec![vec![b' '; right + 1]; bottom + 1];
        };
        let is_rule = |y| y == 0 || self.rows.chunks(high).any(|rows| rows[high - 1] + 1 == y);
        let is_bar =
            |x| x == 0 || self.columns.chunks(wide).any(|columns| columns[wide - 1] + 2 == x);
        let stroke = |y, x| match (is_rule(y), is_bar(x)) {
            (true, true) => b'+',
            (true, false) => b'-',
            (false, true) => b'|',
            (false, false) => b' ',
        };
        (0..bottom + 2).map(|y| (0..right + 3).map(|x| stroke(y, x)).collect()).collect()
    }
}

//! A puzzle with a player's entries and notes, as forums show a position.

use super::{Format, Progress, WriteError, write};
use crate::puzzle::{CellMap, Puzzle, Value, ValueSet};

/// The puzzle, and below it a grid of pencil marks. There a filled cell has its value, and a cell
/// without notes every value that is legal.
pub fn write_position(puzzle: &Puzzle, progress: &Progress) -> Result<String, WriteError> {
    let Progress { entries, notes } = progress;
    let marks = CellMap::from_fn(puzzle.size(), |cell| {
        let choices =
            [ValueSet::from_iter(entries[cell]), notes[cell], puzzle.legal_values(entries, cell)];
        let values = choices.into_iter().find(|values| !values.is_empty());
        String::from_iter(values.unwrap_or(puzzle.shape().all_values()).iter().map(Value::symbol))
    });
    Ok(format!("{}\n{}", write(puzzle, Format::GRID)?, framed(puzzle, &marks)))
}

fn framed(puzzle: &Puzzle, marks: &CellMap<String>) -> String {
    let size = puzzle.size();
    let (high, wide) = puzzle.shape().boxes().unwrap_or((size, size));
    let widths = Vec::from_iter(
        (0..size).map(|at| marks.rows().map(|row| row[at].len()).max().unwrap_or(0)),
    );
    let dashes = widths
        .chunks(wide)
        .map(|stack| "-".repeat(stack.iter().map(|width| width + 2).sum()) + "+");
    let rule = format!("+{}\n", String::from_iter(dashes));
    let mut text = rule.clone();
    for (number, row) in (1..).zip(marks.rows()) {
        let cells = Vec::from_iter(
            row.iter().zip(&widths).map(|(mark, &width)| format!(" {mark:width$} ")),
        );
        text.extend(cells.chunks(wide).map(|stack| format!("|{}", stack.concat())));
        text += "|\n";
        if number % high == 0 {
            text += &rule;
        }
    }
    text
}

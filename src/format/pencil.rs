//! The pencil-mark grids in which forums show a position.

use crate::puzzle::{Candidates, Value, ValueSet};

const SIZE: usize = 9;

/// The candidates of each cell of the last such 9×9 grid in `text`; a solved cell has one.
/// Frames, and the marks with which people point at cells, are passed over.
pub fn pencil_marks(text: &str) -> Option<Candidates> {
    let rows = Vec::from_iter(text.split(['\n', '\r']).filter_map(row));
    let cells = rows.last_chunk::<SIZE>()?.concat();
    cells.iter().any(|cell| cell.len() > 1).then(|| Candidates::from_vec(SIZE, cells))?
}

fn row(line: &str) -> Option<Vec<ValueSet>> {
    let runs = line.split(|symbol: char| !symbol.is_ascii_digit()).filter(|run| !run.is_empty());
    runs.map(candidates).collect::<Option<Vec<_>>>().filter(|cells| cells.len() == SIZE)
}

/// Candidates are written in ascending order, which tells them from other numbers.
pub(super) fn candidates(digits: &str) -> Option<ValueSet> {
    let values = digits.chars().map(|digit| Value::new(digit.to_digit(10)? as usize));
    digits.as_bytes().is_sorted_by(|a, b| a < b).then(|| values.collect())?
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::testing::{cell, set};

    #[test]
    fn frames_and_pointers_are_passed_over_and_other_numbers_are_not_marks() {
        let grid = "| 2  *3478  489# | 34 5 479 | 1478 47 -8 |\n+---+\n".repeat(SIZE);
        let marks = pencil_marks(&format!("Stuck at step 12:\n{grid}")).unwrap();
        assert_eq!([marks[cell("r9c1")], marks[cell("r1c3")]], [set(&[2]), set(&[4, 8, 9])]);
        assert_eq!(pencil_marks(&grid.replace("479", "974")), None);
        assert_eq!(pencil_marks(&"1 2 3 4 5 6 7 8 9\n".repeat(SIZE)), None);
    }
}

//! A puzzle: a shape, givens and signs.

use std::fmt;

use super::{Cell, Direction, Grid, PuzzleError, Shape, Sign};

/// A Sudoku, a Futoshiki, or a board with both boxes and signs.
///
/// Two puzzles are equal when their boards are, whatever their titles.
#[derive(Clone, Debug)]
pub struct Puzzle {
    shape: Shape,
    givens: Grid,
    signs: Vec<Sign>,
    /// For each cell, a bit for each [`Direction`] with a larger neighbour, then four bits for
    /// smaller ones. Empty without signs, which keeps long lists of Sudoku cheap to read.
    sides: Vec<u8>,
    title: Option<String>,
}

/// Which game a puzzle is called: a Sudoku if it has boxes, with or without signs.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Futoshiki,
    Sudoku,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Puzzle {
    /// Puts a puzzle together. A sign that is listed twice counts once.
    pub fn new(shape: Shape, givens: Grid, mut signs: Vec<Sign>) -> Result<Self, PuzzleError> {
        let size = shape.size();
        if givens.size() != size {
            return Err(PuzzleError::GridSize(givens.size(), size));
        }
        // A plain maximum vectorises; the search for the culprit runs only when there is one.
        let largest = givens.as_slice().iter().map(|v| v.map_or(0, |v| v.get() as u8)).max();
        if largest > Some(size as u8)
            && let Some((cell, value)) = givens.values().find(|(_, value)| value.get() > size)
        {
            return Err(PuzzleError::Value(cell, value, size));
        }
        signs.sort_unstable();
        signs.dedup();
        let sides = sides(shape, &signs)?;
        Ok(Self { shape, givens, signs, sides, title: None })
    }

    /// A board with no givens and no signs.
    pub(crate) fn empty(shape: Shape) -> Self {
        let givens = Grid::filled(shape.size(), None);
        Self { shape, givens, signs: Vec::new(), sides: Vec::new(), title: None }
    }

    /// The same shape, signs and title with other givens, which the caller keeps within the shape.
    pub(crate) fn with_givens(&self, givens: Grid) -> Self {
        debug_assert_eq!(givens.size(), self.size());
        Self { givens, ..self.clone() }
    }

    /// The same puzzle under a title.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// The title, as its author wrote it: escape it for wherever it is shown.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The size and the boxes.
    #[inline]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The number of rows, of columns, and of values.
    #[inline]
    pub fn size(&self) -> usize {
        self.shape.size()
    }

    /// The values that the puzzle starts with.
    #[inline]
    pub fn givens(&self) -> &Grid {
        &self.givens
    }

    /// The signs, sorted by their smaller cell.
    #[inline]
    pub fn signs(&self) -> &[Sign] {
        &self.signs
    }

    pub(crate) fn kind(&self) -> Kind {
        if self.shape.boxes().is_some() { Kind::Sudoku } else { Kind::Futoshiki }
    }

    /// The neighbours that a sign makes larger than `cell`.
    #[inline]
    pub(crate) fn larger_than(&self, cell: Cell) -> impl Iterator<Item = Cell> + Clone + use<> {
        neighbours(cell, self.sides_of(cell) & 0xF)
    }

    /// The neighbours that a sign makes smaller than `cell`.
    #[inline]
    pub(crate) fn smaller_than(&self, cell: Cell) -> impl Iterator<Item = Cell> + Clone + use<> {
        neighbours(cell, self.sides_of(cell) >> 4)
    }

    /// The signs that touch `cell`.
    pub(crate) fn signs_at(&self, cell: Cell) -> impl Iterator<Item = Sign> + Clone + use<> {
        let up = self.larger_than(cell).map(move |larger| Sign { smaller: cell, larger });
        up.chain(self.smaller_than(cell).map(move |smaller| Sign { smaller, larger: cell }))
    }

    #[inline]
    fn sides_of(&self, cell: Cell) -> u8 {
        self.sides.get(cell.index(self.size())).copied().unwrap_or(0)
    }
}

impl PartialEq for Puzzle {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.givens == other.givens && self.signs == other.signs
    }
}

impl Eq for Puzzle {}

fn sides(shape: Shape, signs: &[Sign]) -> Result<Vec<u8>, PuzzleError> {
    let size = shape.size();
    let mut sides = if signs.is_empty() { Vec::new() } else { vec![0; size * size] };
    for &Sign { smaller, larger } in signs {
        let side = Direction::ALL
            .iter()
            .position(|&direction| smaller.neighbour(direction, size) == Some(larger))
            .filter(|_| shape.contains(smaller))
            .ok_or(PuzzleError::Sign(smaller, larger))?;
        // Opposite directions mirror each other in `Direction::ALL`.
        sides[smaller.index(size)] |= 1 << side;
        sides[larger.index(size)] |= 0x80 >> side;
    }
    Ok(sides)
}

#[inline]
fn neighbours(cell: Cell, mut sides: u8) -> impl Iterator<Item = Cell> + Clone {
    std::iter::from_fn(move || {
        let (down, right) = Direction::ALL.get(sides.trailing_zeros() as usize)?.offset();
        sides &= sides - 1;
        Some(Cell::new(
            cell.row().wrapping_add_signed(down),
            cell.column().wrapping_add_signed(right),
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::testing::{cell, futoshiki, grid};

    #[test]
    fn signs_are_found_from_both_ends() {
        let puzzle = futoshiki("... ... ...", "r2c2<r1c2 r2c2<r2c3 r2c1<r2c2 r3c2<r2c2");
        let middle = cell("r2c2");
        assert_eq!(Vec::from_iter(puzzle.larger_than(middle)), [cell("r1c2"), cell("r2c3")]);
        assert_eq!(Vec::from_iter(puzzle.smaller_than(middle)), [cell("r2c1"), cell("r3c2")]);
    }

    #[test]
    fn parts_that_do_not_fit_are_refused() {
        let shape = Shape::plain(2).unwrap();
        let refusal = |rows, signs| Puzzle::new(shape, grid(rows), signs).unwrap_err().to_string();
        assert_eq!(refusal(".3 ..", vec![]), "r1c2 holds 3, but values on this board go up to 2");
        for (smaller, larger) in [("r1c1", "r2c2"), ("r3c1", "r2c1")] {
            let sign = Sign { smaller: cell(smaller), larger: cell(larger) };
            assert!(refusal(".. ..", vec![sign]).contains("not side by side"));
        }
    }
}

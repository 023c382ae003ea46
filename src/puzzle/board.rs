//! A puzzle: a shape, givens and constraints.

use std::fmt;
use std::sync::Arc;

use super::clues::Clues;
use super::layout::Layout;
use super::{Grid, PuzzleError, Shape, Sign};

/// A Sudoku, a Futoshiki, or a board with both boxes and signs.
///
/// Two puzzles are equal when their boards are, whatever their titles.
#[derive(Clone, Debug)]
pub struct Puzzle {
    shape: Shape,
    givens: Grid,
    /// `None` without any, which keeps long lists of Sudoku cheap to read.
    pub(super) clues: Option<Arc<Clues>>,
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
    pub fn new(shape: Shape, givens: Grid, signs: Vec<Sign>) -> Result<Self, PuzzleError> {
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
        let plain = Self { shape, givens, clues: None, title: None };
        if signs.is_empty() { Ok(plain) } else { plain.with_signs(signs) }
    }

    /// A board with no givens and no signs.
    pub(crate) fn empty(shape: Shape) -> Self {
        let givens = Grid::filled(shape.size(), None);
        Self { shape, givens, clues: None, title: None }
    }

    /// The same shape, constraints and title with other givens, which the caller keeps within the shape.
    pub(crate) fn with_givens(&self, givens: Grid) -> Self {
        debug_assert_eq!(givens.size(), self.size());
        Self { shape: self.shape, givens, clues: self.clues.clone(), title: self.title.clone() }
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

    pub(crate) fn kind(&self) -> Kind {
        if self.shape.boxes().is_some() { Kind::Sudoku } else { Kind::Futoshiki }
    }

    #[inline]
    pub(super) fn layout(&self) -> &Layout {
        self.shape.layout()
    }
}

impl PartialEq for Puzzle {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.givens == other.givens && self.clues == other.clues
    }
}

impl Eq for Puzzle {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::testing::{cell, grid};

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

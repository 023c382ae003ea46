//! One puzzle of a text, and the shape that it gets when the text gives none.

use super::{Progress, ReadError};
use crate::puzzle::{Grid, Puzzle, Shape, Sign};

/// One puzzle of a text.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its place in the text, from 1. Broken entries count too.
    pub index: usize,
    /// The line on which it starts.
    pub line: usize,
    pub puzzle: Puzzle,
    /// What a pack says that the puzzle shows.
    pub note: Option<String>,
    /// The solver that a pack suggests watching.
    pub solver: Option<String>,
    /// The solver that it suggests racing that one against.
    pub rival: Option<String>,
    /// The player's entries and pencil marks, if the text has any.
    pub progress: Option<Box<Progress>>,
    /// The text does not give the shape of the boxes.
    boxes_assumed: bool,
}

impl From<Puzzle> for Entry {
    fn from(puzzle: Puzzle) -> Self {
        let (note, solver, rival, progress) = (None, None, None, None);
        Self { index: 1, line: 1, puzzle, note, solver, rival, progress, boxes_assumed: false }
    }
}

impl Entry {
    #[inline]
    pub(super) fn at(line: usize, puzzle: Puzzle) -> Self {
        Self { line, ..puzzle.into() }
    }

    /// A puzzle whose text, starting at `line`, gives its shape.
    #[inline]
    pub(super) fn new(
        line: usize,
        shape: Shape,
        givens: Grid,
        signs: Vec<Sign>,
    ) -> Result<Self, ReadError> {
        let puzzle = Puzzle::new(shape, givens, signs).map_err(|why| ReadError::at(line, why))?;
        Ok(Self::at(line, puzzle))
    }

    /// A board with signs and no boxes.
    pub(super) fn futoshiki(
        line: usize,
        givens: Grid,
        signs: Vec<Sign>,
    ) -> Result<Self, ReadError> {
        let shape = Shape::plain(givens.size()).map_err(|why| ReadError::at(line, why))?;
        Self::new(line, shape, givens, signs)
    }

    /// A grid and nothing more: it gets the squarest boxes, if its size has any.
    pub(super) fn sudoku(line: usize, givens: Grid) -> Result<Self, ReadError> {
        match Shape::squarest(givens.size()) {
            Some(shape) => {
                Ok(Self { boxes_assumed: true, ..Self::new(line, shape, givens, Vec::new())? })
            }
            None => Self::futoshiki(line, givens, Vec::new()),
        }
    }

    pub(super) fn with_progress(self, progress: Progress) -> Self {
        Self { progress: progress.adds_to(self.puzzle.givens()).then(|| progress.into()), ..self }
    }

    /// Whether `grid` is this puzzle's solution, and so no puzzle of its own.
    pub(super) fn is_answered_by(&self, grid: &Grid) -> bool {
        let (givens, signs) = (self.puzzle.givens(), self.puzzle.signs());
        let has_clues = givens.values().next().is_some() || !signs.is_empty();
        has_clues && !givens.is_full() && self.puzzle.is_solved_by(grid)
    }

    /// Gives the board the boxes that the user asks for, or else checks any that were assumed.
    #[inline]
    pub(super) fn settle_boxes(&mut self, asked: Option<(usize, usize)>) -> Result<(), ReadError> {
        match asked {
            Some(boxes) => self.impose_boxes(boxes),
            None if self.boxes_assumed => self.check_assumed_boxes(),
            None => Ok(()),
        }
    }

    fn impose_boxes(&mut self, (rows, columns): (usize, usize)) -> Result<(), ReadError> {
        if self.puzzle.has_regions() {
            return Err(ReadError::at(self.line, "a jigsaw has regions, so --box does not apply"));
        }
        let size = self.puzzle.size();
        let reshaped = with_boxes(&self.puzzle, rows, columns).ok_or_else(|| {
            ReadError::at(
                self.line,
                format!("{rows}x{columns} boxes do not fit a board of size {size}"),
            )
        })?;
        self.puzzle = reshaped;
        Ok(())
    }

    /// Refuses assumed boxes in which the givens clash, when they would not in others.
    fn check_assumed_boxes(&self) -> Result<(), ReadError> {
        let size = self.puzzle.size();
        let (rows, columns) = self.puzzle.shape().boxes().unwrap_or_default();
        if rows == columns && rows != 4 {
            return Ok(()); // 4, 9 and 25 have one shape only.
        }
        let Some(clash) = self.puzzle.clash() else { return Ok(()) };
        let fits = |&high: &usize| {
            with_boxes(&self.puzzle, high, size / high).is_some_and(|other| other.clash().is_none())
        };
        let Some(high) = [columns].into_iter().chain(2..size).find(fits) else { return Ok(()) };
        let cause = format!(
            "the text gives no box shape, and with {rows}x{columns} boxes {clash}; \
             the givens do not clash with --box {high}x{}",
            size / high
        );
        Err(ReadError::at(self.line, cause))
    }
}

fn with_boxes(puzzle: &Puzzle, rows: usize, columns: usize) -> Option<Puzzle> {
    puzzle.clone().with_shape(Shape::boxed(rows, columns).ok()?).ok()
}

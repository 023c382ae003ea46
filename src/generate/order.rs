//! What kind of puzzle to make.

use super::error::MIN_SIZE;
use super::{GenerateError, reach};
use crate::logic::Level;
use crate::puzzle::{Kind, MAX_SIZE, Shape};

/// What kind of puzzle [`generate`](crate::generate()) is to make.
///
/// ```
/// use gridwise::{Level, Order};
///
/// let futoshiki = Order::futoshiki(7).level(Level::Hard);
/// let tall_boxes = Order::sudoku(6).boxes(3, 2).signs(true).seed(2024);
/// assert_ne!(futoshiki, tall_boxes);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Order {
    kind: Kind,
    size: usize,
    boxes: Option<(usize, usize)>,
    pub(super) signs: bool,
    pub(super) symmetric: bool,
    pub(super) level: Level,
    pub(super) seed: Option<u64>,
}

impl Order {
    /// An easy Futoshiki of `size` rows, from 3 to 25.
    pub fn futoshiki(size: usize) -> Self {
        Self { kind: Kind::Futoshiki, signs: true, symmetric: false, ..Self::sudoku(size) }
    }

    /// An easy Sudoku of `size` rows, with the squarest boxes and symmetric givens.
    pub fn sudoku(size: usize) -> Self {
        let (kind, level) = (Kind::Sudoku, Level::Easy);
        Self { kind, size, boxes: None, signs: false, symmetric: true, level, seed: None }
    }

    /// The level that [`grade`](crate::grade) is to give the puzzle.
    pub fn level(self, level: Level) -> Self {
        Self { level, ..self }
    }

    /// Boxes of `rows` by `columns` cells, whose product must be the size. They turn a Futoshiki
    /// into a Sudoku with signs.
    pub fn boxes(self, rows: usize, columns: usize) -> Self {
        Self { kind: Kind::Sudoku, boxes: Some((rows, columns)), ..self }
    }

    /// Whether a Sudoku has signs too. A Futoshiki always has them.
    pub fn signs(self, signs: bool) -> Self {
        Self { signs: signs || self.kind == Kind::Futoshiki, ..self }
    }

    /// Whether the pattern of givens looks the same after half a turn.
    pub fn symmetric(self, symmetric: bool) -> Self {
        Self { symmetric, ..self }
    }

    /// With a seed, an order gives the same puzzle on every machine that runs this version.
    /// Without one it gives a new puzzle each time.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// The levels that this board comes in, easiest first; none if there is no such board.
    pub(crate) fn levels(&self) -> &'static [Level] {
        self.shape().map_or(&[], |shape| reach::levels(shape, self.signs))
    }

    /// The shape of the board, if the order can be filled.
    pub(crate) fn check(&self) -> Result<Shape, GenerateError> {
        let distance = |level: &&Level| (**level as u8).abs_diff(self.level as u8);
        match self.levels().iter().min_by_key(distance) {
            Some(&nearest) if nearest != self.level => {
                Err(GenerateError::OutOfReach { board: self.board(), level: self.level, nearest })
            }
            _ => self.shape(),
        }
    }

    fn shape(&self) -> Result<Shape, GenerateError> {
        let size = self.size;
        if !(MIN_SIZE..=MAX_SIZE).contains(&size) {
            return Err(GenerateError::Size(size));
        }
        match (self.kind, self.boxes) {
            (Kind::Futoshiki, _) => Ok(Shape::plain(size)?),
            (Kind::Sudoku, None) => Shape::squarest(size).ok_or(GenerateError::NoBoxes(size)),
            (Kind::Sudoku, Some((rows, columns))) if rows.checked_mul(columns) == Some(size) => {
                Ok(Shape::boxed(rows, columns)?)
            }
            (Kind::Sudoku, Some((rows, columns))) => {
                Err(GenerateError::Boxes { rows, columns, size })
            }
        }
    }

    /// Such as `8×8 Sudoku with signs`.
    pub(crate) fn board(&self) -> String {
        let Self { kind, size, .. } = *self;
        let extra = if kind == Kind::Sudoku && self.signs { " with signs" } else { "" };
        format!("{size}×{size} {kind}{extra}")
    }
}

//! A puzzle being typed in, with undo.

use super::History;
use crate::puzzle::{Cell, Grid, Puzzle, Shape, Sign, Value};

/// The editor's document. Puzzles are small, so the history keeps each version whole.
#[derive(Clone, Debug)]
pub struct Draft {
    original: Puzzle,
    versions: History<Puzzle>,
}

impl Draft {
    pub fn new(original: Puzzle) -> Self {
        Self { original, versions: History::default() }
    }

    pub fn puzzle(&self) -> &Puzzle {
        self.versions.done().last().unwrap_or(&self.original)
    }

    pub fn set_given(&mut self, cell: Cell, value: Option<Value>) -> bool {
        let mut givens = self.puzzle().givens().clone();
        givens[cell] = value;
        self.replace(self.puzzle().with_givens(givens))
    }

    /// Puts `sign` between its cells, or takes it away if it is already there.
    pub fn toggle_sign(&mut self, sign: Sign) -> bool {
        let present = self.puzzle().signs().contains(&sign);
        self.set_sign(sign, (!present).then_some(sign))
    }

    /// Goes from no sign to `sign`, to its reverse, and back to none.
    pub fn cycle_sign(&mut self, sign: Sign) -> bool {
        let next = match [sign, sign.reversed()].map(|way| self.puzzle().signs().contains(&way)) {
            [false, false] => Some(sign),
            [true, false] => Some(sign.reversed()),
            [_, true] => None,
        };
        self.set_sign(sign, next)
    }

    fn set_sign(&mut self, place: Sign, sign: Option<Sign>) -> bool {
        let puzzle = self.puzzle();
        let others = puzzle.signs().iter().filter(|&&old| old != place && old != place.reversed());
        self.rebuild(puzzle.shape(), puzzle.givens().clone(), others.copied().chain(sign).collect())
    }

    /// Changes the size or the boxes, keeping the givens and signs that still fit.
    pub fn reshape(&mut self, shape: Shape) -> bool {
        let old = self.puzzle();
        let givens = Grid::from_fn(shape.size(), |cell| {
            let given = old.shape().contains(cell).then(|| old.givens()[cell]).flatten();
            given.filter(|value| value.get() <= shape.size())
        });
        let fits = |sign: &Sign| shape.contains(sign.smaller) && shape.contains(sign.larger);
        self.rebuild(shape, givens, old.signs().iter().copied().filter(fits).collect())
    }

    fn rebuild(&mut self, shape: Shape, givens: Grid, signs: Vec<Sign>) -> bool {
        let Ok(puzzle) = Puzzle::new(shape, givens, signs) else { return false };
        match self.puzzle().title() {
            Some(title) => self.replace(puzzle.with_title(title)),
            None => self.replace(puzzle),
        }
    }

    pub fn replace(&mut self, puzzle: Puzzle) -> bool {
        let differs = puzzle != *self.puzzle();
        if differs {
            self.versions.push(puzzle);
        }
        differs
    }

    pub fn undo(&mut self) -> bool {
        self.versions.undo().is_some()
    }

    pub fn redo(&mut self) -> bool {
        self.versions.redo().is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::testing::{cell, futoshiki};

    #[test]
    fn shrinking_keeps_what_fits_and_can_be_undone() {
        let original = futoshiki("13. ... ..2", "r1c1<r1c2 r2c2<r3c2");
        let mut draft = Draft::new(original.clone());
        draft.reshape(Shape::plain(2).unwrap());
        assert_eq!(draft.puzzle(), &futoshiki("1. ..", "r1c1<r1c2"));
        draft.undo();
        assert_eq!(draft.puzzle(), &original);
    }

    #[test]
    fn a_gap_holds_one_sign_at_most() {
        let mut draft = Draft::new(futoshiki(".. ..", ""));
        let sign = Sign { smaller: cell("r1c1"), larger: cell("r1c2") };
        let seen = [(); 4].map(|()| {
            draft.cycle_sign(sign);
            draft.puzzle().signs().to_vec()
        });
        assert_eq!(seen, [vec![sign], vec![sign.reversed()], vec![], vec![sign]]);
        draft.toggle_sign(sign.reversed());
        assert_eq!(draft.puzzle().signs(), [sign.reversed()]);
    }
}

//! What can be told of a solution: its values, and the signs between them.

use rand::prelude::*;

use crate::puzzle::{Cell, Direction, Grid, Puzzle, Shape, Sign};

/// Something true of the solution that a puzzle shows or hides as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clue {
    /// The values of a cell and of its partner, which without symmetry is the cell itself.
    Givens([Cell; 2]),
    Sign(Sign),
}

/// Every clue to `solution`: the givens in a random order, then the signs in one.
pub fn all(solution: &Grid, signs: bool, symmetric: bool, rng: &mut impl Rng) -> Vec<Clue> {
    let size = solution.size();
    let cells = solution.iter().map(|(cell, _)| cell);
    let opposite = |cell: Cell| Cell::new(size - 1 - cell.row(), size - 1 - cell.column());
    let pairs = cells.clone().map(|cell| [cell, if symmetric { opposite(cell) } else { cell }]);
    let mut clues = Vec::from_iter(pairs.filter(|[a, b]| a <= b).map(Clue::Givens));
    clues.shuffle(rng);
    if signs {
        let givens = clues.len();
        let sides =
            cells.flat_map(|a| Direction::ALL.map(|way| Some((a, a.neighbour(way, size)?))));
        let rising = sides.flatten().filter(|&(a, b)| solution[a] < solution[b]);
        clues.extend(rising.map(|(smaller, larger)| Clue::Sign(Sign { smaller, larger })));
        clues[givens..].shuffle(rng);
    }
    clues
}

/// The puzzle that shows `clues` of `solution`.
pub fn puzzle(shape: Shape, solution: &Grid, clues: &[Clue]) -> Puzzle {
    let (mut givens, mut signs) = (Grid::filled(shape.size(), None), Vec::new());
    for &clue in clues {
        match clue {
            Clue::Givens(cells) => cells.into_iter().for_each(|cell| givens[cell] = solution[cell]),
            Clue::Sign(sign) => signs.push(sign),
        }
    }
    Puzzle::new(shape, givens, signs).expect("the clues come from a solution of this shape")
}

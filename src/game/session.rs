//! One game: a puzzle, the board, and how it got there.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::{Board, Content, History, Move};
use crate::fast::{self, Cancel, Cancelled, Verdict};
use crate::logic::Level;
use crate::puzzle::{Candidates, Cell, Grid, Puzzle, Value, ValueSet};

/// A game in progress. Every method that changes the board makes at most one move, and says
/// whether it made one.
#[derive(Clone, Debug)]
pub struct Game {
    puzzle: Puzzle,
    board: Board,
    history: History<Move>,
    /// Shared with clones, so that what a background job has found is not searched for again.
    verdict: Arc<OnceLock<Verdict>>,
    /// Whether placing a value strikes out the notes that it forbids.
    pub clears_notes: bool,
    pub bookmark: Option<Board>,
    pub level: Option<Level>,
    pub elapsed: Duration,
    pub hints: u32,
    /// Stays set after an undo, since the player has seen what the solver wrote.
    pub used_solver: bool,
}

impl Game {
    pub fn new(puzzle: Puzzle) -> Self {
        Self {
            board: Board::new(&puzzle),
            puzzle,
            history: History::default(),
            verdict: Arc::default(),
            clears_notes: true,
            bookmark: None,
            level: None,
            elapsed: Duration::ZERO,
            hints: 0,
            used_solver: false,
        }
    }

    pub fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    pub fn history(&self) -> &History<Move> {
        &self.history
    }

    pub fn is_given(&self, cell: Cell) -> bool {
        self.puzzle.givens()[cell].is_some()
    }

    pub fn is_solved(&self) -> bool {
        self.puzzle.is_solved_by(&self.board.grid)
    }

    /// How many of the puzzle's blanks are filled, and how many there are.
    pub fn progress(&self) -> (usize, usize) {
        let blanks = self.puzzle.givens().blanks().count();
        (blanks - self.board.grid.blanks().count(), blanks)
    }

    /// How many solutions the puzzle has. The first call may take long.
    pub fn verdict(&self, cancel: &Cancel) -> Result<&Verdict, Cancelled> {
        if let Some(known) = self.verdict.get() {
            return Ok(known);
        }
        match fast::check(&self.puzzle, cancel) {
            Verdict::Unknown => Err(Cancelled),
            found => Ok(self.verdict.get_or_init(|| found)),
        }
    }

    /// Makes the board look like `target`, as one move.
    pub fn change_to(&mut self, target: &Board) -> bool {
        let Some(step) = Move::between(&self.board, target) else { return false };
        step.apply(&mut self.board);
        self.history.push(step);
        true
    }

    /// The board as it would be after writing `cells`. Givens stay as they are.
    pub fn board_with(&self, cells: impl IntoIterator<Item = (Cell, Content)>) -> Board {
        let mut board = self.board.clone();
        for (cell, content) in cells.into_iter().filter(|&(cell, _)| !self.is_given(cell)) {
            board.set(cell, content);
            if self.clears_notes {
                board.clear_notes_around(&self.puzzle, cell);
            }
        }
        board
    }

    fn write(&mut self, cells: impl IntoIterator<Item = (Cell, Content)>) -> bool {
        self.change_to(&self.board_with(cells))
    }

    pub fn place(&mut self, cell: Cell, value: Value) -> bool {
        self.write([(cell, Content::value(value))])
    }

    pub fn erase(&mut self, cell: Cell) -> bool {
        self.erase_all(&[cell])
    }

    pub fn erase_all(&mut self, cells: &[Cell]) -> bool {
        self.write(cells.iter().map(|&cell| (cell, Content::notes(ValueSet::EMPTY))))
    }

    /// Adds or removes a note in an empty cell.
    pub fn toggle_note(&mut self, cell: Cell, value: Value) -> bool {
        let (notes, note) = (self.board.notes[cell], ValueSet::only(value));
        let toggled = if notes.contains(value) { notes - note } else { notes | note };
        self.board.grid[cell].is_none() && self.write([(cell, Content::notes(toggled))])
    }

    /// Notes every legal value in the cells without notes. Elsewhere it only drops the notes that
    /// are no longer legal, so that the player's own eliminations survive.
    pub fn fill_notes(&mut self) -> bool {
        let Board { grid, notes } = &self.board;
        let filled = grid.blanks().map(|cell| {
            let legal = self.puzzle.legal_values(grid, cell);
            let kept = notes[cell] & legal;
            (cell, Content::notes(if kept.is_empty() { legal } else { kept }))
        });
        self.change_to(&self.board_with(filled))
    }

    pub fn restart(&mut self) -> bool {
        self.change_to(&Board::new(&self.puzzle))
    }

    /// Writes a grid of pencil marks as one move: a cell with one candidate gets it as its value.
    pub fn copy_position(&mut self, marks: &Candidates) -> bool {
        let mut board = self.board.clone();
        for (cell, &notes) in marks.iter().filter(|&(cell, _)| !self.is_given(cell)) {
            board.set(cell, notes.single().map_or(Content::notes(notes), Content::value));
        }
        self.change_to(&board)
    }

    /// Takes over the values that a solver has written.
    pub fn adopt(&mut self, grid: &Grid) -> bool {
        let new = grid.values().filter(|&(cell, value)| self.board.grid[cell] != Some(value));
        let board = self.board_with(new.map(|(cell, value)| (cell, Content::value(value))));
        let changed = self.change_to(&board);
        self.used_solver |= changed;
        changed
    }

    pub fn set_bookmark(&mut self) {
        self.bookmark = Some(self.board.clone());
    }

    pub fn return_to_bookmark(&mut self) -> bool {
        self.bookmark.clone().is_some_and(|bookmark| self.change_to(&bookmark))
    }

    pub fn undo(&mut self) -> bool {
        self.history.undo().map(|step| step.revert(&mut self.board)).is_some()
    }

    pub fn redo(&mut self) -> bool {
        self.history.redo().map(|step| step.apply(&mut self.board)).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::testing::{cell, futoshiki, grid, set, value};

    fn game() -> Game {
        Game::new(futoshiki("1... .... .... ....", "r2c2<r2c3 r3c2<r2c2"))
    }

    #[test]
    fn a_placed_value_clears_notes_in_peers_and_across_signs_as_one_move() {
        let mut game = game();
        game.fill_notes();
        let before = game.board().clone();
        game.place(cell("r2c2"), value(2));
        let notes = ["r2c3", "r3c2", "r2c4"].map(|name| game.board().notes[cell(name)]);
        assert_eq!(notes, [set(&[3, 4]), set(&[1]), set(&[1, 3, 4])]);
        assert!(game.undo());
        assert_eq!(game.board(), &before);
    }

    #[test]
    fn notes_stay_when_the_assist_is_off() {
        let mut game = game();
        game.clears_notes = false;
        game.toggle_note(cell("r2c4"), value(2));
        game.place(cell("r2c2"), value(2));
        assert_eq!(game.board().notes[cell("r2c4")], set(&[2]));
    }

    #[test]
    fn filling_notes_keeps_the_players_eliminations() {
        let mut game = game();
        for note in [1, 3] {
            game.toggle_note(cell("r1c2"), value(note));
        }
        game.fill_notes();
        assert_eq!(game.board().notes[cell("r1c2")], set(&[3]));
        assert_eq!(game.board().notes[cell("r1c3")], set(&[2, 3, 4]));
    }

    #[test]
    fn givens_cannot_be_changed() {
        let (mut game, given) = (game(), cell("r1c1"));
        assert!(!game.place(given, value(2)) && !game.erase(given));
        assert!(!game.toggle_note(given, value(2)) && !game.undo());
    }

    #[test]
    fn a_new_move_ends_the_redo_list() {
        let mut game = game();
        game.place(cell("r1c2"), value(2));
        assert!(game.undo() && game.redo() && game.undo());
        game.place(cell("r1c2"), value(3));
        assert!(!game.redo());
    }

    #[test]
    fn restarting_and_returning_to_a_bookmark_can_be_undone() {
        let mut game = game();
        game.place(cell("r1c2"), value(2));
        game.set_bookmark();
        game.place(cell("r1c3"), value(3));
        let guessed = game.board().clone();
        assert!(game.return_to_bookmark());
        assert_eq!(game.progress(), (1, 15));
        assert!(game.restart() && game.undo() && game.undo());
        assert_eq!(game.board(), &guessed);
    }

    #[test]
    fn the_solvers_work_is_one_move_and_is_remembered() {
        let mut game = game();
        game.adopt(&grid("1432 3241 2143 4321"));
        assert!(game.undo());
        assert_eq!((game.progress().0, game.used_solver), (0, true));
    }
}

//! A game as it is stored. The board is not: replaying the moves gives it, so the two cannot differ.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::versioned::{self, Record, optional_text};
use crate::format::PuzzleJson;
use crate::game::{Board, Content, Game};
use crate::logic::Level;
use crate::puzzle::{Cell, Puzzle, Value, ValueSet};

#[derive(Serialize, Deserialize)]
pub(super) struct SaveRecord {
    /// Milliseconds since 1970.
    pub saved_at: u64,
    puzzle: PuzzleJson,
    #[serde(with = "optional_text")]
    level: Option<Level>,
    milliseconds: u64,
    hints: u32,
    used_solver: bool,
    /// What each move wrote, including the moves that can be redone.
    moves: Vec<Vec<Written>>,
    /// How many of the last moves are undone.
    undone: usize,
    bookmark: Option<Vec<Written>>,
}

impl Record for SaveRecord {
    const VERSION: u32 = 1;
}

/// Row and column from 1, the value or 0, and the notes.
#[derive(Serialize, Deserialize)]
struct Written(usize, usize, usize, Vec<usize>);

impl SaveRecord {
    pub fn new(game: &Game) -> Self {
        let history = game.history();
        let moves = history.all().iter().map(|step| {
            step.changes.iter().map(|change| Written::new((change.cell, change.after))).collect()
        });
        let bookmark = game.bookmark.as_ref().map(|bookmark| {
            Board::new(game.puzzle()).differences(bookmark).into_iter().map(Written::new).collect()
        });
        Self {
            saved_at: versioned::now(),
            puzzle: game.puzzle().into(),
            level: game.level,
            milliseconds: game.elapsed.as_millis() as u64,
            hints: game.hints,
            used_solver: game.used_solver,
            moves: moves.collect(),
            undone: history.all().len() - history.done().len(),
            bookmark,
        }
    }

    pub fn into_game(self) -> Result<Game, String> {
        let puzzle = Puzzle::try_from(self.puzzle).map_err(|cause| cause.to_string())?;
        let mut game = Game::new(puzzle);
        if let Some(bookmark) = self.bookmark {
            game.bookmark =
                Some(overwritten(&game, &bookmark).ok_or("the bookmark does not fit the puzzle")?);
        }
        for (number, written) in (1..).zip(&self.moves) {
            if !overwritten(&game, written).is_some_and(|board| game.change_to(&board)) {
                return Err(format!("move {number} does not fit the puzzle"));
            }
        }
        if !(0..self.undone).all(|_| game.undo()) {
            return Err("more moves are undone than were made".into());
        }
        game.level = self.level;
        game.elapsed = Duration::from_millis(self.milliseconds);
        game.hints = self.hints;
        game.used_solver = self.used_solver;
        Ok(game)
    }
}

impl Written {
    fn new((cell, content): (Cell, Content)) -> Self {
        let notes = content.notes.iter().map(Value::get).collect();
        Self(cell.row() + 1, cell.column() + 1, content.value.map_or(0, Value::get), notes)
    }
}

/// The game's board with `cells` written on it, if a player could have written them.
fn overwritten(game: &Game, cells: &[Written]) -> Option<Board> {
    let shape = game.puzzle().shape();
    let on_board = |number: &usize| Value::new(*number).filter(|_| *number <= shape.size());
    let mut board = game.board().clone();
    for Written(row, column, number, notes) in cells {
        let cell = Cell::new(row.checked_sub(1)?, column.checked_sub(1)?);
        if !shape.contains(cell) || game.is_given(cell) {
            return None;
        }
        let value = if *number == 0 { None } else { Some(on_board(number)?) };
        let notes = notes.iter().map(on_board).collect::<Option<ValueSet>>()?;
        board.set(cell, Content { value, notes });
    }
    Some(board)
}

//! The keys that move the cursor and change the board.

use std::time::Duration;

use super::asking::Question;
use super::{Mode, Play};
use crate::game::Game;
use crate::puzzle::{Cell, Value};
use crate::tui::context::Context;
use crate::tui::input::{Action, Typed};
use crate::tui::widgets::Scroll;

/// What a digit did, which a second digit has to take back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DigitEffect {
    Nothing,
    Moved,
    Asked,
}

impl Play {
    pub(super) fn act_on_board(&mut self, action: Action, context: &Context) {
        let size = self.game.puzzle().size();
        if let Some(next) = action.direction().and_then(|way| self.cursor.neighbour(way, size)) {
            return self.move_cursor(next);
        }
        if let Some(digit) = action.digit() {
            return self.type_digit(digit, context);
        }
        match action {
            Action::Erase => self.erase(),
            Action::Notes => self.takes_notes ^= true,
            Action::FillNotes => self.attempt(Game::fill_notes, "", "The notes are up to date."),
            Action::Undo => self.attempt(Game::undo, "", "Nothing to undo."),
            Action::Redo => self.attempt(Game::redo, "", "Nothing to redo."),
            Action::Restart => self.attempt(
                Game::restart,
                "Restarted. Undo brings it all back.",
                "The board is as it began.",
            ),
            Action::Bookmark => {
                self.game.set_bookmark();
                self.touch();
                self.message = Some("Bookmarked. Try a guess: you can return here.".into());
            }
            Action::ReturnToBookmark if self.game.bookmark.is_none() => {
                self.message = Some("There is no bookmark yet.".into())
            }
            Action::ReturnToBookmark => self.attempt(
                Game::return_to_bookmark,
                "Back at the bookmark.",
                "You are at the bookmark.",
            ),
            _ => {}
        }
    }

    pub(super) fn move_cursor(&mut self, cell: Cell) {
        self.cursor = cell;
        if let Mode::Guided(_, has_moved) = &mut self.mode {
            *has_moved = true;
        }
    }

    fn type_digit(&mut self, digit: usize, context: &Context) {
        let size = self.game.puzzle().size();
        match self.number.push(digit, size) {
            Typed::Value(value) => self.enter(value, context),
            Typed::Instead(value) => {
                match self.last_digit {
                    DigitEffect::Moved => drop(self.change(Game::retract)),
                    DigitEffect::Asked => self.mode = Mode::AskingValue,
                    DigitEffect::Nothing => {}
                }
                self.enter(value, context);
            }
            Typed::Zero => self.erase(),
            Typed::TooLarge => {
                self.message = Some(format!("Values on this board go up to {size}."))
            }
        }
    }

    /// A value from the keys or the pad: an entry, a note, or the subject of "why not?".
    pub(super) fn enter(&mut self, value: Value, context: &Context) {
        let cell = self.cursor;
        self.last_digit = DigitEffect::Nothing;
        if !self.may_write() {
            return;
        }
        if matches!(self.mode, Mode::AskingValue) {
            self.last_digit = DigitEffect::Asked;
            return self.ask(Question::WhyNot(cell, value), context);
        }
        let takes_notes = self.takes_notes;
        if self.change(|game| {
            if takes_notes { game.toggle_notes(&[cell], value) } else { game.place(cell, value) }
        }) {
            self.last_digit = DigitEffect::Moved;
        } else if self.takes_notes {
            self.message = Some(format!("{cell} is filled. Erase it to keep notes there."));
        }
    }

    fn erase(&mut self) {
        let cell = self.cursor;
        if self.may_write() {
            self.change(|game| game.erase_all(&[cell]));
        }
    }

    /// A stray key must not spoil a finished board; undo still reopens it.
    pub(super) fn may_write(&mut self) -> bool {
        let is_given = self.game.is_given(self.cursor);
        if is_given {
            self.message = Some(format!("{} is a given, which cannot change.", self.cursor));
        }
        !is_given && !self.is_solved()
    }

    fn attempt(&mut self, edit: fn(&mut Game) -> bool, done: &str, needless: &str) {
        let message = if self.change(edit) { done } else { needless };
        self.message = (!message.is_empty()).then(|| message.into());
    }

    /// Every change to the board comes through here. Says whether there was one.
    pub(super) fn change(&mut self, edit: impl FnOnce(&mut Game) -> bool) -> bool {
        let changed = edit(&mut self.game);
        if changed {
            // Whatever was being explained was about the board as it stood.
            (self.mode, self.scroll) = (Mode::Playing, Scroll::default());
            self.solved_for = self.game.is_solved().then_some(Duration::ZERO);
            self.touch();
        }
        changed
    }
}

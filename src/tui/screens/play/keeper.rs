//! Keeps a game on disk as it is played, and records its finish.

use std::time::Duration;

use crate::game::Game;
use crate::storage::{Category, Slot, StorageError, Tally};
use crate::tui::context::Context;

/// The most thinking time that a crash can take off the timer.
const TIMER_INTERVAL: Duration = Duration::from_secs(5);

/// A puzzle that is left this soon without a move was only looked at.
const GLANCE: Duration = Duration::from_secs(30);

pub struct Keeper {
    slot: Slot,
    /// The puzzle can be opened again from the screen below.
    pub is_on_trial: bool,
    is_wanted: bool,
    has_changed: bool,
    /// The timer at the last save.
    saved_at: Duration,
    /// Why the last save failed. Play goes on, and every move tries again.
    pub problem: Option<StorageError>,
    /// The results of such games, once this one is among them.
    pub tally: Option<Tally>,
}

impl Keeper {
    pub fn new(slot: Slot) -> Self {
        Self {
            slot,
            is_on_trial: false,
            is_wanted: true,
            has_changed: true,
            saved_at: Duration::ZERO,
            problem: None,
            tally: None,
        }
    }

    pub fn touch(&mut self) {
        self.has_changed = true;
    }

    /// Keeps the list of games in progress free of those that were never begun.
    pub fn forget_if_only_glanced_at(&mut self, game: &Game) {
        self.is_wanted =
            !self.is_on_trial || !game.history().all().is_empty() || game.elapsed >= GLANCE;
    }

    /// Saves if it is due, and says whether there is something new to show.
    pub fn store(&mut self, game: &Game, context: &Context) -> bool {
        if !self.has_changed && game.elapsed.saturating_sub(self.saved_at) < TIMER_INTERVAL {
            return false;
        }
        (self.has_changed, self.saved_at) = (false, game.elapsed);
        let before = (self.problem.is_some(), self.tally);
        self.problem = self.write(game, context).err();
        before != (self.problem.is_some(), self.tally)
    }

    pub fn close(&mut self, game: &Game, context: &mut Context) {
        self.touch();
        self.store(game, context);
        if let Some(problem) = &self.problem {
            context.notice = Some(format!("The game was not saved: {}", problem.cause));
            context.last_words.push(format!("a game was not saved: {problem}"));
        }
    }

    fn write(&mut self, game: &Game, context: &Context) -> Result<(), StorageError> {
        let moves = game.history().done().len();
        if !self.is_wanted {
            return self.slot.clear();
        }
        if !game.is_solved() {
            return self.slot.save(game);
        }
        if moves > 0 && context.results.record(&self.slot.id(), game)? {
            self.tally = context.results.tallies().0.remove(&Category::of(game));
        }
        // Where a solver has finished the player's work, undo can still bring that work back.
        if game.used_solver && moves > 1 { self.slot.save(game) } else { self.slot.clear() }
    }
}

//! The words around the board: the title line, the footer and the side panel.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::keeper::Keeper;
use super::{Mode, Origin, Play, practice};
use crate::puzzle::ValueSet;
use crate::tui::input::Action;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Chrome, Prose, Shortcut, centred, number_pad};
use crate::tui::words;
use crate::words::counted;

const MORE_KEYS: [Action; 9] = [
    Action::FillNotes,
    Action::WhyNot,
    Action::Redo,
    Action::Bookmark,
    Action::Restart,
    Action::Pause,
    Action::ChooseSolver,
    Action::Lesson,
    Action::Export,
];

impl Play {
    pub(super) fn chrome(&self, view: &View) -> Chrome {
        let title = match &self.origin {
            Origin::Practice(exercise) => format!("Practice · {}", exercise.technique.name()),
            Origin::Kept(_) => words::game(&self.game),
        };
        let shows_timer = view.context.settings.config.assists.show_timer;
        let parts = [
            self.keeper()
                .and_then(|keeper| keeper.problem.as_ref())
                .map(|_| view.span(Role::Bad, "Not being saved")),
            (self.takes_notes && !self.is_solved())
                .then(|| view.span(Role::Selected, " Notes on ")),
            shows_timer.then(|| view.span(Role::Text, words::clock(self.game.elapsed))),
        ];
        let status = parts
            .into_iter()
            .flatten()
            .flat_map(|part| [view.span(Role::Faint, " · "), part])
            .skip(1);
        Chrome::new(title, self.shortcuts()).status(Line::from_iter(status))
    }

    fn keeper(&self) -> Option<&Keeper> {
        if let Origin::Kept(keeper) = &self.origin { Some(keeper) } else { None }
    }

    fn shortcuts(&self) -> Vec<Shortcut> {
        let keys: &[(Action, &str)] = match self.mode {
            Mode::Paused => &[(Action::Pause, "resume")],
            _ if self.is_solved() => {
                &[(Action::Confirm, "another"), (Action::Undo, "undo"), (Action::Back, "back")]
            }
            _ => &[
                (Action::Notes, "notes"),
                (Action::Undo, "undo"),
                (Action::Hint, "hint"),
                (Action::Step, "step"),
                (Action::Solve, "solve"),
                (Action::Check, "check"),
                (Action::Erase, "erase"),
                (Action::FillNotes, "all notes"),
                (Action::WhyNot, "why not"),
                (Action::Back, "back"),
                (Action::Redo, "redo"),
                (Action::Bookmark, "bookmark"),
                (Action::Pause, "pause"),
                (Action::ChooseSolver, "solver"),
            ],
        };
        let digits = Shortcut::digits(
            self.game.puzzle().size(),
            if self.takes_notes { "note" } else { "fill" },
        );
        let rest = keys.iter().map(|&(action, label)| Shortcut::new(action, label));
        self.is_timed().then_some(digits).into_iter().chain(rest).collect()
    }

    /// `hides_notes` says that the cells are too small for their notes.
    pub(super) fn draw_panel(&mut self, view: &mut View, area: Rect, hides_notes: bool) {
        let (prose, has_pad) = match &self.mode {
            _ if self.is_solved() => (self.finish(), false),
            Mode::Guided(..) => return self.draw_guidance(view, area, hides_notes),
            Mode::Thinking(..) => (
                Prose::new().text(Role::Faint, "Thinking…").gap().shortcut(Action::Back, "cancel"),
                false,
            ),
            Mode::AskingValue => {
                let question =
                    format!("Type a value to learn why it cannot go in {}.", self.cursor);
                let prose =
                    Prose::new().text(Role::Accent, "Why not?").paragraph(Role::Text, question);
                (prose.gap().shortcut(Action::Back, "cancel"), true)
            }
            Mode::Playing | Mode::Paused => (self.situation(view, hides_notes), true),
        };
        let rest = prose.draw_scrolled(view, area, &mut self.scroll);
        if has_pad {
            let above = number_pad(view, rest, &self.game.board().grid);
            // A tall window has room for the keys that the footer leaves out.
            let more = MORE_KEYS
                .iter()
                .fold(Prose::new(), |more, &action| more.shortcut(action, action.help()));
            if above.height >= MORE_KEYS.len() as u16 + 6 {
                more.draw(view, centred(above, above.width, MORE_KEYS.len() as u16));
            }
        }
    }

    /// The cursor's cell, and the one thing most worth saying now.
    fn situation(&self, view: &View, hides_notes: bool) -> Prose {
        let (puzzle, board) = (self.game.puzzle(), self.game.board());
        let mut prose = Prose::new().text(Role::Accent, self.cursor.to_string());
        prose = match (board.grid[self.cursor], board.notes[self.cursor]) {
            (Some(value), _) if self.game.is_given(self.cursor) => {
                prose.text(Role::Faint, format!("Given {value}"))
            }
            (Some(value), _) => prose.text(Role::Faint, format!("Your {value}")),
            (None, notes) if notes.is_empty() => prose.text(Role::Faint, "Empty"),
            (None, notes) => prose.text(Role::Text, format!("Notes {}", listed(notes))),
        };
        if let Some(problem) = self.keeper().and_then(|keeper| keeper.problem.as_ref()) {
            prose = prose
                .paragraph(Role::Bad, format!("This game is not being saved: {}", problem.cause));
        }
        if let Some(announcement) = &self.announcement {
            prose = prose
                .paragraph(Role::Warning, announcement)
                .shortcut(Action::Edit, "check its clues");
        }
        let marks_clashes =
            view.context.settings.config.assists.mark_clashes || board.grid.is_full();
        let conflicts = puzzle.conflicts(&board.grid).filter(|conflict| {
            marks_clashes && !conflict.cells().iter().all(|&cell| self.game.is_given(cell))
        });
        let conflict = conflicts.min_by_key(|conflict| !conflict.cells().contains(&self.cursor));
        let rules = words::rules(puzzle.kind(), puzzle.size(), !puzzle.signs().is_empty());
        match (&self.message, conflict, &self.origin) {
            (message, _, Origin::Practice(exercise)) => {
                if let Some(message) = message {
                    prose = prose.paragraph(Role::Text, message);
                }
                practice::feedback(prose, exercise, board)
            }
            (Some(message), ..) => prose.paragraph(Role::Text, message),
            (_, Some(conflict), _) => prose.paragraph(Role::Bad, format!("{conflict}.")),

            _ if self.game.bookmark.is_some() => {
                prose.gap().shortcut(Action::ReturnToBookmark, "return to bookmark")
            }
            _ if self.announcement.is_some() => prose,
            _ if hides_notes && board.has_notes() => {
                prose.paragraph(Role::Faint, "… stands for notes that need a larger window.")
            }
            _ if puzzle.size() > 9 => {
                prose.paragraph(Role::Faint, format!("{rules} Above 9, type both digits."))
            }
            _ => prose.paragraph(Role::Faint, rules),
        }
    }

    fn finish(&self) -> Prose {
        let game = &self.game;
        let hints =
            if game.hints == 0 { "no hints".into() } else { counted(game.hints as usize, "hint") };
        let mut prose = Prose::new().text(Role::Good, "✓ Solved");
        prose = if game.used_solver {
            prose.paragraph(Role::Text, "A solver took part, so this game sets no record.")
        } else {
            prose.paragraph(Role::Text, format!("In {}, with {hints}.", words::clock(game.elapsed)))
        };
        let tally = self.keeper().and_then(|keeper| keeper.tally).filter(|_| !game.used_solver);
        if let Some((tally, best)) = tally.and_then(|tally| Some((tally, tally.best?))) {
            prose = match tally.solved {
                1 => prose.paragraph(Role::Warning, "★ Your first of this size and level."),
                _ if best.as_millis() == game.elapsed.as_millis() => {
                    prose.paragraph(Role::Warning, "★ A new best time!")
                }
                solved => prose.paragraph(
                    Role::Faint,
                    format!("Your best of {solved} such games is {}.", words::clock(best)),
                ),
            };
        }
        prose.gap().shortcut(Action::Confirm, "play another").shortcut(Action::Back, "back")
    }
}

pub fn draw_pause(view: &mut View, body: Rect) {
    let prose =
        Prose::new().text(Role::Accent, "Paused").paragraph(Role::Faint, "The timer is stopped.");
    prose.gap().shortcut(Action::Pause, "resume").draw(view, centred(body, 21, 5));
}

pub(super) fn listed(values: ValueSet) -> String {
    Vec::from_iter(values.iter().map(|value| value.to_string())).join(" ")
}

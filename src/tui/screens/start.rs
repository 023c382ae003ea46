//! Which screens the app opens with.

use super::editor::Editor;
use super::menu::Menu;
use super::play::Play;
use super::{Collection, Purpose, new_game, watch};
use crate::game::solvers::Request;
use crate::tui::context::Context;
use crate::tui::screen::Screen;

pub enum Start {
    Menu,
    /// Puzzles that the command line has read.
    Open(Collection, Purpose),
    /// The last game, or else a new one.
    Play,
    Editor,
    /// A solver on the first puzzle of the teaching pack.
    Demonstration,
    /// Another start, with the solvers to watch.
    With(Request, Box<Self>),
}

impl Start {
    /// The menu is always at the bottom, so that going back leads somewhere.
    pub fn screens(self, context: &mut Context) -> Vec<Box<dyn Screen>> {
        let menu = Menu::new(context);
        let mut below = None;
        let top: Box<dyn Screen> = match self {
            Self::Menu => return vec![Box::new(menu)],
            Self::Open(collection, purpose) => collection.open(purpose, context),
            Self::Play => {
                match context.saves.list().0.into_iter().find(|saved| !saved.game.is_solved()) {
                    Some(saved) => Box::new(Play::resume(saved, context)),
                    None => new_game::start(
                        new_game::Choice::from(context.settings.config.game),
                        context,
                    ),
                }
            }
            Self::Demonstration => {
                below = Some(watch::demonstrations(usize::MAX, context));
                watch::demonstrations(1, context)
            }
            Self::With(request, start) => {
                if let Some(first) = &request.solver {
                    context.settings.config.solver.chosen = first.clone();
                }
                context.request = request;
                return start.screens(context);
            }
            Self::Editor => Box::new(Editor::blank(context)),
        };
        if let Some(problem) = menu.first_problem() {
            context.notice.get_or_insert_with(|| problem.into());
        }
        [Box::new(menu) as Box<dyn Screen>].into_iter().chain(below).chain([top]).collect()
    }
}

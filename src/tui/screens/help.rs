//! The keys of the screen below, from the bindings in force.

use ratatui::text::Line;

use crate::tui::context::Context;
use crate::tui::input::{Action, Input, Scope};
use crate::tui::screen::{Screen, Transition};
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Chrome, Prose, Scroll, Shortcut, centred};

const KEYS_WIDTH: usize = 12;
const COLUMN_WIDTH: usize = KEYS_WIDTH + 27;

pub struct Help {
    about: Scope,
    scroll: Scroll,
}

impl Help {
    pub fn new(about: Scope) -> Self {
        Self { about, scroll: Scroll::default() }
    }

    fn introduction(&self) -> &'static str {
        match self.about {
            Scope::Play => {
                "Put each number once in every row and column, and in a Sudoku also in every box. A sign such as < \
                 points at the smaller of its two cells. The mouse works too, and every move is saved."
            }
            Scope::Watch => {
                "The solver runs one step at a time, and can run backwards. Click a cell to follow it, or drag along \
                 the timeline."
            }
            Scope::Review => {
                "Choose a moment from the list, or replay the game. The bars show how long each move took, and can \
                 be dragged along."
            }
            Scope::Editor => {
                "Type the givens row by row. Type a sign as it looks, after the cell to its left or above it, or click \
                 between two cells. Pasting a puzzle replaces the board. Drafts are kept in the library."
            }
            Scope::Solvers => {
                "Each solver is described as it is selected. A click sets a switch, too."
            }
            Scope::Typing => "Characters go into the field. These keys still act:",
            Scope::List | Scope::Puzzles | Scope::Help => {
                "The mouse works too, and pasting a puzzle opens it. Each screen has its own help. The rules are under \
                 Learn in the menu."
            }
        }
    }

    /// What the screen's marks mean. It comes last, so that the keys fit the first page.
    fn legend(&self) -> Option<&'static str> {
        match self.about {
            Scope::Play => Some(
                "Above 9, type two digits in a row.\n\nA hint frames the cells that it rests on, underlines the \
                 notes that it takes as true, and strikes out those that it takes as false. Boxes count from 1, in \
                 reading order.",
            ),
            Scope::Watch => Some(
                "On the board, ✓ is a value assigned, ✗ one rejected, ↩ one taken back, and ! a cell with no value \
                 left. A small cell that has just lost values has a − or a tint.\n\nAn attempt is any value tried, \
                 and an assignment a legal one written. In the tree, \"= 1 or 2 4\" is a choice with 2 and 4 in \
                 reserve, and \"✗ 4 nodes\" a dead branch of four assignments.",
            ),
            _ => None,
        }
    }

    /// The keys and what they do. Actions with the same words share an entry.
    fn entries(&self, view: &View) -> Vec<(String, &'static str)> {
        let (keys, ascii) = (&view.context.settings.keys, view.is_ascii());
        let mut entries: Vec<(Vec<String>, &str)> = Vec::new();
        for &action in Action::ALL {
            let labels = keys.keys(action, self.about).map(|key| key.label(ascii));
            match entries.last_mut().filter(|entry| entry.1 == action.help()) {
                Some(entry) => entry.0.extend(labels),
                None => entries.push((labels.collect(), action.help())),
            }
        }
        let bound = entries.into_iter().filter(|entry| !entry.0.is_empty());
        bound
            .map(|(labels, help)| (labels.join(" ").replace("1 2 3 4 5 6 7 8 9", "1-9"), help))
            .collect()
    }
}

impl Screen for Help {
    fn scope(&self) -> Scope {
        Scope::Help
    }

    fn update(&mut self, input: Input, _: &mut Context) -> Transition {
        self.scroll.follow_arrows(&input);
        match input {
            Input::Action(Action::Back | Action::Help | Action::Confirm) => Transition::Pop,
            _ => Transition::Stay,
        }
    }

    fn draw(&mut self, view: &mut View) {
        let body = Chrome::new("Help", [Shortcut::new(Action::Back, "back")]).draw(view);
        let columns = (usize::from(body.width - 2) / COLUMN_WIDTH).clamp(1, 2);
        let entries = self.entries(view);
        let rows = entries.len().div_ceil(columns);
        let mut prose = Prose::new().text(Role::Text, self.introduction()).gap();
        for row in 0..rows {
            let spans = entries.iter().skip(row).step_by(rows).flat_map(|(keys, help)| {
                let rest = COLUMN_WIDTH.saturating_sub(keys.chars().count().max(KEYS_WIDTH) + 2);
                [
                    view.span(Role::Key, format!("{keys:>KEYS_WIDTH$}")),
                    view.span(Role::Text, format!("  {help:rest$}")),
                ]
            });
            prose = prose.line(Line::from_iter(spans));
        }
        if let Some(legend) = self.legend() {
            prose = prose.paragraph(Role::Text, legend);
        }
        let width = (columns * COLUMN_WIDTH) as u16;
        prose.draw_scrolled(
            view,
            centred(body, width, prose.height(view, width)),
            &mut self.scroll,
        );
    }
}

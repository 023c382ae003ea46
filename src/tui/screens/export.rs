//! Takes a puzzle out of the app: to a file or to the clipboard.

use std::path::PathBuf;

use ratatui::layout::Rect;

use crate::format::{self, Format};
use crate::puzzle::Puzzle;
use crate::storage::write_through;
use crate::tui::context::Context;
use crate::tui::input::{Action, Input, Scope};
use crate::tui::screen::{Screen, Transition};
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Chrome, Field, List, Prose, Row, Shortcut, centred};

pub struct Export {
    /// The formats that can hold this puzzle, each with the text that it gives.
    documents: Vec<(Format, String)>,
    list: List,
    name: Field,
    /// A file that exists is replaced only when the user confirms twice.
    may_replace: Option<PathBuf>,
    problem: Option<String>,
}

/// Copies the form that other programs are most likely to take.
pub fn copy(puzzle: &Puzzle, context: &mut Context) {
    let text = format::write(puzzle, Format::LINE).or_else(|_| format::write(puzzle, Format::GRID));
    match text {
        Ok(text) => context.copy("the puzzle", text),
        Err(cause) => context.notice = Some(cause.to_string()),
    }
}

impl Export {
    pub fn new(puzzle: &Puzzle) -> Self {
        let written = Format::writable()
            .filter_map(|format| Some((format, format::write(puzzle, format).ok()?)));
        let mut documents: Vec<_> = written.collect();
        documents.sort_by_key(|(format, _)| format.name() != "toml");
        let name = Field::new(puzzle.kind().to_string().to_lowercase());
        Self { documents, list: List::default(), name, may_replace: None, problem: None }
    }

    /// The typed name, with the format's extension unless it has one.
    fn path(&self, context: &Context) -> PathBuf {
        let path = context.folder.join(self.name.path());
        let is_link_or_pipe =
            path.symlink_metadata().is_ok_and(|it| !it.is_file()) && !path.is_dir();
        match self.documents.get(self.list.selected) {
            Some((format, _)) if path.extension().is_none() && !is_link_or_pipe => {
                path.with_extension(format.extension())
            }
            _ => path,
        }
    }

    fn write(&mut self, index: usize, context: &mut Context) -> Result<(), String> {
        if self.name.text().trim().is_empty() {
            return Err("Type a name for the file.".into());
        }
        let path = self.path(context);
        if path.exists() && self.may_replace.replace(path.clone()).as_ref() != Some(&path) {
            return Err(format!("{} exists. Confirm again to replace it.", path.display()));
        }
        write_through(&path, self.documents[index].1.as_bytes())
            .map_err(|problem| problem.to_string())?;
        context.notice = Some(format!("Wrote {}", path.display()));
        Ok(())
    }
}

impl Screen for Export {
    fn scope(&self) -> Scope {
        Scope::Typing
    }

    fn update(&mut self, input: Input, context: &mut Context) -> Transition {
        self.name.update(&input);
        self.list.update(&input, self.documents.len());
        match input {
            Input::Action(Action::Back) => return Transition::Pop,
            Input::Action(Action::Confirm) => match self.write(self.list.selected, context) {
                Ok(()) => return Transition::Pop,
                Err(problem) => self.problem = Some(problem),
            },
            _ => (self.problem, self.may_replace) = (None, None),
        }
        Transition::Stay
    }

    fn draw(&mut self, view: &mut View) {
        let shortcuts = [
            Shortcut::pair([Action::Up, Action::Down], "format"),
            Shortcut::new(Action::Confirm, "write"),
            Shortcut::new(Action::Back, "cancel"),
        ];
        let body = Chrome::new("Write the puzzle to a file", shortcuts).draw(view);
        let count = self.documents.len();
        let area = centred(body, (body.width - 2).min(76), count as u16 + 6);
        let rest =
            Prose::new().line(self.name.line(view, "Name: ", area.width)).gap().draw(view, area);
        let height = rest.height.saturating_sub(4);
        self.list.draw(view, Rect { height, ..rest }, count, 8, |index| {
            let format = self.documents[index].0;
            // What follows a semicolon is about reading such files.
            Row::new(format.name(), format.description().split(';').next().unwrap_or_default())
        });
        let path = self.path(view.context);
        let outcome = match &self.problem {
            Some(problem) => Prose::new().text(Role::Warning, problem),
            None => Prose::new().text(Role::Faint, format!("Writes {}", path.display())),
        };
        outcome.draw(view, Rect { y: rest.y + height + 1, height: 3, ..rest });
    }
}

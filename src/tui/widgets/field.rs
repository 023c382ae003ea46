//! A line of text being typed.

use std::path::{Path, PathBuf};

use ratatui::text::Line;

use crate::tui::input::{Action, Input};
use crate::tui::theme::Role;
use crate::tui::view::View;

/// As long as a path can be.
const LONGEST: usize = 4096;

#[derive(Clone, Debug, Default)]
pub struct Field {
    text: String,
    /// A suggestion is replaced by the first thing typed.
    is_suggestion: bool,
}

impl Field {
    pub fn new(suggestion: String) -> Self {
        Self { text: suggestion, is_suggestion: true }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text as a path, with `~` for the home folder.
    pub fn path(&self) -> PathBuf {
        let path = Path::new(self.text.trim());
        let in_home =
            path.strip_prefix("~").ok().and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        in_home.unwrap_or_else(|| path.to_owned())
    }

    /// Says whether `input` was for the field.
    pub fn update(&mut self, input: &Input) -> bool {
        let typed = match input {
            Input::Char(character) => character.to_string(),
            Input::Paste(text) => text.trim().replace(char::is_control, ""),
            Input::Action(Action::Erase) => {
                self.text.pop();
                self.is_suggestion = false;
                return true;
            }
            _ => return false,
        };
        if std::mem::take(&mut self.is_suggestion) {
            self.text.clear();
        }
        self.text.extend(typed.chars().take(LONGEST.saturating_sub(self.text.len())));
        true
    }

    /// The prompt, as much of the end of the text as fits `width`, and the caret.
    pub fn line(&self, view: &View, prompt: &str, width: u16) -> Line<'static> {
        let room = usize::from(width).saturating_sub(prompt.len() + 1);
        let end: String =
            self.text.chars().skip(self.text.chars().count().saturating_sub(room)).collect();
        let role = if self.is_suggestion { Role::Button } else { Role::Title };
        Line::from(vec![
            view.span(Role::Text, prompt),
            view.span(role, end),
            view.span(Role::Cursor, " "),
        ])
    }
}

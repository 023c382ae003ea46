//! Wrapped text for panels and pages.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Shortcut;
use crate::tui::input::{Action, Input};
use crate::tui::theme::Role;
use crate::tui::view::View;

/// Paragraphs, ready-made lines and shortcuts, one below the other.
#[derive(Clone, Default)]
pub struct Prose {
    blocks: Vec<Block>,
}

#[derive(Clone)]
enum Block {
    Text(Role, String),
    Row(Row),
}

#[derive(Clone)]
enum Row {
    Line(Line<'static>),
    Shortcuts(Vec<Shortcut>),
}

/// How far a text that does not fit has been read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    top: usize,
    /// These two are known once the text has been drawn.
    last_top: usize,
    page: usize,
}

impl Prose {
    pub fn new() -> Self {
        Self::default()
    }

    /// Wraps at spaces and keeps the text's own line breaks.
    pub fn text(mut self, role: Role, text: impl Into<String>) -> Self {
        self.blocks.push(Block::Text(role, text.into()));
        self
    }

    /// A paragraph with an empty line before it.
    pub fn paragraph(self, role: Role, text: impl Into<String>) -> Self {
        self.gap().text(role, text)
    }

    /// An empty line, except at the top.
    pub fn gap(self) -> Self {
        if self.blocks.is_empty() { self } else { self.line("") }
    }

    /// A line that is cut and not wrapped.
    pub fn line(mut self, line: impl Into<Line<'static>>) -> Self {
        self.blocks.push(Block::Row(Row::Line(line.into())));
        self
    }

    pub fn then(mut self, more: Self) -> Self {
        self.blocks.extend(more.blocks);
        self
    }

    pub fn shortcut(self, action: Action, label: impl Into<String>) -> Self {
        self.keys([Shortcut::new(action, label)])
    }

    /// Shortcuts side by side on one line; no line if there are none.
    pub fn keys(mut self, shortcuts: impl IntoIterator<Item = Shortcut>) -> Self {
        let shortcuts = Vec::from_iter(shortcuts);
        if !shortcuts.is_empty() {
            self.blocks.push(Block::Row(Row::Shortcuts(shortcuts)));
        }
        self
    }

    pub fn height(&self, view: &View, width: u16) -> u16 {
        self.rows(view, width).len().try_into().unwrap_or(u16::MAX)
    }

    /// Draws as much as fits from the top of `area`, and returns the area that is left.
    pub fn draw(&self, view: &mut View, area: Rect) -> Rect {
        let rows = self.rows(view, area.width);
        draw_rows(view, area, &rows);
        let used = rows.len().min(area.height.into()) as u16;
        Rect { y: area.y + used, height: area.height - used, ..area }
    }

    /// Like [`draw`](Self::draw), but a text that does not fit can be read page by page.
    pub fn draw_scrolled(&self, view: &mut View, area: Rect, scroll: &mut Scroll) -> Rect {
        let rows = self.rows(view, area.width);
        if rows.len() <= area.height.into() || area.height < 2 {
            *scroll = Scroll::default();
            return self.draw(view, area);
        }
        let page = usize::from(area.height - 1);
        let last_top = rows.len() - page;
        *scroll = Scroll { top: scroll.top.min(last_top), last_top, page };
        draw_rows(view, area, &rows[scroll.top..][..page]);
        let (action, label) = if scroll.has_more() {
            (Action::PageDown, "more ↓")
        } else {
            (Action::PageUp, "earlier ↑")
        };
        Shortcut::new(action, label).draw(view, Rect { y: area.bottom() - 1, ..area });
        Rect { y: area.bottom(), height: 0, ..area }
    }

    fn rows(&self, view: &View, width: u16) -> Vec<Row> {
        let options = textwrap::Options::new(width.max(1).into())
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        let mut rows = Vec::new();
        for block in &self.blocks {
            match block {
                Block::Row(row) => rows.push(row.clone()),
                Block::Text(role, text) => {
                    let lines = textwrap::wrap(text, &options);
                    rows.extend(lines.iter().map(|line| Row::Line(view.span(*role, line).into())));
                }
            }
        }
        rows
    }
}

fn draw_rows(view: &mut View, area: Rect, rows: &[Row]) {
    for (row, area) in rows.iter().zip(area.rows()) {
        match row {
            Row::Line(line) => view.line(area, line.clone()),
            Row::Shortcuts(shortcuts) => Shortcut::draw_all(view, area, shortcuts),
        }
    }
}

impl Scroll {
    pub fn has_more(self) -> bool {
        self.top < self.last_top
    }

    /// Follows the page keys and the wheel, and says whether `input` was one of them.
    pub fn follow(&mut self, input: &Input) -> bool {
        let lines = match input {
            Input::Action(Action::PageUp) => -self.page.cast_signed(),
            Input::Action(Action::PageDown) => self.page.cast_signed(),
            Input::Wheel(turn) => *turn,
            _ => return false,
        };
        self.top = self.top.saturating_add_signed(lines).min(self.last_top);
        true
    }

    /// Also follows the arrows, for screens that have no other use for them.
    pub fn follow_arrows(&mut self, input: &Input) -> bool {
        match input {
            Input::Action(Action::Up) => self.follow(&Input::Wheel(-1)),
            Input::Action(Action::Down) => self.follow(&Input::Wheel(1)),
            _ => self.follow(input),
        }
    }
}

//! A list with one selected row.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::tui::input::{Action, Input};
use crate::tui::theme::Role;
use crate::tui::view::View;

/// The selection and the scrolling; the rows belong to the screen.
#[derive(Clone, Copy, Debug, Default)]
pub struct List {
    pub selected: usize,
    top: usize,
    page: usize,
}

pub struct Row {
    label: String,
    detail: String,
}

impl Row {
    pub fn new(label: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { label: label.into(), detail: detail.into() }
    }
}

impl List {
    pub fn at(selected: usize) -> Self {
        Self { selected, ..Self::default() }
    }

    /// Moves the selection among `count` rows. Returns a row that was chosen, by key or by click.
    pub fn update(&mut self, input: &Input, count: usize) -> Option<usize> {
        let last = count.checked_sub(1)?;
        let selected = self.selected.min(last);
        self.selected = match *input {
            Input::Action(Action::Up) => selected.checked_sub(1).unwrap_or(last),
            Input::Action(Action::Down) => (selected + 1) % count,
            Input::Action(Action::PageUp) => selected.saturating_sub(self.page),
            Input::Action(Action::PageDown) => selected + self.page,
            Input::Action(Action::First) => 0,
            Input::Action(Action::Last) => last,
            Input::Wheel(turn) => selected.saturating_add_signed(turn),
            Input::Item(index) => index,
            _ => selected,
        }
        .min(last);
        matches!(input, Input::Action(Action::Confirm) | Input::Item(_)).then_some(self.selected)
    }

    /// Labels take `label_width` columns and details the rest. Only visible rows are asked for.
    pub fn draw(
        &mut self,
        view: &mut View,
        area: Rect,
        count: usize,
        label_width: u16,
        row: impl Fn(usize) -> Row,
    ) {
        let overflows = count > area.height.into();
        self.page = usize::from(area.height).saturating_sub(overflows.into()).max(1);
        self.selected = self.selected.min(count.saturating_sub(1));
        let lowest_top = (self.selected + 1).saturating_sub(self.page);
        self.top = self.top.min(count.saturating_sub(self.page)).clamp(lowest_top, self.selected);

        for (index, area) in (self.top..count).take(self.page).zip(area.rows()) {
            let Row { label, detail } = row(index);
            let is_selected = index == self.selected;
            let marker = if is_selected { " › " } else { "   " };
            let split =
                if detail.is_empty() { area.width } else { area.width.min(label_width + 3) };
            view.line(
                Rect { width: split, ..area },
                view.span(Role::Text, format!("{marker}{label}")),
            );
            let rest =
                Rect { x: area.x + split + 1, width: area.width.saturating_sub(split + 1), ..area };
            view.line(rest, view.span(if is_selected { Role::Text } else { Role::Faint }, detail));
            if is_selected {
                view.tint(area, view.style(Role::Selected));
            }
            view.on_click(area, Input::Item(index));
        }
        if overflows {
            let place = view.span(Role::Faint, format!("{} of {count} ", self.selected + 1));
            view.line(
                Rect { y: area.bottom().saturating_sub(1), ..area },
                Line::from(place).right_aligned(),
            );
        }
    }
}

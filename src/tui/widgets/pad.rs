//! The number pad, for the mouse. It also counts how many of each value are left to place.

use ratatui::layout::Rect;

use super::Prose;
use crate::puzzle::{Grid, Value};
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::view::View;

/// Draws the pad at the bottom of `area` if it fits there, and returns the area above it.
pub fn number_pad(view: &mut View, area: Rect, grid: &Grid) -> Rect {
    let size = grid.size();
    let digits = if size > 9 { 2 } else { 1 };
    let (button, pitch) = (digits as u16 + 2, 2 * digits as u16 + 5);
    let across = usize::from((area.width + 1) / pitch).clamp(1, if size <= 9 { 3 } else { 5 });
    let down = size.div_ceil(across) as u16;
    // A caption and an empty line above it, then the rows: spaced if there is room.
    let Some(row_pitch) = [2, 1].into_iter().find(|pitch| 2 + down * pitch <= area.height) else {
        return area;
    };
    // An empty line below keeps the pad from reading as part of the footer.
    let margin =
        u16::from(2 + down * row_pitch < area.height && area.bottom() + 1 == view.area().bottom());
    let top = area.bottom() - down * row_pitch - margin;
    Prose::new()
        .text(Role::Faint, "Left to place")
        .draw(view, Rect { y: top - 1, height: 1, ..area });

    for index in 0..size {
        let value = Value::from_index(index);
        let left = size.checked_sub(grid.values().filter(|placed| placed.1 == value).count());
        let x = area.x + (index % across) as u16 * pitch;
        let y = top + (index / across) as u16 * row_pitch + row_pitch - 1;
        let (role, count) = match left {
            None => (Role::Bad, "!".into()),
            Some(0) => (Role::Faint, "✓".into()),
            Some(left) => (Role::Button, format!("×{left}")),
        };
        view.line(Rect::new(x, y, button, 1), view.span(role, format!(" {value:>digits$} ")));
        view.line(Rect::new(x + button, y, pitch - button, 1), view.span(Role::Faint, count));
        view.on_click(Rect::new(x, y, pitch - 1, 1), Input::Value(value));
    }
    Rect { height: top - 1 - area.y, ..area }
}

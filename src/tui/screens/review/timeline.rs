//! The moves of a game from left to right, each as high as the wait before it.

use std::time::Duration;

use ratatui::layout::Rect;

use crate::tui::theme::Role;
use crate::tui::view::View;

const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// How many of `moves` lie before `column` of a track.
pub fn position_at(column: u16, width: u16, moves: usize) -> usize {
    (usize::from(column) * moves).div_ceil(usize::from(width.max(2) - 1))
}

/// The bars, and below them a track with a mark at `position`.
pub fn draw(view: &mut View, area: Rect, waits: &[Duration], position: usize) {
    let start = |column| position_at(column, area.width, waits.len());
    let longest = waits.iter().max().copied().unwrap_or_default().as_millis().max(1);
    let head = (0..area.width).rfind(|&column| start(column) <= position);
    for column in 0..area.width {
        let covered = (start(column + 1) - start(column)).max(1);
        let role = if Some(column) <= head { Role::Entry } else { Role::Faint };
        if let Some(wait) = waits.iter().skip(start(column)).take(covered).max() {
            let level = wait.as_millis() * (BARS.len() as u128 - 1) / longest;
            view.put(area.x + column, area.y, BARS[level as usize], view.style(role));
        }
        let (symbol, role) =
            if Some(column) == head { ('●', Role::Warning) } else { ('─', role) };
        view.put(area.x + column, area.y + 1, symbol, view.style(role));
    }
    view.on_drag(area);
}

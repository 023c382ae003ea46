//! The depth of the search over time, which can be dragged along.

use std::cmp::Ordering;

use ratatui::layout::Rect;

use super::deck::Deck;
use crate::lab::Playback;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::words::grouped;

const BARS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const LABEL: &str = "depth ";

/// The step that `column` of a track stands for.
pub fn position_at(deck: &Deck, column: u16, width: u16) -> u64 {
    let last_column = u128::from(width.max(2) - 1);
    ((u128::from(deck.reach()) * u128::from(column) + last_column / 2) / last_column) as u64
}

/// "14/1,203", with a plus while the run is known to go on.
pub fn progress(deck: &Deck) -> String {
    let more = if deck.is_explored() { "" } else { "+" };
    format!("{}/{}{more}", grouped(deck.position()), grouped(deck.reach()))
}

/// The focused lane's timeline, under a label.
pub fn draw(view: &mut View, area: Rect, deck: &Deck) {
    let label = LABEL.len() as u16;
    let track = Rect { x: area.x + label, width: area.width.saturating_sub(label), ..area };
    view.line(Rect { y: area.bottom().saturating_sub(1), ..area }, view.span(Role::Faint, LABEL));
    plot(view, track, deck, deck.focused());
    view.on_drag(track);
}

/// A full board is the full height. What is still to come is faint.
pub fn plot(view: &mut View, track: Rect, deck: &Deck, playback: &Playback) {
    let blanks = playback.run().puzzle().givens().blanks().count().max(1);
    let at = |column| position_at(deck, column, track.width);
    let head = (0..track.width).min_by_key(|&column| at(column).abs_diff(deck.position()));
    let head = if deck.is_at_end() { track.width.checked_sub(1) } else { head };
    for column in 0..track.width {
        let first = at(column.saturating_sub(1)).min(at(column).saturating_sub(1));
        let eighths = playback.deepest(first..at(column)).map_or(
            0,
            |depth| // An eighth stays free, which parts a bar from whatever is above it.
(depth * (8 * usize::from(track.height)).saturating_sub(1)).div_ceil(blanks).max(1),
        );
        for (level, y) in (track.top()..track.bottom()).rev().enumerate() {
            let is_past_the_end = eighths == 0 && level == 0 && column > 0;
            let bar =
                if is_past_the_end { '·' } else { BARS[eighths.saturating_sub(8 * level).min(8)] };
            let (symbol, role) = match Some(column).cmp(&head) {
                Ordering::Less => (bar, Role::Entry),
                Ordering::Equal => (if level == 0 { '●' } else { '│' }, Role::Warning),
                Ordering::Greater => (bar, Role::Faint),
            };
            view.put(track.x + column, y, symbol, view.style(role));
        }
    }
}

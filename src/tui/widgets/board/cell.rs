//! The inside of one cell.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::canvas::Canvas;
use super::layout::{Framing, Layout};
use super::{CellLook, font, lines, notes};
use crate::puzzle::{Cell, Value};
use crate::tui::theme::Role;

/// From this height on, a plain digit would be lost in its cell.
const LARGE_DIGITS: u16 = 5;

pub fn draw(canvas: &mut Canvas, layout: &Layout, cell: Cell, look: &CellLook, is_given: bool) {
    let inside = layout.inside(cell);
    if layout.framing == Framing::Columns {
        part_from_row_below(canvas, layout, cell);
    }
    canvas.tint(inside, look.backdrop);
    match (&look.caption, look.value) {
        (Some(caption), _) => draw_caption(canvas, inside, look, caption),
        (None, Some(value)) => draw_value(canvas, layout, inside, look, value, is_given),
        (None, None) if look.notes.is_empty() => draw_blank(canvas, layout, inside, look),
        (None, None) => draw_notes(canvas, layout, inside, look),
    }
    if let Some(style) = look.outline {
        lines::outline(canvas, layout, cell, style);
    }
}

/// There is no room for a line between these rows. A theme that knows its background shades every
/// other cell; any other underlines the cell.
fn part_from_row_below(canvas: &mut Canvas, layout: &Layout, cell: Cell) {
    let (inside, shade) = (layout.inside(cell), canvas.view.style(Role::Shade));
    if shade != Style::new() {
        if (cell.row() + cell.column()) % 2 == 1 {
            canvas.tint(inside, shade);
        }
    } else if !layout.has_line_above(cell.row() + 1) {
        let last_line = Rect { y: inside.bottom() - 1, height: 1, ..inside };
        canvas.tint(last_line, canvas.view.style(Role::Line).underlined());
    }
}

/// A cell that is too narrow for its caption shows only its backdrop.
fn draw_caption(canvas: &mut Canvas, inside: Rect, look: &CellLook, caption: &str) {
    if let Some(spare) = inside.width.checked_sub(caption.chars().count() as u16) {
        let start = Position::new(inside.x + spare.div_ceil(2), inside.y + (inside.height - 1) / 2);
        canvas.write(start, caption, look.backdrop);
    }
}

fn draw_value(
    canvas: &mut Canvas,
    layout: &Layout,
    inside: Rect,
    look: &CellLook,
    value: Value,
    is_given: bool,
) {
    let is_ascii = canvas.view.is_ascii();
    let rows = if inside.height >= LARGE_DIGITS && !is_ascii {
        font::large(value, is_given).into()
    } else if inside.width >= 5
        && (is_ascii || layout.framing == Framing::Columns)
        && look.badge.is_none()
    {
        // Among notes that look much like it, a value needs brackets to stand out.
        vec![if is_given {
            format!("[{value}]")
        } else if is_ascii {
            format!("({value})")
        } else {
            value.to_string()
        }]
    } else {
        vec![value.to_string()]
    };
    let width = rows[0].chars().count() as u16;
    let (x, top) =
        (inside.x + layout.indent(width), inside.y + (inside.height - rows.len() as u16) / 2);
    let style = look.ink.patch(look.backdrop);
    for (y, row) in (top..).zip(&rows) {
        canvas.write(Position::new(x, y), row, style);
    }
    let beside = [x + width, x - 1].into_iter().find(|x| (inside.x..inside.right()).contains(x));
    if let (Some(badge), Some(x)) = (look.badge, beside) {
        canvas.put(x, top, badge, style);
    }
}

fn draw_notes(canvas: &mut Canvas, layout: &Layout, inside: Rect, look: &CellLook) {
    // The cell may have been ruled in a faint colour, which notes must not take on.
    let text = canvas.view.context.settings.theme[Role::Text].fg.unwrap_or_default();
    let plain =
        Style::new().fg(text).not_dim().patch(canvas.view.style(Role::Note)).patch(look.backdrop);
    let lit = plain.patch(canvas.view.style(Role::SameValue));
    let mark =
        |value| look.marked_notes.iter().rfind(|marked| marked.0 == value).map(|marked| marked.1);
    let at = |place: Position| Position::new(inside.x + place.x, inside.y + place.y);

    let (places, ellipsis) = notes::arrange(
        layout,
        look.notes,
        look.notes.iter().filter(|&value| mark(value).is_some()).collect(),
    );
    let is_small = inside.height < LARGE_DIGITS && !canvas.view.is_ascii();
    for (value, place) in places {
        let style = if look.lit_note == Some(value) { lit } else { plain };
        // A marked note is the one to read, so it is not small.
        let digits =
            if is_small && mark(value).is_none() { font::small(value) } else { value.to_string() };
        canvas.write(at(place), &digits, style.patch(mark(value).unwrap_or_default()));
    }
    if let Some(place) = ellipsis {
        let hides_lit_note = look.lit_note.is_some_and(|value| look.notes.contains(value));
        canvas.write(at(place), "…", if hides_lit_note { lit } else { plain });
    }
}

/// A cell without a value or notes shows its badge, or a dot where no lines tell that it is there.
fn draw_blank(canvas: &mut Canvas, layout: &Layout, inside: Rect, look: &CellLook) {
    let dot = (layout.framing == Framing::Boxes).then(|| ('·', canvas.view.style(Role::Faint)));
    if let Some((symbol, ink)) = look.badge.map(|badge| (badge, look.ink)).or(dot) {
        let (x, y) = (inside.x + layout.indent(1), inside.y + (inside.height - 1) / 2);
        canvas.put(x, y, symbol, ink.patch(look.backdrop));
    }
}

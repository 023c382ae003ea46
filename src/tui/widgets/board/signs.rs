//! The signs between cells, which grow with them.

use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;

use super::canvas::Canvas;
use super::layout::{Framing, Layout};
use crate::puzzle::Sign;

/// For each size: pointing left, right, up and down.
const SHAPES: [[&[&str]; 4]; 3] = [
    [&["<"], &[">"], &["∧"], &["∨"]],
    [&["╱", "╲"], &["╲", "╱"], &["╱╲"], &["╲╱"]],
    [&[" ╱", "╱ ", "╲ ", " ╲"], &["╲ ", " ╲", " ╱", "╱ "], &[" ╱╲ ", "╱  ╲"], &["╲  ╱", " ╲╱ "]],
];

pub fn draw(canvas: &mut Canvas, layout: &Layout, sign: Sign, style: Style) {
    let is_in_row = sign.smaller.row() == sign.larger.row();
    let way = 2 * usize::from(!is_in_row) + usize::from(sign.smaller > sign.larger);
    let size = match (layout.framing, layout.cell.height) {
        (_, ..3) => 0,
        (Framing::Tiles, _) if layout.has_large_digits() => 2,
        _ => 1,
    };
    let (rows, gap) = (SHAPES[size][way], layout.gap(sign));
    let (width, height) = (rows[0].chars().count() as u16, rows.len() as u16);
    let x = gap.x + gap.width.saturating_sub(width).div_ceil(2);
    let y = match gap.height.checked_sub(height) {
        Some(spare) => gap.y + spare / 2,
        // With no line between the rows, it stands at the foot of the upper cell.
        None => gap.y - 1,
    };
    // The line breaks off around the sign, so that it is not lost in it.
    let breathing = if gap.height > 2 { Margin::new(0, 1) } else { Margin::new(1, 0) };
    canvas.clear(Rect::new(x, y, width, height).outer(breathing).intersection(gap));
    for (y, row) in (y..).zip(rows) {
        let is_ascii = canvas.view.is_ascii();
        let row =
            if is_ascii { row.replace('╱', "/").replace('╲', "\\") } else { (*row).into() };
        canvas.write(Position::new(x, y), &row, Style::new().not_dim().patch(style));
    }
}

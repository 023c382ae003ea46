//! What lies between the cells: grid lines, frames and signs.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;

use super::canvas::Canvas;
use super::layout::{Framing, Layout};
use crate::puzzle::{Cell, Sign};
use crate::tui::theme::Role;

/// Crossings by the weight of the horizontal and of the vertical line, light first. Each is three
/// rows of three: at the start, in the middle and at the end of the grid.
const CROSSINGS: [[&str; 2]; 2] = [["╭┬╮├┼┤╰┴╯", "┎┰┒┠╂┨┖┸┚"], ["┍┯┑┝┿┥┕┷┙", "┏┳┓┣╋┫┗┻┛"]];

pub fn draw(canvas: &mut Canvas, layout: &Layout) {
    if layout.framing == Framing::Tiles {
        let style = canvas.view.style(Role::Line);
        layout
            .shape
            .cells()
            .iter()
            .for_each(|&cell| frame(canvas, layout.inside(cell), false, style));
    } else {
        grid(canvas, layout);
    }
}

/// A grid line: where it lies, whether it bounds a box, and whether it is the first, an inner or
/// the last one.
#[derive(Clone, Copy)]
struct Rule {
    at: u16,
    is_heavy: bool,
    place: usize,
}

fn grid(canvas: &mut Canvas, layout: &Layout) {
    let (size, extent) = (layout.shape.size(), layout.size());
    let has_boxes = layout.shape.boxes().is_some();
    let rule = |index: usize, start: u16, is_edge: bool| Rule {
        at: start - 1,
        is_heavy: is_edge && has_boxes,
        place: usize::from(index > 0) + usize::from(index == size),
    };
    let across: Vec<Rule> = (0..=size)
        .filter(|&row| layout.has_line_above(row))
        .map(|row| rule(row, layout.y(row), layout.is_box_edge_above(row)))
        .collect();
    let down: Vec<Rule> = (0..=size)
        .filter(|&column| layout.has_line_left_of(column))
        .map(|column| rule(column, layout.x(column), layout.is_box_edge_left_of(column)))
        .collect();
    let styles = [Role::Line, Role::BoxLine].map(|role| canvas.view.style(role));

    for y in 0..extent.height {
        let row = across.iter().find(|rule| rule.at == y);
        for x in 0..extent.width {
            let (symbol, is_heavy) = match (row, down.iter().find(|rule| rule.at == x)) {
                (None, None) => continue,
                (Some(row), None) => (if row.is_heavy { '━' } else { '─' }, row.is_heavy),
                (None, Some(column)) => (if column.is_heavy { '┃' } else { '│' }, column.is_heavy),
                (Some(row), Some(column)) => {
                    let set = CROSSINGS[usize::from(row.is_heavy)][usize::from(column.is_heavy)];
                    (
                        set.chars().nth(row.place * 3 + column.place).unwrap_or('+'),
                        row.is_heavy || column.is_heavy,
                    )
                }
            };
            canvas.put(x, y, symbol, styles[usize::from(is_heavy)]);
        }
    }
}

fn frame(canvas: &mut Canvas, inside: Rect, is_heavy: bool, style: Style) {
    let symbols = if is_heavy {
        ['┏', '━', '┓', '┃', ' ', '┃', '┗', '━', '┛']
    } else {
        ['╭', '─', '╮', '│', ' ', '│', '╰', '─', '╯']
    };
    for point in
        inside.outer(Margin::new(1, 1)).positions().filter(|&point| !inside.contains(point))
    {
        let column = usize::from(point.x >= inside.x) + usize::from(point.x == inside.right());
        let row = usize::from(point.y >= inside.y) + usize::from(point.y == inside.bottom());
        canvas.clear(Rect::new(point.x, point.y, 1, 1));
        canvas.put(point.x, point.y, symbols[row * 3 + column], style);
    }
}

/// Makes a cell stand out by its shape.
pub fn outline(canvas: &mut Canvas, layout: &Layout, cell: Cell, style: Style) {
    let inside = layout.inside(cell);
    match layout.framing {
        Framing::Tiles => frame(canvas, inside, true, style),
        Framing::Ruled | Framing::Columns => {
            for row in inside.rows() {
                canvas.put(row.x - 1, row.y, '▐', style);
                canvas.put(row.right(), row.y, '▌', style);
            }
        }
        Framing::Boxes => canvas.tint(inside, Style::new().underlined()),
    }
}

pub fn draw_sign(canvas: &mut Canvas, layout: &Layout, sign: Sign, style: Style) {
    let gap = layout.gap(sign);
    let symbol = match (sign.smaller.row() == sign.larger.row(), sign.smaller < sign.larger) {
        (true, true) => '<',
        (true, false) => '>',
        (false, true) => '∧',
        (false, false) => '∨',
    };
    let spot = Rect::new(gap.x + gap.width / 2, gap.y + gap.height.saturating_sub(1) / 2, 1, 1);
    // The line breaks off around the sign, so that it is not lost in it.
    let breathing = if gap.height > 2 { Margin::new(0, 1) } else { Margin::new(1, 0) };
    canvas.clear(spot.outer(breathing).intersection(gap));
    canvas.put(spot.x, spot.y, symbol, style);
}

//! What lies between the cells: grid lines and frames.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;

use super::canvas::Canvas;
use super::layout::{Framing, Layout};
use crate::puzzle::Cell;
use crate::tui::theme::Role;

/// The corners and crossings of a frame, in reading order: light, then heavy.
const JOINTS: [[[char; 3]; 3]; 2] = [
    [['╭', '┬', '╮'], ['├', '┼', '┤'], ['╰', '┴', '╯']],
    [['┏', '┳', '┓'], ['┣', '╋', '┫'], ['┗', '┻', '┛']],
];
const HORIZONTAL: [char; 2] = ['─', '━'];
const VERTICAL: [char; 2] = ['│', '┃'];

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

/// A grid line: where it lies, its weight (1 around a box), and whether it is the first, an inner or
/// the last one.
#[derive(Clone, Copy)]
struct Rule {
    at: u16,
    weight: usize,
    place: usize,
}

fn grid(canvas: &mut Canvas, layout: &Layout) {
    let (size, extent) = (layout.shape.size(), layout.size());
    let has_boxes = layout.shape.boxes().is_some();
    let rule = |index: usize, start: u16, is_edge: bool| Rule {
        at: start - 1,
        weight: usize::from(is_edge && has_boxes),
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
            // A heavy line runs straight over a light one: a joint would lend its colour to the stubs.
            let (symbol, weight) = match (row, down.iter().find(|rule| rule.at == x)) {
                (Some(row), Some(column)) if row.weight == column.weight => {
                    (JOINTS[row.weight][row.place][column.place], row.weight)
                }
                (Some(row), column) if column.is_none_or(|column| column.weight < row.weight) => {
                    (HORIZONTAL[row.weight], row.weight)
                }
                (_, Some(column)) => (VERTICAL[column.weight], column.weight),
                (_, None) => continue,
            };
            canvas.put(x, y, symbol, styles[weight]);
        }
    }
}

fn frame(canvas: &mut Canvas, inside: Rect, is_heavy: bool, style: Style) {
    let weight = usize::from(is_heavy);
    for point in
        inside.outer(Margin::new(1, 1)).positions().filter(|&point| !inside.contains(point))
    {
        let column = usize::from(point.x >= inside.x) + usize::from(point.x == inside.right());
        let row = usize::from(point.y >= inside.y) + usize::from(point.y == inside.bottom());
        canvas.clear(Rect::new(point.x, point.y, 1, 1));
        let symbol = match (row, column) {
            (1, _) => VERTICAL[weight],
            (_, 1) => HORIZONTAL[weight],
            _ => JOINTS[weight][row][column],
        };
        canvas.put(point.x, point.y, symbol, style);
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

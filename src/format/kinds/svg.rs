//! A sheet to print: black on white, as wide as A4.

use std::fmt::Write;

use crate::format::spec::{Many, Spec, Writing};
use crate::format::{Entry, WriteError, inert};
use crate::puzzle::{Cell, Puzzle, Sign, Variant};

pub const SPEC: Spec = Spec {
    name: "svg",
    description: "A sheet to print, with up to six puzzles to an A4 page",
    extension: "svg",
    reading: None,
    writing: Some(Writing {
        holds: &[Variant::Signs],
        one: |puzzle| write_sheet(&[puzzle.clone().into()], None),
        many: Many::Whole(write_sheet),
    }),
};

// Lengths are in millimetres.
const PAGE_WIDTH: f64 = 210.0;
const PAGE_HEIGHT: f64 = 297.0;
const MARGIN: f64 = 15.0;
/// The room above a board for its caption.
const CAPTION: f64 = 10.0;
const LARGEST_CELL: f64 = 22.0;

fn write_sheet(entries: &[Entry], title: Option<&str>) -> Result<String, WriteError> {
    let largest = entries.iter().map(|entry| entry.puzzle.size()).max().unwrap_or(0);
    let (columns, rows) = match entries.len() {
        _ if largest > 16 => (1, 1),
        0 | 1 => (1, 1),
        count if count == 2 || largest > 9 => (1, 2),
        3 | 4 => (2, 2),
        _ => (2, 3),
    };
    let height = PAGE_HEIGHT * entries.len().div_ceil(columns * rows).max(1) as f64;
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{PAGE_WIDTH}mm\" height=\"{height}mm\" \
         viewBox=\"0 0 {PAGE_WIDTH} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
         text-anchor=\"middle\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
    );
    if let Some(title) = title {
        write_text(&mut out, (PAGE_WIDTH / 2.0, MARGIN - 3.0), 5.0, title);
    }
    let slot = ((PAGE_WIDTH - MARGIN) / columns as f64, (PAGE_HEIGHT - 2.0 * MARGIN) / rows as f64);
    for (index, entry) in entries.iter().enumerate() {
        let (page, place) = (index / (columns * rows), index % (columns * rows));
        let centre = MARGIN / 2.0 + slot.0 * ((place % columns) as f64 + 0.5);
        let top = PAGE_HEIGHT * page as f64 + MARGIN + slot.1 * (place / columns) as f64 + CAPTION;
        let puzzle = &entry.puzzle;
        let side =
            (slot.0 - MARGIN).min(slot.1 - CAPTION - 3.0).min(LARGEST_CELL * puzzle.size() as f64);
        let number = if entries.len() > 1 { format!("{}. ", index + 1) } else { String::new() };
        let unnamed = format!("{} {size}×{size}", puzzle.kind(), size = puzzle.size());
        let caption = number + puzzle.title().unwrap_or(&unnamed);
        let fitting = 1.8 * (slot.0 - MARGIN) / caption.chars().count() as f64;
        write_text(&mut out, (centre, top - CAPTION / 2.0), fitting.min(4.5), &caption);
        let _ = writeln!(out, "<g transform=\"translate({:.2} {top:.2})\">", centre - side / 2.0);
        Layout::new(puzzle, side).write(&mut out, puzzle);
        out += "</g>\n";
    }
    Ok(out + "</svg>\n")
}

/// Writes `text` centred on a point.
fn write_text(out: &mut String, (x, y): (f64, f64), size: f64, text: &str) {
    let text = inert(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    // Not every renderer centres text vertically; digits are about 0.7 of the font's size tall.
    let baseline = y + 0.35 * size;
    let _ = writeln!(
        out,
        "<text x=\"{x:.2}\" y=\"{baseline:.2}\" font-size=\"{size:.2}\">{text}</text>"
    );
}

fn write_path(out: &mut String, width: f64, path: &str) {
    if !path.is_empty() {
        let style =
            "fill=\"none\" stroke=\"black\" stroke-linecap=\"round\" stroke-linejoin=\"round\"";
        let _ = writeln!(out, "<path {style} stroke-width=\"{width:.2}\" d=\"{path}\"/>");
    }
}

struct Layout {
    cell: f64,
    /// The room between cells, for signs.
    gap: f64,
}

impl Layout {
    fn new(puzzle: &Puzzle, side: f64) -> Self {
        let is_ruled = puzzle.signs().is_empty() && puzzle.shape().boxes().is_some();
        let share = if is_ruled { 0.0 } else { 0.45 };
        let size = puzzle.size() as f64;
        let cell = side / (size + share * (size - 1.0));
        Self { cell, gap: share * cell }
    }

    fn corner(&self, cell: Cell) -> (f64, f64) {
        let pitch = self.cell + self.gap;
        (pitch * cell.column() as f64, pitch * cell.row() as f64)
    }

    fn centre(&self, cell: Cell) -> (f64, f64) {
        let (x, y) = self.corner(cell);
        (x + self.cell / 2.0, y + self.cell / 2.0)
    }

    /// The outline of `rows` by `columns` cells from `first`, and `pad` more on each side.
    fn outline(&self, first: Cell, (rows, columns): (usize, usize), pad: f64) -> String {
        let (x, y) = self.corner(first);
        let span = |cells: usize| (self.cell + self.gap) * cells as f64 - self.gap + 2.0 * pad;
        let (wide, high) = (span(columns), span(rows));
        format!("M{:.2} {:.2}h{wide:.2}v{high:.2}h-{wide:.2}z", x - pad, y - pad)
    }

    /// A chevron between the sign's cells, with its point at the smaller.
    fn chevron(&self, sign: Sign) -> String {
        let (smaller, larger) = (self.centre(sign.smaller), self.centre(sign.larger));
        let scale = 0.22 * self.gap / (self.cell + self.gap);
        let (dx, dy) = ((smaller.0 - larger.0) * scale, (smaller.1 - larger.1) * scale);
        let (x, y) = (smaller.0.midpoint(larger.0), smaller.1.midpoint(larger.1));
        let arm = |side: f64| format!("{:.2} {:.2}", x - dx + side * dy, y - dy + side * dx);
        format!("M{}L{:.2} {:.2}L{}", arm(1.5), x + dx, y + dy, arm(-1.5))
    }

    fn write(&self, out: &mut String, puzzle: &Puzzle) {
        let cells = puzzle.shape().cells().iter().copied();
        if let Some((rows, columns)) = puzzle.shape().boxes() {
            let firsts =
                cells.clone().filter(|cell| cell.row() % rows == 0 && cell.column() % columns == 0);
            if self.gap == 0.0 {
                write_path(
                    out,
                    0.7,
                    &String::from_iter(firsts.map(|cell| self.outline(cell, (rows, columns), 0.0))),
                );
            } else {
                // A line between boxes would cross out the signs there, so boxes are tinted instead.
                let tints = String::from_iter(
                    firsts.map(|cell| self.outline(cell, (rows, columns), 0.25 * self.gap)),
                );
                let _ = writeln!(out, "<path fill=\"#d8d8d8\" d=\"{tints}\"/>");
            }
        }
        let squares = String::from_iter(cells.map(|cell| self.outline(cell, (1, 1), 0.0)));
        if self.gap > 0.0 {
            let _ = writeln!(out, "<path fill=\"white\" d=\"{squares}\"/>");
        }
        write_path(out, if self.gap > 0.0 { 0.35 } else { 0.2 }, &squares);
        let chevrons = String::from_iter(puzzle.signs().iter().map(|&sign| self.chevron(sign)));
        write_path(out, (0.045 * self.cell).max(0.3), &chevrons);
        for (cell, value) in puzzle.givens().values() {
            write_text(out, self.centre(cell), 0.6 * self.cell, &value.to_string());
        }
    }
}

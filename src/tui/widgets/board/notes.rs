//! Where the notes of a cell go.

use ratatui::layout::{Position, Size};

use super::layout::{Framing, Layout};
use crate::puzzle::{Value, ValueSet};

/// A fixed place for every value, so that the eye finds a note without reading the others.
#[derive(Clone, Copy, Debug)]
pub struct NoteGrid {
    across: u16,
    digits: u16,
    pitch: Size,
    origin: Position,
}

impl NoteGrid {
    /// `None` if a cell of this size cannot hold the values up to `size`.
    pub fn fit(size: usize, cell: Size) -> Option<Self> {
        let count = size as u16;
        let digits = if count > 9 { 2 } else { 1 };
        let across = count.div_ceil(cell.height).max((count - 1).isqrt() + 1);
        let down = count.div_ceil(across);
        // Two-digit notes need a space between them.
        let spreads =
            (2 * digits - 1..=digits + 2).rev().map(|pitch| (pitch, (across - 1) * pitch + digits));
        // Notes that keep clear of the cell's sides do not run into a sign or the next cell's notes.
        let within = |room| spreads.clone().find(|&(_, width)| width <= room);
        let (pitch, width) = within(cell.width.saturating_sub(2)).or_else(|| within(cell.width))?;
        let row_pitch = if 2 * down - 1 <= cell.height { 2 } else { 1 };
        let height = (down - 1) * row_pitch + 1;
        let origin = Position::new((cell.width - width) / 2, (cell.height - height) / 2);
        Some(Self { across, digits, pitch: Size::new(pitch, row_pitch), origin })
    }

    /// From the corner of the cell.
    pub fn place(&self, value: Value) -> Position {
        let index = value.index() as u16;
        let indent = self.digits - width(value);
        Position::new(
            self.origin.x + index % self.across * self.pitch.width + indent,
            self.origin.y + index / self.across * self.pitch.height,
        )
    }
}

/// The places of the notes that show, and of an ellipsis for any that do not. Where not all fit,
/// those that are `marked` go first.
pub fn arrange(
    layout: &Layout,
    notes: ValueSet,
    marked: ValueSet,
) -> (Vec<(Value, Position)>, Option<Position>) {
    let (size, cell) = (layout.shape.size(), layout.cell);
    if let Some(grid) = layout.notes() {
        return (notes.iter().map(|value| (value, grid.place(value))).collect(), None);
    }
    let middle = |width| Position::new(layout.indent(width), (cell.height - 1) / 2);
    if let Some(only) =
        marked.single().filter(|_| marked == notes || layout.framing == Framing::Boxes)
    {
        return (vec![(only, middle(width(only)))], None);
    }
    // Without lines between the cells, notes would run into the neighbours.
    if let Some(all) = packed(notes, size, cell).filter(|_| layout.framing != Framing::Boxes) {
        return (all, None);
    }
    let last = Position::new(cell.width - 1, cell.height - 1);
    match packed(marked, size, Size { width: cell.width - 1, ..cell }) {
        Some(some) if !some.is_empty() => (some, (marked != notes).then_some(last)),
        _ => (Vec::new(), Some(middle(1))),
    }
}

/// The notes one after the other, if they fit that way.
fn packed(notes: ValueSet, size: usize, cell: Size) -> Option<Vec<(Value, Position)>> {
    let spacing = u16::from(size > 9);
    let mut next = Position::ORIGIN;
    let places = notes.iter().map(|value| {
        if next.x + width(value) > cell.width {
            next = Position::new(0, next.y + 1);
        }
        let place = next;
        next.x += width(value) + spacing;
        (place.y < cell.height && width(value) <= cell.width).then_some((value, place))
    });
    places.collect()
}

fn width(value: Value) -> u16 {
    if value.get() > 9 { 2 } else { 1 }
}

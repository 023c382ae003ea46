//! How large the cells are, and where each one lies.

use ratatui::layout::{Margin, Rect, Size};

use super::notes::NoteGrid;
use crate::puzzle::{Cell, Puzzle, Shape, Sign};

/// What stands between the cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    /// Each cell in a frame of its own, with room for signs between.
    Tiles,
    /// A line between any two cells. Signs sit on the lines.
    Ruled,
    /// Lines between all columns, but between rows only around boxes.
    Columns,
    /// Lines only around boxes.
    Boxes,
}

use Framing::{Boxes, Columns, Ruled, Tiles};

/// Framings with the width and height inside a cell, from the most wanted to the least.
const DESIGNS: &[(Framing, u16, u16)] = &[
    (Tiles, 11, 5),
    (Tiles, 7, 3),
    (Tiles, 5, 1),
    (Tiles, 7, 1),
    (Ruled, 11, 5),
    (Ruled, 7, 3),
    (Ruled, 11, 3),
    (Ruled, 7, 2),
    (Ruled, 6, 2),
    (Ruled, 5, 2),
    (Columns, 5, 2),
    (Ruled, 5, 1),
    (Ruled, 4, 1),
    (Ruled, 3, 1),
    (Boxes, 4, 1),
    (Boxes, 3, 1),
    (Boxes, 2, 1),
    (Ruled, 1, 1),
];

/// Room for `r12 ` at the left and a line of column names above.
const fn label_margin(size: usize) -> Size {
    Size::new(if size > 9 { 4 } else { 3 }, 1)
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub shape: Shape,
    pub framing: Framing,
    /// Inside a cell.
    pub cell: Size,
    /// The room for labels at the left and above. With little they are bare numbers, and with
    /// none they stand in the border.
    pub margin: Size,
}

impl Layout {
    /// The best design that fits `room`, or else a compact one that will scroll.
    pub fn choose(puzzle: &Puzzle, room: Size, wants_notes: bool) -> Self {
        let shape = puzzle.shape();
        let suitable = DESIGNS.iter().filter(|&&design| suits(puzzle, design));
        let fitting = suitable.filter_map(|&(framing, width, height)| {
            Self { shape, framing, cell: Size::new(width, height), margin: Size::ZERO }.fitted(room)
        });
        // Without notes, cells should look square, and have a middle line for the value.
        let suits_values = |Size { width, height }| {
            height % 2 == 1 && (width < 5 || height > 1 || shape.size() <= 7)
        };
        let mut usable = fitting.filter(|layout| wants_notes || suits_values(layout.cell));
        // Cells that hold all notes are preferred even without notes, so the board keeps its size.
        let roomy = usable.clone().find(|layout| layout.notes().is_some());
        roomy.or_else(|| usable.next()).unwrap_or_else(|| {
            let design = if suits(puzzle, (Boxes, 3, 1)) { Boxes } else { Ruled };
            Self {
                shape,
                framing: design,
                cell: Size::new(3, 1),
                margin: label_margin(shape.size()),
            }
        })
    }

    /// This design with as many labels outside it as `room` allows, if it fits at all.
    fn fitted(self, room: Size) -> Option<Self> {
        let (size, labels) = (self.size(), label_margin(self.shape.size()));
        let spare =
            Size::new(room.width.checked_sub(size.width)?, room.height.checked_sub(size.height)?);
        let margin = Size::new(
            [labels.width, labels.width - 2]
                .into_iter()
                .find(|&width| width <= spare.width)
                .unwrap_or(0),
            labels.height.min(spare.height),
        );
        (self.framing != Tiles || margin == labels).then_some(Self { margin, ..self })
    }

    pub fn notes(&self) -> Option<NoteGrid> {
        NoteGrid::fit(self.shape.size(), self.cell)
    }

    /// Whether a line runs before row `index`; the size itself stands for the bottom border.
    pub fn has_line_above(&self, index: usize) -> bool {
        self.framing == Ruled || self.is_box_edge_above(index)
    }

    pub fn has_line_left_of(&self, index: usize) -> bool {
        self.framing != Boxes || self.is_box_edge_left_of(index)
    }

    pub fn is_box_edge_above(&self, index: usize) -> bool {
        index.is_multiple_of(self.box_size().0)
    }

    pub fn is_box_edge_left_of(&self, index: usize) -> bool {
        index.is_multiple_of(self.box_size().1)
    }

    fn box_size(&self) -> (usize, usize) {
        self.shape.boxes().unwrap_or((self.shape.size(), self.shape.size()))
    }

    /// Where the inside of column `index` starts.
    pub fn x(&self, index: usize) -> u16 {
        let between = match self.framing {
            Tiles => index * 5,
            Ruled | Columns => index,
            Boxes => index / self.box_size().1,
        };
        1 + index as u16 * self.cell.width + between as u16
    }

    /// Where the inside of row `index` starts.
    pub fn y(&self, index: usize) -> u16 {
        let between = match self.framing {
            Tiles => index * 3,
            Ruled => index,
            Columns | Boxes => index / self.box_size().0,
        };
        1 + index as u16 * self.cell.height + between as u16
    }

    pub fn size(&self) -> Size {
        let last = self.shape.size() - 1;
        Size::new(self.x(last) + self.cell.width + 1, self.y(last) + self.cell.height + 1)
    }

    pub fn size_with_labels(&self) -> Size {
        Size::new(self.size().width + self.margin.width, self.size().height + self.margin.height)
    }

    pub fn inside(&self, cell: Cell) -> Rect {
        Rect::new(self.x(cell.column()), self.y(cell.row()), self.cell.width, self.cell.height)
    }

    /// Where a text of `width` starts in a cell.
    pub fn indent(&self, width: u16) -> u16 {
        // Without lines between them, numbers keep apart by ending in the same column.
        let is_crowded = self.framing == Boxes && self.shape.size() > 9;
        if is_crowded { 3 - width } else { self.cell.width.saturating_sub(width).div_ceil(2) }
    }

    pub fn clickable(&self, cell: Cell) -> Rect {
        let frame = u16::from(self.framing == Tiles);
        self.inside(cell).outer(Margin::new(frame, frame))
    }

    /// The space between the two cells of `sign`; empty if they touch.
    pub fn gap(&self, sign: Sign) -> Rect {
        let first = self.clickable(sign.smaller.min(sign.larger));
        let second = self.clickable(sign.smaller.max(sign.larger));
        if first.y == second.y {
            Rect { x: first.right(), width: second.x - first.right(), ..first }
        } else {
            Rect { y: first.bottom(), height: second.y - first.bottom(), ..first }
        }
    }
}

fn suits(puzzle: &Puzzle, (framing, width, _): (Framing, u16, u16)) -> bool {
    let (has_boxes, is_large) = (puzzle.shape().boxes().is_some(), puzzle.size() > 9);
    let holds_values = if is_large { width >= 3 } else { width != 4 };
    holds_values
        && match framing {
            Tiles => !has_boxes,
            Ruled => true,
            Columns | Boxes => has_boxes && puzzle.signs().is_empty(),
        }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What an 80×24 window leaves for the board.
    const ROOM: Size = Size::new(56, 22);

    #[test]
    fn every_note_shows_at_80x24_on_the_usual_boards() {
        let futoshiki = (3..=7).filter_map(|size| Shape::plain(size).ok());
        for shape in futoshiki.chain([4, 6, 8, 9].into_iter().filter_map(Shape::squarest)) {
            let layout = Layout::choose(&Puzzle::empty(shape), ROOM, true);
            let size = layout.size_with_labels();
            assert!(
                layout.notes().is_some() && size.width <= ROOM.width && size.height <= ROOM.height,
                "{layout:?}"
            );
        }
    }

    #[test]
    fn a_16x16_sudoku_goes_compact_and_does_not_scroll() {
        let layout = Layout::choose(&Puzzle::empty(Shape::boxed(4, 4).unwrap()), ROOM, true);
        assert_eq!(layout.size_with_labels(), Size::new(55, 22));
    }
}

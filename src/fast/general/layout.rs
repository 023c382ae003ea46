//! The units of a board, by plain indices.

use crate::puzzle::Shape;

/// Which cells make up which unit. Cells are numbered in reading order, units as in [`Shape`].
pub struct Layout {
    size: usize,
    /// How many units a cell is in.
    kinds: usize,
    seats: Vec<[Seat; 3]>,
    members: Vec<u16>,
}

/// Where a cell sits in one of its units.
#[derive(Clone, Copy, Default)]
pub struct Seat {
    unit: u8,
    position: u8,
}

impl Seat {
    pub fn unit(self) -> usize {
        usize::from(self.unit)
    }

    /// The cell's bit in a set of the unit's positions.
    pub fn bit(self) -> u32 {
        1 << self.position
    }
}

impl Layout {
    pub fn new(shape: Shape) -> Self {
        let size = shape.size();
        let mut seats = vec![[Seat::default(); 3]; size * size];
        let mut members = Vec::with_capacity(shape.units().len() * size);
        for (index, &unit) in shape.units().iter().enumerate() {
            let kind = index / size;
            for (position, cell) in shape.cells_of(unit).iter().enumerate() {
                seats[cell.index(size)][kind] =
                    Seat { unit: index as u8, position: position as u8 };
                members.push(cell.index(size) as u16);
            }
        }
        Self { size, kinds: shape.units().len() / size, seats, members }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn cell_count(&self) -> usize {
        self.seats.len()
    }

    pub fn unit_count(&self) -> usize {
        self.kinds * self.size
    }

    pub fn seats(&self, cell: usize) -> &[Seat] {
        &self.seats[cell][..self.kinds]
    }

    pub fn is_in(&self, cell: usize, unit: usize) -> bool {
        self.seats(cell).iter().any(|seat| seat.unit() == unit)
    }

    pub fn member(&self, unit: usize, position: usize) -> usize {
        usize::from(self.members[unit * self.size + position])
    }

    pub fn members(&self, unit: usize) -> impl Iterator<Item = usize> {
        self.members[unit * self.size..][..self.size].iter().map(|&cell| usize::from(cell))
    }
}

//! Where each cell sits in its units, so that a set of cells of one unit is a bit mask.

use std::sync::{Mutex, PoisonError};

use crate::puzzle::bits::{mask, ones};
use crate::puzzle::{Cell, CellMap, Shape, Unit};

/// Some cells of one unit: bit `i` stands for its `i`-th cell in reading order.
pub type Slots = u32;

/// A cell as a member of one of its units.
#[derive(Clone, Copy)]
pub struct Seat {
    pub unit: Unit,
    /// Where the unit stands in [`Shape::units`].
    pub index: usize,
    pub slot: Slots,
    /// The slots of this unit that lie in the cell's row, in its column and in its box.
    pub shared: [Slots; 3],
}

/// The seats of every cell: in its row, its column and any box.
pub type Seats = CellMap<Vec<Seat>>;

/// The table for `shape`, which is built on first use.
pub fn seats(shape: Shape) -> &'static Seats {
    static BUILT: Mutex<Vec<(Shape, &Seats)>> = Mutex::new(Vec::new());
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&(_, seats)) = built.iter().find(|(known, _)| *known == shape) {
        return seats;
    }
    let seats = Box::leak(Box::new(Seats::from_fn(shape.size(), |cell| {
        shape.units_of(cell).iter().map(|&unit| seat(shape, cell, unit)).collect()
    })));
    built.push((shape, seats));
    seats
}

fn seat(shape: Shape, cell: Cell, unit: Unit) -> Seat {
    let members = shape.cells_of(unit);
    let shared = [0, 1, 2].map(|kind| {
        let crossing = shape.units_of(cell).get(kind);
        mask(members.iter().map(|&member| shape.units_of(member).get(kind) == crossing))
    });
    let slot = mask(members.iter().map(|&member| member == cell));
    Seat { unit, index: shape.unit_index(unit), slot, shared }
}

/// Where a unit of this kind stands among the seats of a cell.
#[inline]
pub fn unit_kind(unit: Unit) -> usize {
    match unit {
        Unit::Row(_) => 0,
        Unit::Column(_) => 1,
        Unit::Box(_) | Unit::Region(_) => 2,
        Unit::Diagonal(n) => 3 + usize::from(n),
    }
}

/// The cells of `unit` at `slots`.
#[inline]
pub fn cells_at(shape: Shape, unit: Unit, slots: Slots) -> impl Iterator<Item = Cell> + Clone {
    let members = shape.cells_of(unit);
    ones(slots).map(|slot| members[slot])
}

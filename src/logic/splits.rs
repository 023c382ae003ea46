//! The ways in which a unit splits the places of a value in two, for chains on one value.

use super::Position;
use super::seats::{Slots, cells_at, ones};
use crate::puzzle::{Cell, MAX_SIZE, Unit, Value};

/// Some cells of the board: a mask of columns for each row.
type Bitmap = [u32; MAX_SIZE];

/// One place for a value, or several where a line crosses a box.
#[derive(Clone)]
pub struct Side {
    pub slots: Slots,
    first: Cell,
    cells: Bitmap,
    /// The other places for the value that share a unit with all of these.
    seen: Bitmap,
}

/// In `unit`, `value` is on one side or the other.
pub struct Split {
    pub unit: Unit,
    pub value: Value,
    pub off: Side,
    pub on: Side,
}

impl Side {
    fn new(position: &Position, unit: Unit, value: Value, slots: Slots) -> Self {
        let members = cells_at(position.shape(), unit, slots);
        let first = position.shape().cells_of(unit)[slots.trailing_zeros() as usize];
        let (mut cells, mut seen) = ([0; MAX_SIZE], [0; MAX_SIZE]);
        members.clone().for_each(|cell| cells[cell.row()] |= 1 << cell.column());
        for cell in position.shared_units(members).flat_map(|shared| position.homes(shared, value))
        {
            seen[cell.row()] |= 1 << cell.column() & !cells[cell.row()];
        }
        Self { slots, first, cells, seen }
    }

    /// Whether the value cannot be both here and in `other`.
    pub fn sees_all(&self, other: &Self) -> bool {
        self.seen[other.first.row()] >> other.first.column() & 1 == 1
            && other.cells.iter().zip(&self.seen).all(|(cells, seen)| cells & !seen == 0)
    }

    /// The places that both sides rule out.
    pub fn seen_with(&self, other: &Self) -> impl Iterator<Item = Cell> {
        let rows =
            self.seen.iter().zip(&other.seen).map(|(ours, theirs)| ours & theirs).enumerate();
        rows.flat_map(|(row, columns)| ones(columns).map(move |column| Cell::new(row, column)))
    }
}

impl Split {
    pub fn is_grouped(&self) -> bool {
        (self.off.slots | self.on.slots).count_ones() > 2
    }
}

/// Every split of `value`, both ways round. Sides of several cells count only if `grouped`.
pub fn splits(position: &Position, value: Value, grouped: bool) -> Vec<Split> {
    let mut splits = Vec::new();
    for &unit in position.shape().units() {
        let places = position.places(unit, value);
        let halves = match places.count_ones() {
            2 => vec![places & (places - 1)],
            3.. if grouped => group_halves(position, unit, places),
            _ => continue,
        };
        for half in halves {
            let [a, b] =
                [places & !half, half].map(|slots| Side::new(position, unit, value, slots));
            splits.push(Split { unit, value, off: a.clone(), on: b.clone() });
            splits.push(Split { unit, value, off: b, on: a });
        }
    }
    splits
}

/// The parts of `places` that lie in one crossing unit while the rest lie in another.
fn group_halves(position: &Position, unit: Unit, places: Slots) -> Vec<Slots> {
    let crossings = |slots: Slots| {
        let seats =
            cells_at(position.shape(), unit, slots).flat_map(|cell| position.options().seats(cell));
        seats.filter(move |seat| seat.unit == unit).flat_map(|seat| seat.shared)
    };
    let whole = position.shape().all_values().bits();
    let is_compact =
        |slots| crossings(slots).any(|crossing| crossing != whole && slots & !crossing == 0);
    let halves = crossings(places)
        .map(|crossing| crossing & places)
        .filter(|&half| is_compact(places & !half));
    let mut halves = Vec::from_iter(halves.map(|half| half.max(places & !half)));
    super::explanation::tidy(&mut halves);
    halves
}

//! The ways in which a unit splits the places of a value in two, for chains on one value.

use crate::logic::Position;
use crate::logic::board::options::Candidate;
use crate::logic::board::seats::{Slots, cells_at};
use crate::logic::telling::explanation::tidy;
use crate::puzzle::{Cell, Unit, Value};

/// One place for a value, or several where a line crosses a box.
#[derive(Clone, Copy)]
pub struct Side {
    pub slots: Slots,
    /// The cells lie where these rows and columns cross.
    rows: u32,
    columns: u32,
    /// The units that hold every cell: a bit for each, by its index.
    within: u128,
}

/// In `unit`, `value` is on one side or the other.
pub struct Split {
    pub unit: Unit,
    pub value: Value,
    pub off: Side,
    pub on: Side,
    /// The places that `off` rules out, each as a side of its own.
    rivals: Vec<(Cell, Side)>,
}

impl Side {
    fn of_cell(position: &Position, cell: Cell) -> Self {
        let within = position.options().seats(cell).iter().fold(0, |all, at| all | 1 << at.index);
        Self { slots: 0, rows: 1 << cell.row(), columns: 1 << cell.column(), within }
    }

    fn new(position: &Position, unit: Unit, slots: Slots) -> Self {
        let cells =
            cells_at(position.puzzle(), unit, slots).map(|cell| Self::of_cell(position, cell));
        cells.fold(Self { slots, rows: 0, columns: 0, within: u128::MAX }, |all, cell| Self {
            slots,
            rows: all.rows | cell.rows,
            columns: all.columns | cell.columns,
            within: all.within & cell.within,
        })
    }

    /// Whether the value cannot be both here and in `other`.
    #[inline]
    pub fn clashes_with(&self, other: &Self) -> bool {
        let overlaps = (self.rows & other.rows != 0) & (self.columns & other.columns != 0);
        (self.within & other.within != 0) & !overlaps
    }
}

impl Split {
    pub fn is_grouped(&self) -> bool {
        (self.off.slots | self.on.slots).count_ones() > 2
    }

    /// The places that are false if a chain leads from this split to `last`.
    #[inline]
    pub fn victims(&self, last: &Self) -> impl Iterator<Item = Candidate> {
        let both = self.rivals.iter().filter(|(_, rival)| rival.clashes_with(&last.on));
        both.map(|&(cell, _)| (cell, self.value))
    }
}

/// Every split of `value`, both ways round. Sides of several cells count only if `grouped`.
pub fn splits(position: &Position, value: Value, grouped: bool) -> Vec<Split> {
    let homes = position.lines()[..position.shape().size()]
        .iter()
        .flat_map(|&row| position.homes(row, value));
    let homes = Vec::from_iter(homes.map(|cell| (cell, Side::of_cell(position, cell))));
    let mut splits = Vec::new();
    for &unit in position.puzzle().units() {
        let places = position.places(unit, value);
        let mut split = |half: Slots| {
            let [a, b] = [places & !half, half].map(|side| Side::new(position, unit, side));
            for (off, on) in [(a, b), (b, a)] {
                let rivals = homes.iter().copied().filter(|(_, home)| home.clashes_with(&off));
                splits.push(Split { unit, value, off, on, rivals: rivals.collect() });
            }
        };
        match places.count_ones() {
            2 => split(places & (places - 1)),
            3.. if grouped => group_halves(position, unit, places).into_iter().for_each(split),
            _ => {}
        }
    }
    splits
}

/// The parts of `places` that lie in one crossing unit while the rest lie in another.
fn group_halves(position: &Position, unit: Unit, places: Slots) -> Vec<Slots> {
    let whole = position.shape().all_values().bits();
    let crossings = |cell| {
        let shared = position.options().seat(cell, unit).into_iter().flat_map(|seat| seat.shared);
        shared.filter(move |&crossing| crossing != whole && crossing != 0)
    };
    let is_compact = |slots| {
        let first = cells_at(position.puzzle(), unit, slots).next();
        first.is_some_and(|cell| crossings(cell).any(|crossing| slots & !crossing == 0))
    };
    let mut halves = Vec::new();
    for cell in cells_at(position.puzzle(), unit, places) {
        let apart = crossings(cell).filter(|&crossing| is_compact(places & !crossing));
        halves.extend(apart.map(|crossing| (places & crossing).max(places & !crossing)));
    }
    tidy(&mut halves);
    halves
}

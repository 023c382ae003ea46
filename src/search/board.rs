//! A grid that knows, in constant time, what each cell may take.

use std::sync::Arc;

use crate::puzzle::{Cell, CellMap, Grid, Puzzle, Shape, Value, ValueSet};

#[derive(Clone)]
pub struct Board {
    puzzle: Arc<Puzzle>,
    /// The cells without a given, in reading order.
    blanks: Arc<[Site]>,
    sites: Arc<CellMap<Site>>,
    all_values: ValueSet,
    grid: Grid,
    /// The values that each unit lacks. Any byte is an index, which spares the bounds checks.
    missing: [ValueSet; 256],
    /// The values that each cell's signs with filled neighbours allow.
    bounds: CellMap<ValueSet>,
}

/// A cell, with what the innermost loop would otherwise have to look up.
#[derive(Clone, Copy, Default)]
#[repr(align(8))]
pub struct Site {
    pub cell: Cell,
    /// In reading order.
    index: u16,
    row: u8,
    column: u8,
    /// The box. Without boxes it is the column again, so that there is one code path.
    third: u8,
    signs: u8,
}

impl Site {
    fn new(puzzle: &Puzzle, cell: Cell) -> Self {
        let (shape, units) = (puzzle.shape(), puzzle.shape().units_of(cell));
        let [row, column, third] =
            [0, 1, units.len() - 1].map(|kind| shape.unit_index(units[kind]) as u8);
        let index = cell.index(shape.size()) as u16;
        Self { cell, index, row, column, third, signs: puzzle.signs_at(cell).count() as u8 }
    }

    #[inline]
    fn units(&self) -> [usize; 3] {
        [self.row.into(), self.column.into(), self.third.into()]
    }

    pub fn signs(self) -> usize {
        self.signs.into()
    }
}

impl Board {
    pub fn new(puzzle: &Puzzle) -> Self {
        let (size, all) = (puzzle.size(), puzzle.shape().all_values());
        let sites = CellMap::from_fn(size, |cell| Site::new(puzzle, cell));
        let mut board = Self {
            puzzle: Arc::new(puzzle.clone()),
            blanks: puzzle.givens().blanks().map(|cell| sites[cell]).collect(),
            sites: Arc::new(sites),
            all_values: all,
            grid: Grid::filled(size, None),
            missing: [all; _],
            bounds: CellMap::filled(size, all),
        };
        for (cell, value) in puzzle.givens().values() {
            board.place(&board.site(cell), value);
        }
        board
    }

    pub fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    pub fn shape(&self) -> Shape {
        self.puzzle.shape()
    }

    #[inline]
    pub fn all_values(&self) -> ValueSet {
        self.all_values
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    #[inline]
    pub fn site(&self, cell: Cell) -> Site {
        self.sites[cell]
    }

    /// The cells without a given, filled since or not, in reading order.
    #[inline]
    pub fn blanks(&self) -> &[Site] {
        &self.blanks
    }

    /// The cells that are empty now, in reading order.
    #[inline]
    pub fn empty(&self) -> impl Iterator<Item = Site> + Clone {
        self.blanks.iter().copied().filter(|site| self.grid[site.cell].is_none())
    }

    pub fn empty_peers(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        self.shape().peers(cell).iter().copied().filter(|&peer| self.grid[peer].is_none())
    }

    /// The values that no peer of an empty cell holds.
    #[inline]
    pub fn unused(&self, site: Site) -> ValueSet {
        let [row, column, third] = site.units().map(|unit| self.missing[unit]);
        row & column & third
    }

    /// The unused values that also respect the cell's signs with filled neighbours.
    #[inline]
    pub fn legal(&self, site: Site) -> ValueSet {
        if site.signs == 0 { self.unused(site) } else { self.unused(site) & self.bounds[site.cell] }
    }

    /// The filled cell that makes `value` illegal in `cell`: a peer if any does, else a sign.
    pub fn objector(&self, cell: Cell, value: Value) -> Option<Cell> {
        let holds = |other: Cell, test: fn(&Value, &Value) -> bool| {
            self.grid[other].is_some_and(|held| test(&held, &value))
        };
        let shape = self.shape();
        let mut peers = shape.units_of(cell).iter().flat_map(|&unit| shape.cells_of(unit)).copied();
        (peers.find(|&peer| holds(peer, Value::eq)))
            .or_else(|| self.puzzle.larger_than(cell).find(|&other| holds(other, Value::lt)))
            .or_else(|| self.puzzle.smaller_than(cell).find(|&other| holds(other, Value::gt)))
    }

    #[inline]
    pub fn place(&mut self, site: &Site, value: Value) {
        self.grid.as_mut_slice()[usize::from(site.index)] = Some(value);
        for unit in site.units() {
            self.missing[unit].remove(value);
        }
        if site.signs > 0 {
            self.rebound_neighbours(site.cell);
        }
    }

    /// Empties the cell and returns what it held.
    #[inline]
    pub fn clear(&mut self, site: &Site) -> Option<Value> {
        let value = self.grid.as_mut_slice()[usize::from(site.index)].take()?;
        for unit in site.units() {
            self.missing[unit].insert(value);
        }
        if site.signs > 0 {
            self.rebound_neighbours(site.cell);
        }
        Some(value)
    }

    #[inline(always)]
    fn rebound_neighbours(&mut self, cell: Cell) {
        rebound(&self.puzzle, self.grid.as_slice(), self.bounds.as_mut_slice(), cell);
    }
}

/// Works out the `bounds` of the cells across the signs of `cell`. It is given no part of the
/// [`Board`] itself, so a search need not load its own state again after each call.
#[inline(never)]
fn rebound(puzzle: &Puzzle, grid: &[Option<Value>], bounds: &mut [ValueSet], cell: Cell) {
    let (size, all) = (puzzle.size(), puzzle.shape().all_values());
    let held = |cell: Cell| grid[cell.index(size)];
    for other in puzzle.larger_than(cell).chain(puzzle.smaller_than(cell)) {
        let capped = puzzle.larger_than(other).filter_map(held).fold(all, ValueSet::below);
        bounds[other.index(size)] =
            puzzle.smaller_than(other).filter_map(held).fold(capped, ValueSet::above);
    }
}

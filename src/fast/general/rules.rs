//! The cheap inferences, run after every change: singles, and bounds along signs.

use super::domains::{Change, Conflict, Domains, Reason};
use crate::puzzle::bits::ones;
use crate::puzzle::{Puzzle, Value, ValueSet};

/// Puts `value` in its last place in `unit`. With no place left, trying any gives the conflict.
pub fn fill_last_place(domains: &mut Domains, unit: u8, value: Value) -> Result<(), Conflict> {
    let position = ones(domains.places(unit.into(), value)).next().unwrap_or(0);
    let cell = domains.layout.member(unit.into(), position);
    domains.keep(cell, ValueSet::only(value), Reason::LastPlace { unit, value })
}

/// If `cell` is down to one value, takes that from its peers.
#[inline]
pub fn clear_peers(domains: &mut Domains, cell: usize) -> Result<(), Conflict> {
    let Some(value) = domains.of(cell).single() else { return Ok(()) };
    let layout = domains.layout;
    for seat in layout.seats(cell) {
        for position in ones(domains.places(seat.unit(), value) & !seat.bit()) {
            let peer = layout.member(seat.unit(), position);
            domains.remove(peer, ValueSet::only(value), Reason::Taken(cell as u16))?;
        }
    }
    Ok(())
}

/// If `change` moved the least or the greatest value of its cell, passes that across its signs.
#[inline]
pub fn bound_neighbours(
    domains: &mut Domains,
    puzzle: &Puzzle,
    change: &Change,
) -> Result<(), Conflict> {
    if puzzle.signs().is_empty() {
        return Ok(());
    }
    let (shape, values) = (puzzle.shape(), domains.of(change.cell.into()));
    let Some((least, most)) = values.min().zip(values.max()) else { return Ok(()) };
    let cell = shape.cells()[usize::from(change.cell)];
    if !change.removed.below(least).is_empty() {
        for larger in puzzle.larger_than(cell) {
            let allowed = shape.all_values().above(least);
            domains.keep(larger.index(shape.size()), allowed, Reason::Above(change.cell))?;
        }
    }
    if !change.removed.above(most).is_empty() {
        for smaller in puzzle.smaller_than(cell) {
            let allowed = shape.all_values().below(most);
            domains.keep(smaller.index(shape.size()), allowed, Reason::Below(change.cell))?;
        }
    }
    Ok(())
}

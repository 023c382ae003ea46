//! The dear inferences: counting arguments, which learnt clauses are hopeless at.

use super::domains::{Conflict, Domains, Reason};
use crate::puzzle::bits::ones;
use crate::puzzle::matching::{self, Subset};
use crate::puzzle::{MAX_SIZE, Value, ValueSet};

/// Naked and hidden subsets of any size in `unit`.
pub fn in_unit(domains: &mut Domains, unit: usize) -> Result<(), Conflict> {
    let layout = domains.layout;
    let mut options = [0; MAX_SIZE];
    options.iter_mut().zip(layout.members(unit)).for_each(|(o, cell)| *o = domains.of(cell).bits());
    matching::subsets(&options[..layout.size()], |Subset { items, options }| {
        let values = ValueSet::from_bits(options);
        let reason = Reason::Subset { unit: unit as u8, positions: items, values };
        let holders = values.iter().fold(0, |all, value| all | domains.places(unit, value));
        ones(holders & !items)
            .try_for_each(|at| domains.remove(layout.member(unit, at), values, reason))
    })
}

/// X-wings and larger fish. They carry no reason, so no guess may stand.
pub fn fish(domains: &mut Domains) -> Result<(), Conflict> {
    ValueSet::up_to(domains.layout.size()).iter().try_for_each(|value| fish_of(domains, value))
}

fn fish_of(domains: &mut Domains, value: Value) -> Result<(), Conflict> {
    let layout = domains.layout;
    let columns: Vec<u32> = (0..layout.size()).map(|row| domains.places(row, value)).collect();
    matching::subsets(&columns, |Subset { items, options }| {
        for row in (0..layout.size()).filter(|row| items & 1 << row == 0) {
            for column in ones(columns[row] & options) {
                domains.remove(
                    layout.member(row, column),
                    ValueSet::only(value),
                    Reason::Assumed,
                )?;
            }
        }
        Ok(())
    })
}

//! Locked candidates: a value whose places in one unit all lie in another leaves the rest of that.

use super::domains::{Conflict, Domains, Reason};
use super::layout::Layout;
use crate::puzzle::ValueSet;
use crate::puzzle::bits::{at_most_one, ones};

pub fn in_unit(domains: &mut Domains, unit: usize) -> Result<(), Conflict> {
    let layout = domains.layout;
    for value in ValueSet::up_to(layout.size()).iter() {
        let Some((crossing, inside)) = crossing(layout, unit, domains.places(unit, value)) else {
            continue;
        };
        let reason = Reason::Locked { unit: unit as u8, crossing: crossing as u8 };
        for at in ones(domains.places(crossing, value) & !inside) {
            domains.remove(layout.member(crossing, at), ValueSet::only(value), reason)?;
        }
    }
    Ok(())
}

/// The other unit that holds all these two or more `places` of `unit`, and their positions in it.
#[inline]
fn crossing(layout: &Layout, unit: usize, places: u32) -> Option<(usize, u32)> {
    if at_most_one(places) {
        return None;
    }
    let seats = |position| layout.seats(layout.member(unit, position));
    let (first, last) = (seats(places.trailing_zeros() as usize), seats(places.ilog2() as usize));
    let kind =
        first.iter().zip(last).position(|(a, b)| a.unit() == b.unit() && a.unit() != unit)?;
    let crossing = first[kind].unit();
    let inside = ones(places).try_fold(0, |all, position| {
        let seat = seats(position).get(kind)?;
        (seat.unit() == crossing).then(|| all | seat.bit())
    });
    Some((crossing, inside?))
}

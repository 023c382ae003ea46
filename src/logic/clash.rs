//! Why two candidates cannot both be true.

use super::Position;
use super::bound::Bound;
use super::options::{Candidate, Choice};
use crate::puzzle::{Cell, Sign, Unit};

/// The rule that two candidates would break together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    SameCell,
    Repeat(Unit),
    Sign(Sign),
}

impl Clash {
    pub fn sign(self) -> Option<Sign> {
        if let Self::Sign(sign) = self { Some(sign) } else { None }
    }
}

impl Position {
    /// Whether `a` and `b` are different cells of one unit.
    #[inline]
    pub(super) fn sees(&self, a: Cell, b: Cell) -> bool {
        a != b && self.shape().shared_unit(a, b).is_some()
    }

    /// The units that hold every one of `cells`.
    pub(super) fn shared_units(
        &self,
        mut cells: impl Iterator<Item = Cell> + Clone,
    ) -> impl Iterator<Item = Unit> {
        let shape = self.shape();
        let units = cells.next().map_or(&[][..], |first| shape.units_of(first)).iter().enumerate();
        let shared = units.filter(move |&(kind, unit)| {
            cells.clone().all(|cell| shape.units_of(cell)[kind] == *unit)
        });
        shared.map(|(_, &unit)| unit)
    }

    pub(super) fn clash(&self, (a, first): Candidate, (b, second): Candidate) -> Option<Clash> {
        if a == b {
            return (first != second).then_some(Clash::SameCell);
        }
        if first == second {
            return self.shape().shared_unit(a, b).map(Clash::Repeat);
        }
        let broken = Bound::Floor.sign(a, b);
        let broken = if first > second { broken } else { broken.reversed() };
        self.puzzle().signs_at(a).find(|&sign| sign == broken).map(Clash::Sign)
    }

    /// The candidates that clash with `candidate`; one may come twice.
    pub(super) fn rivals(&self, (cell, value): Candidate) -> impl Iterator<Item = Candidate> {
        let units = self.shape().units_of(cell).iter().map(move |&unit| Choice::Place(unit, value));
        let by_choice = units.chain([Choice::Cell(cell)]).flat_map(|c| self.options().of(c));
        let by_sign = Bound::BOTH.into_iter().flat_map(move |bound| {
            let lost = bound.lost(self.shape().all_values(), value);
            bound.targets(self.puzzle(), cell).flat_map(move |target| self.among(target, lost))
        });
        by_choice.filter(move |&rival| rival != (cell, value)).chain(by_sign)
    }

    /// The candidates that clash with every one of `candidates`, and so are false if one of
    /// those must be true.
    pub(super) fn common_rivals(
        &self,
        mut candidates: impl Iterator<Item = Candidate> + Clone,
    ) -> impl Iterator<Item = Candidate> {
        let rivals = candidates.next().into_iter().flat_map(|first| self.rivals(first));
        rivals.filter(move |&rival| candidates.clone().all(|c| self.clash(c, rival).is_some()))
    }

    /// A placed value that rules `candidate` out, and how. A peer is the plainer reason.
    pub(super) fn blocker(&self, candidate: Candidate) -> Option<(Candidate, Clash)> {
        let peers = [&candidate.0].into_iter().chain(self.shape().peers(candidate.0));
        let placed = peers.filter_map(|&peer| Some((peer, self.grid()[peer]?)));
        let clashes = placed.filter_map(|placed| Some((placed, self.clash(candidate, placed)?)));
        clashes.min_by_key(|(_, clash)| clash.sign().is_some())
    }
}

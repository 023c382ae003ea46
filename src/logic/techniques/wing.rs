//! A cell with two candidates, and some cells of one unit that have one value to spare. If the
//! cell takes that value from them, they must hold its other candidate instead.

use super::prelude::*;
use crate::logic::conclusion::{claim, conclusion};
use crate::logic::locked::locked_sets;

pub static TECHNIQUES: [Technique; 4] = [
    technique! {
        id: "xy-wing",
        name: "XY-Wing",
        summary: "A cell has two candidates, and each forces the same value into one of two other cells.",
        needs: Needs::Nothing,
        rungs: &[Rung::new(42, |position, finds| find(position, 2, 2, finds))],
    },
    technique! {
        id: "xyz-wing",
        name: "XYZ-Wing",
        summary: "A cell with three candidates either holds a value or forces it into one of two other cells.",
        needs: Needs::Boxes,
        rungs: &[Rung::new(44, |position, finds| find(position, 2, 3, finds))],
    },
    technique! {
        id: "wxyz-wing",
        name: "WXYZ-Wing",
        summary: "Four cells share four candidates in such a way that one of them must hold a certain value.",
        needs: Needs::Nothing,
        rungs: &[Rung::new(55, |position, finds| find(position, 3, 4, finds))],
    },
    technique! {
        id: "vwxyz-wing",
        name: "VWXYZ-Wing",
        summary: "Five cells share five candidates in such a way that one of them must hold a certain value.",
        needs: Needs::Nothing,
        rungs: &[Rung::new(63, |position, finds| find(position, 4, 5, finds))],
    },
];

/// `tip` is `taken` or `common`. The `body` has `values`, one more than it has cells, and `tip`
/// sees every place in it for `taken`.
#[derive(Clone, Copy, Debug)]
struct Wing {
    tip: Cell,
    taken: Value,
    common: Value,
    unit: Unit,
    body: Slots,
    values: ValueSet,
}

/// Finds the wings whose body has `size` cells of at most `widest` candidates.
fn find(position: &Position, size: u32, widest: usize, finds: &mut Finds) -> Flow {
    let tips = position.cells_with_two();
    for &unit in position.shape().units() {
        let candidates = position.shape().cells_of(unit).iter().map(|&cell| position.values(cell));
        let masks =
            Vec::from_iter(candidates.map(|set| if set.len() <= widest { set.bits() } else { 0 }));
        locked_sets(&masks, size, size + 1, |body, values| {
            let values = ValueSet::from_bits(values);
            for &(tip, [first, second]) in
                tips.iter().filter(|tip| (position.values(tip.0) - values).is_empty())
            {
                for (taken, common) in [(first, second), (second, first)] {
                    let wing = Wing { tip, taken, common, unit, body, values };
                    if wing.homes(position, taken).all(|home| position.sees(tip, home.0))
                        && wing.cells(position).all(|cell| cell != tip)
                    {
                        let rivals = position.common_rivals(wing.ends(position));
                        finds.remove(rivals.filter(|rival| rival.1 == common), wing)?;
                    }
                }
            }
            GO_ON
        })?;
    }
    GO_ON
}

impl Wing {
    fn cells(self, position: &Position) -> impl Iterator<Item = Cell> + Clone + use<> {
        cells_at(position.shape(), self.unit, self.body)
    }

    fn homes(
        self,
        position: &Position,
        value: Value,
    ) -> impl Iterator<Item = Candidate> + Clone + use<> {
        Choice::Place(self.unit, value)
            .pick(position.shape(), position.places(self.unit, value) & self.body)
    }

    /// One of these is true.
    fn ends(self, position: &Position) -> impl Iterator<Item = Candidate> + Clone + use<> {
        [(self.tip, self.common)].into_iter().chain(self.homes(position, self.common))
    }

    /// A wing of three cells is plainest from its middle one.
    fn cases_of_pivot(self, position: &Position) -> Option<(Cell, String)> {
        let Self { tip, taken, common, .. } = self;
        let [(pivot, _)] = Vec::from_iter(self.homes(position, taken))[..] else { return None };
        let [other] = Vec::from_iter(self.cells(position).filter(|&cell| cell != pivot))[..] else {
            return None;
        };
        let third = (position.values(other) - ValueSet::only(common)).single()?;
        let text = format!(
            "{pivot} is {}. If it is {taken}, then {tip} can only be {common}. If it is {third}, \
             then {other} can only be {common}.",
            or(position.values(pivot).iter()),
        );
        Some((pivot, text))
    }

    fn cases_of_tip(self, position: &Position) -> (Cell, String) {
        let Self { tip, taken, common, unit, .. } = self;
        let text = format!(
            "{tip} is {}. If it is {taken}, then {} are left with only {}. They \
             share {unit}, so they need all {} values, and one of them is {common}.",
            or(position.values(tip).iter()),
            and(self.cells(position)),
            and((self.values - ValueSet::only(taken)).iter()),
            words::count(self.values.len() - 1),
        );
        (tip, text)
    }
}

impl Evidence for Wing {
    fn premises(&self, position: &Position) -> Vec<Candidate> {
        position.gone(self.cells(position).chain([self.tip]).map(Choice::Cell))
    }

    fn tell(&self, position: &Position, deduction: &Deduction) -> Story {
        let (start, cases) =
            self.cases_of_pivot(position).unwrap_or_else(|| self.cases_of_tip(position));
        let ends = Vec::from_iter(self.ends(position));
        let page = conclusion(position, &Vec::from_iter(ends.chunks(1)), &deduction.remove);
        let text = format!("{cases} So {}. {}", claim(&ends), page.text);
        let all = self
            .cells(position)
            .chain([self.tip])
            .flat_map(|cell| position.among(cell, self.values));
        Story::new(Focus::Cells(vec![start]), Page { text, ..page }.candidates(all))
    }
}

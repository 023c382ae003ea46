//! The values that a single sign rules out on any board.

use super::prelude::*;

pub static TECHNIQUES: [Technique; 1] = [technique! {
    id: "sign-ends",
    name: "Ends of a sign",
    summary: "The larger cell of a sign is never 1, and the smaller is never the top value.",
    needs: Needs::Signs,
    rungs: &[Rung::new(15, find)],
}];

#[derive(Debug)]
struct SignEnds(Sign);

fn find(position: &Position, finds: &mut Finds) -> Flow {
    let (one, top) = (Value::from_index(0), Value::from_index(position.shape().size() - 1));
    for &sign in position.puzzle().signs() {
        let ends = [(sign.larger, one), (sign.smaller, top)];
        finds.remove(ends.into_iter().filter(|&end| position.has(end)), SignEnds(sign))?;
    }
    GO_ON
}

impl Evidence for SignEnds {
    fn premises(&self, _: &Position) -> Vec<Candidate> {
        Vec::new()
    }

    fn tell(&self, _: &Position, deduction: &Deduction) -> Story {
        let Sign { smaller, larger } = self.0;
        let reasons = deduction.remove.iter().map(|&(cell, value)| {
            let (relation, other, end) = if cell == larger {
                ("larger", smaller, "smallest")
            } else {
                ("smaller", larger, "largest")
            };
            format!("{cell} is {relation} than {other}, so it can't be {value}, the {end} value.")
        });
        let page =
            Page::new(Vec::from_iter(reasons).join(" ")).cells([smaller, larger]).signs([self.0]);
        Story::new(Focus::Cells(vec![smaller.min(larger), smaller.max(larger)]), page)
    }
}

//! Every option of one choice leads, by a chain of its own, to the same conclusion.

use super::prelude::*;
use crate::logic::links::{Link, accumulate, branch, denial};
use crate::logic::trial::{Form, Rules, shortest};

pub static TECHNIQUES: [Technique; 1] = [technique! {
    id: "forcing-chain",
    name: "Forcing chains",
    summary: "Follow every value of a cell, or every place of a value. What they all rule out is false.",
    needs: Needs::Nothing,
    rungs: &[Rung::new(80, find)],
}];

/// Each option of `choice`, with the links by which it rules out `victim`.
#[derive(Debug)]
struct Forcing {
    choice: Choice,
    branches: Vec<(Candidate, Vec<Link>)>,
    victim: Candidate,
}

fn find(position: &Position, finds: &mut Finds) -> Flow {
    let rules = Rules { form: Form::Branches, ..Rules::EVERYTHING };
    let Some((proof, extra)) = shortest(position, rules, finds)? else { return GO_ON };
    let (choice, victim) = (proof.dead_end, proof.assumed);
    let branches =
        position.options().of(choice).map(|option| (option, branch(position, &proof, option)));
    finds.remove_harder(extra, [victim], Forcing { choice, branches: branches.collect(), victim })
}

impl Forcing {
    fn case(&self, position: &Position, number: usize) -> Vec<Page> {
        let (option, links) = &self.branches[number];
        let mut truth = std::slice::from_ref(option);
        let mut pages = Vec::new();
        for link in links {
            pages.push(link.page(position, truth));
            truth = &link.on;
        }
        pages.push(denial(position, truth, &[self.victim]));
        accumulate(&mut pages);
        pages[0].text =
            format!("Case {} of {}. {}", number + 1, self.branches.len(), pages[0].text);
        pages
    }
}

impl Evidence for Forcing {
    fn premises(&self, position: &Position) -> Vec<Candidate> {
        let links = self.branches.iter().flat_map(|branch| &branch.1);
        position.gone(links.map(|link| link.choice).chain([self.choice]))
    }

    fn tell(&self, position: &Position, _: &Deduction) -> Story {
        let (cell, value) = self.victim;
        let (options, focus) = match self.choice {
            Choice::Cell(cell) => (
                format!("{cell} is {}", or(position.values(cell).iter())),
                Focus::Cells(vec![cell]),
            ),
            Choice::Place(unit, value) => (
                format!("In {unit}, {value} fits only in {}", or(position.homes(unit, value))),
                Focus::Units(vec![unit]),
            ),
        };
        let frame = |text| {
            Page::new(text)
                .units(position.shape(), self.choice.unit())
                .candidates(position.options().of(self.choice))
        };
        let mut pages = vec![
            frame(format!("{options}. Follow each case in turn, and watch the {value} in {cell}."))
                .cells([cell]),
        ];
        pages.extend((0..self.branches.len()).flat_map(|number| self.case(position, number)));
        pages.push(frame(format!(
            "One of those cases is true, and in each of them {cell} can't be {value}."
        )));
        Story { focus, pages }
    }
}

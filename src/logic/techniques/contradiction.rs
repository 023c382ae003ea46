//! Assuming a candidate and following it until something has no room left.

use super::prelude::*;
use crate::logic::proof::{Inference, Proof};
use crate::logic::trial::{Rules, Signs, refutations};

pub static TECHNIQUES: [Technique; 2] = [
    technique! {
        id: "nishio",
        name: "Nishio",
        summary: "Try a value in a cell and follow that value alone, until some row, column or box has no place for it.",
        needs: Needs::Nothing,
        rungs: &[Rung::new(75, |position, finds| find(position, ONE_VALUE, finds))],
    },
    technique! {
        id: "contradiction",
        name: "Contradiction",
        summary: "Try a value in a cell and follow what it forces. If that breaks the rules, the value is wrong.",
        needs: Needs::Nothing,
        rungs: &[Rung::new(85, |position, finds| find(position, Rules::EVERYTHING, finds))],
    },
];

const ONE_VALUE: Rules = Rules { cells: false, signs: Signs::Ignored, ..Rules::EVERYTHING };

#[derive(Debug)]
struct Contradiction(Proof);

fn find(position: &Position, rules: Rules, finds: &mut Finds) -> Flow {
    refutations(position, rules, finds)?.into_iter().try_for_each(|(proof, extra)| {
        finds.remove_harder(extra, [proof.assumed], Contradiction(proof))
    })
}

impl Contradiction {
    /// Why `candidate` is false under the assumption, in a few words.
    fn reason(&self, position: &Position, candidate: Candidate) -> Option<(String, Option<Sign>)> {
        let (own, cause) = (candidate.0, self.0.cause(candidate)?);
        if let Inference::Bounded { bound, limit, .. } = cause {
            return Some((format!("{own} is {} {}", bound.at_least(), bound.next(limit)), None));
        }
        let (cell, value) = cause.truth()?;
        let sign = position.clash(candidate, (cell, value))?.sign();
        let reason = match sign {
            Some(sign) => format!("{own} is {} than the {value} in {cell}", words::side(sign, own)),
            None if cell == own => format!("that cell is {value}"),
            None => format!("{cell} is {value}"),
        };
        Some((reason, sign))
    }

    /// A page that starts with why `struck`, all of `choice`, are false, and ends with `ending`.
    fn page(
        &self,
        position: &Position,
        choice: Choice,
        struck: impl Iterator<Item = Candidate>,
        ending: &str,
    ) -> Page {
        let mut page = Page::default().units(position.shape(), choice.unit());
        let mut groups: Vec<(Vec<String>, String)> = Vec::new();
        for (cell, value) in struck {
            let Some((reason, sign)) = self.reason(position, (cell, value)) else { continue };
            let name = choice.unit().map_or(value.to_string(), |_| cell.to_string());
            match groups.iter_mut().find(|group| group.1 == reason) {
                Some((names, _)) => names.push(name),
                None => groups.push((vec![name], reason)),
            }
            page = page.cells([cell]).signs(sign);
        }
        let reasons =
            groups.iter().map(|(names, reason)| format!("not {}, as {reason}", or(names)));
        let question = match choice {
            Choice::Cell(cell) => format!("What can {cell} be now?"),
            Choice::Place(unit, value) => format!("Where can {value} go in {unit} now?"),
        };
        let reasons = words::capitalised(Vec::from_iter(reasons).join("; "));
        page.text = if groups.is_empty() {
            format!("{question} {ending}")
        } else {
            format!("{question} {reasons}. {ending}")
        };
        page
    }

    /// Whether `step` starts from a bound that is plain on the board or was just told.
    fn continues_a_bound(&self, position: &Position, step: Inference) -> bool {
        let Inference::Bounded { bound, limit, .. } = step else { return false };
        let implies = |from| !bound.lost(ValueSet::only(limit), from).is_empty();
        let mut causes = step.needs(position).filter_map(|struck| self.0.cause(struck)).peekable();
        causes.peek().is_none()
            || causes.any(|cause| {
                matches!(cause, Inference::Bounded { bound: earlier, limit: from, .. }
                if earlier == bound && (bound.next(from) == limit.get() || implies(from)))
            })
    }

    fn step(&self, position: &Position, step: Inference) -> Page {
        let struck = step.needs(position);
        match step {
            Inference::Assumed((cell, value)) => {
                Page::new(format!("Suppose {cell} is {value}.")).cells([cell])
            }
            Inference::Forced((cell, value), choice) => {
                let left = choice.unit().map_or(value.to_string(), |_| cell.to_string());
                let ending = format!("Only {left} is left, so {cell} is {value}.");
                self.page(position, choice, struck, &ending).cells([cell])
            }
            Inference::Bounded { bound, source, limit, target } => {
                let (at_least, larger, reached) =
                    (bound.at_least(), bound.larger(), bound.next(limit));
                let effect = format!("its {larger} neighbour {target} is {at_least} {reached}.");
                let page = if self.continues_a_bound(position, step) {
                    Page::new(format!("As {source} is {at_least} {limit}, {effect}"))
                } else {
                    let smallest = bound.either("smallest", "largest");
                    let ending = format!("The {smallest} that is left is {limit}, so {effect}");
                    self.page(position, Choice::Cell(source), struck, &ending)
                };
                page.cells([source, target]).signs([bound.sign(source, target)])
            }
        }
    }

    fn ending(&self, position: &Position) -> Page {
        let (dead_end, (cell, value)) = (self.0.dead_end, self.0.assumed);
        let nothing = match dead_end {
            Choice::Cell(empty) => format!("{empty} has no value left"),
            Choice::Place(unit, homeless) => format!("{unit} has no place left for {homeless}"),
        };
        let ending = format!(
            "So {nothing}, which is impossible. The start was wrong: {cell} is not {value}."
        );
        self.page(position, dead_end, position.options().of(dead_end), &ending)
    }
}

impl Evidence for Contradiction {
    fn premises(&self, position: &Position) -> Vec<Candidate> {
        self.0.premises(position)
    }

    fn tell(&self, position: &Position, _: &Deduction) -> Story {
        let Proof { assumed, steps, struck, .. } = &self.0;
        let pages =
            steps.iter().map(|&step| self.step(position, step)).chain([self.ending(position)]);
        let with_history = pages.enumerate().map(|(index, mut page)| {
            let so_far = &steps[..steps.len().min(index + 1)];
            page.marks.candidates.extend(so_far.iter().filter_map(|step| step.truth()));
            page.excluded(struck.iter().filter(|(_, cause)| so_far.contains(cause)).map(|s| s.0))
        });
        Story { focus: Focus::Cells(vec![assumed.0]), pages: with_history.collect() }
    }
}

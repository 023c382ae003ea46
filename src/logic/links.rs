//! Chains of "if not this, then that", and how they are told link by link.

use super::Position;

use super::conclusion::{claim, conclusion};
use super::deduction::{Deduction, Evidence};
use super::explanation::{Focus, Page, Story};
use super::options::{Candidate, Choice};
use super::proof::{Inference, Proof};
use super::words::{self, and, or};

/// A choice split in two: if all of `off` are false, one of `on` is true. A side with several
/// candidates is one value in several cells.
#[derive(Clone, Debug)]
pub struct Link {
    pub choice: Choice,
    pub off: Vec<Candidate>,
    pub on: Vec<Candidate>,
}

impl Link {
    fn reversed(self) -> Self {
        Self { choice: self.choice, off: self.on, on: self.off }
    }

    /// "The only other place for 4 in row 7 is r7c1, so r7c1 is 4."
    fn consequence(&self) -> String {
        match (self.choice, &self.on[..]) {
            (Choice::Place(unit, value), [(cell, _)]) => {
                format!(
                    "The only other place for {value} in {unit} is {cell}, so {cell} is {value}."
                )
            }
            (Choice::Place(unit, value), many) => {
                let cells = and(many.iter().map(|c| c.0));
                format!(
                    "The only other places for {value} in {unit} are {cells}, so one of them is {value}."
                )
            }
            (Choice::Cell(cell), on) => {
                format!("Its only other candidate is {0}, so {cell} is {0}.", on[0].1)
            }
        }
    }

    /// The page for this link when one of `truth` is true, which makes its `off` side false.
    pub fn page(&self, position: &Position, truth: &[Candidate]) -> Page {
        let page = denial(position, truth, &self.off).units(position.shape(), self.choice.unit());
        Page { text: format!("{} {}", page.text, self.consequence()), ..page }
            .candidates(self.on.iter().copied())
            .arrow(self.off[0], self.on[0], true)
    }
}

/// "If r2c8 is 4, then r7c8, in the same column, can't be 4."
pub fn denial(position: &Position, truth: &[Candidate], denied: &[Candidate]) -> Page {
    let (cell, value) = denied[0];
    let cells = denied.iter().map(|c| c.0);
    let sign = truth.iter().find_map(|&one| position.clash(one, denied[0])?.sign());
    let shared = position.shared_units(truth.iter().map(|c| c.0).chain(cells.clone())).next();
    let consequence = match (sign, shared) {
        (Some(sign), _) => {
            format!("{cell}, which is {}, can't be {value}", words::side(sign, cell))
        }
        (None, Some(unit)) if truth[0].0 != cell => {
            format!("{}, in the same {}, can't be {value}", and(cells.clone()), words::kind(unit))
        }
        _ => format!("it can't also be {value}"),
    };
    let page = Page::new(format!("If {}, then {consequence}.", claim(truth)));
    let page = page.arrow(truth[0], denied[0], false);
    page.candidates(truth.iter().copied()).cells(cells).excluded(denied.iter().copied()).signs(sign)
}

/// Keeps the true and false candidates and the path of each page on the pages after it.
pub fn accumulate(pages: &mut [Page]) {
    for index in 1..pages.len() {
        let before = pages[index - 1].marks.clone();
        pages[index].marks.candidates.extend(before.candidates);
        pages[index].marks.excluded.extend(before.excluded);
        pages[index].marks.path.splice(..0, before.path);
    }
}

/// The links by which `option`, one of the dead end of `proof`, rules out what `proof` assumed.
/// The proof must come from a trial that forces only by choices of two.
pub fn branch(position: &Position, proof: &Proof, mut option: Candidate) -> Vec<Link> {
    let mut links = Vec::new();
    while let Some(step @ Inference::Forced(forced, choice)) = proof.cause(option)
        && let Some(other) = step.needs(position).next()
    {
        links.push(Link { choice, off: vec![forced], on: vec![other] });
        option = other;
    }
    links
}

/// Links in which each `on` side clashes with the next `off` side, so that one of the chain's two
/// ends is true.
#[derive(Debug)]
pub struct Chain(pub Vec<Link>);

impl Chain {
    /// The chain in a proof whose dead end is a choice of two.
    pub fn from_proof(position: &Position, proof: &Proof) -> Option<Self> {
        let mut options = position.options().of(proof.dead_end);
        let (first, second) = (options.next()?, options.next()?);
        let before = branch(position, proof, first).into_iter().rev().map(Link::reversed);
        let middle = Link { choice: proof.dead_end, off: vec![first], on: vec![second] };
        Some(Self(before.chain([middle]).chain(branch(position, proof, second)).collect()))
    }

    pub fn ends(&self) -> [&[Candidate]; 2] {
        [&self.0[0].off, &self.0[self.0.len() - 1].on]
    }

    fn opening(&self, position: &Position) -> Page {
        let Link { choice, off, on } = &self.0[0];
        let text = match *choice {
            Choice::Cell(cell) => format!(
                "{cell} is {}. Suppose it is not {}: then it is {}.",
                or(position.values(cell).iter()),
                off[0].1,
                on[0].1
            ),
            Choice::Place(unit, value) => format!(
                "In {unit}, {} fits only in {}. Suppose it is not in {}: then {}.",
                words::a(value),
                or(position.homes(unit, value)),
                or(off.iter().map(|c| c.0)),
                claim(on),
            ),
        };
        let page =
            Page::new(text).units(position.shape(), choice.unit()).cells(off.iter().map(|c| c.0));
        page.candidates(on.iter().copied()).excluded(off.iter().copied()).arrow(off[0], on[0], true)
    }
}

impl Evidence for Chain {
    fn premises(&self, position: &Position) -> Vec<Candidate> {
        position.gone(self.0.iter().map(|link| link.choice))
    }

    fn tell(&self, position: &Position, deduction: &Deduction) -> Story {
        let onward = self.0.windows(2).map(|pair| pair[1].page(position, &pair[0].on));
        let mut pages = Vec::from_iter([self.opening(position)].into_iter().chain(onward));
        accumulate(&mut pages);
        let ends = self.ends();
        let mut last = conclusion(position, &ends, &deduction.remove);
        last.text =
            format!("So either {} after all, or {}. {}", claim(ends[0]), claim(ends[1]), last.text);
        last.marks.path.clone_from(&pages[pages.len() - 1].marks.path);
        pages.push(last);
        let all = || self.0.iter().flat_map(|link| &link.on).chain(ends[0]);
        let (first, value) = ends[0][0];
        let focus = if all().all(|c| c.1 == value) {
            Focus::Value(value)
        } else {
            Focus::Cells(vec![first])
        };
        Story { focus, pages }
    }

    fn gist(&self, position: &Position, deduction: &Deduction) -> Option<String> {
        let (ends, links) = (self.ends(), words::count(self.0.len()));
        let ending = conclusion(position, &ends, &deduction.remove).text;
        let [first, last] = ends.map(claim);
        Some(format!("A chain of {links} links shows that {first} or {last}. {ending}"))
    }
}

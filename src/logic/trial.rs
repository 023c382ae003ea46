//! Assumes a candidate and follows it to a contradiction. Chains, Nishio, forcing chains and the
//! last rung are all this one search, under stricter or looser [`Rules`].

use std::ops::ControlFlow;

use super::bound::Bound;
use super::finds::{Finds, Want};
use super::options::{Candidate, Choice, Options};
use super::proof::{Inference, Proof};
use super::{Position, Rating};
use crate::puzzle::Cell;
use crate::puzzle::bits::at_most_one;

/// What a trial may use.
#[derive(Clone, Copy)]
pub struct Rules {
    /// A cell with one value left takes it.
    pub cells: bool,
    /// A value with one place left in a unit takes it.
    pub places: bool,
    pub signs: Signs,
    pub form: Form,
    /// The greatest [`Proof::length`].
    pub longest: usize,
}

impl Rules {
    pub const EVERYTHING: Self = Self {
        cells: true,
        places: true,
        signs: Signs::Allowed,
        form: Form::Net,
        longest: usize::MAX,
    };
}

/// Whether a proof passes through signs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Signs {
    Ignored,
    Allowed,
    Required,
}

/// How the consequences of a trial may combine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Only choices of two count, so the proof is one line of links.
    Chain,
    /// Lines of links may together empty a choice of any size.
    Branches,
    /// Any consequence may build on any others.
    Net,
}

/// Proofs under `rules` that a candidate is false, each with how many tenths its length adds to
/// the rating, within the ceiling of `finds`: the shortest, or if all are wanted, one for each such
/// candidate, shortest first. Breaks when cancelled.
pub fn refutations(
    position: &Position,
    rules: Rules,
    finds: &Finds,
) -> ControlFlow<(), Vec<(Proof, u8)>> {
    let mut trial = Trial::new(position, rules);
    let (mut found, mut room) =
        (Vec::new(), longest_within(finds.rating, finds.ceiling).min(rules.longest));
    for candidate in position.options().iter() {
        if matches!(finds.want, Want::Against(target) if target != candidate) {
            continue;
        }
        finds.check()?;
        if let Some(proof) = trial.refute(candidate, room)
            && proof.length() <= room
            && (rules.signs != Signs::Required || proof.uses_a_sign(position))
        {
            if finds.want != Want::All {
                room = proof.length() - 1;
                found.clear();
            }
            let extra = LENGTH_STEPS.iter().filter(|&&step| proof.length() > step).count();
            found.push((proof, extra as u8));
        }
    }
    found.sort_by_key(|(proof, _)| proof.length());
    ControlFlow::Continue(found)
}

/// A proof rates 0.1 more for each of these lengths that it exceeds.
const LENGTH_STEPS: [usize; 11] = [5, 7, 9, 13, 17, 25, 33, 49, 65, 97, 129];

fn longest_within(base: Rating, ceiling: Rating) -> usize {
    let spare = usize::from(ceiling.tenths() - base.tenths());
    LENGTH_STEPS.get(spare).copied().unwrap_or(usize::MAX)
}

struct Trial<'a> {
    position: &'a Position,
    rules: Rules,
    /// The candidates that the assumption leaves.
    options: Options,
    /// What follows even without an assumption. There is none when easier rungs come first.
    standing: Vec<Inference>,
    /// A queue of inferences, each with the least length of a proof that uses it.
    steps: Vec<(Inference, usize)>,
    struck: Vec<Candidate>,
    /// By candidate: whether it is true, and which step struck it out.
    is_true: Vec<bool>,
    causes: Vec<usize>,
}

impl<'a> Trial<'a> {
    fn new(position: &'a Position, rules: Rules) -> Self {
        let candidates = position.shape().size().pow(3);
        let mut trial = Self {
            position,
            rules,
            options: position.options().clone(),
            standing: Vec::new(),
            steps: Vec::new(),
            struck: Vec::new(),
            is_true: vec![false; candidates],
            causes: vec![0; candidates],
        };
        if rules.form == Form::Net && rules.cells {
            // This cannot fail: each choice that it looks at has the candidate left.
            let _ = position.options().iter().try_for_each(|candidate| trial.review(candidate, 0));
            position.grid().blanks().for_each(|cell| trial.review_bounds(cell, 0));
            trial.standing = trial.steps.iter().map(|step| step.0).collect();
        }
        trial
    }

    fn index(&self, (cell, value): Candidate) -> usize {
        let size = self.position.shape().size();
        cell.index(size) * size + value.index()
    }

    /// Follows `assumed` breadth first, as far as a proof no longer than `room` can reach.
    fn refute(&mut self, assumed: Candidate, room: usize) -> Option<Proof> {
        self.reset();
        self.push(Inference::Assumed(assumed), 1);
        for index in 0..self.standing.len() {
            self.push(self.standing[index], 1);
        }
        // A chain is followed from both its ends at once, and they meet in the middle.
        let reach = if self.rules.form == Form::Chain { room / 2 + 2 } else { room };
        let mut next = 0;
        while self.steps.get(next).is_some_and(|&(_, length)| length < reach) {
            if let Err(dead_end) = self.follow(next) {
                return Some(self.proof(assumed, dead_end));
            }
            next += 1;
        }
        None
    }

    fn reset(&mut self) {
        self.struck.drain(..).for_each(|candidate| self.options.toggle(candidate));
        while let Some((step, _)) = self.steps.pop() {
            if let Some(index) = step.truth().map(|truth| self.index(truth)) {
                self.is_true[index] = false;
            }
        }
    }

    fn push(&mut self, step: Inference, length: usize) {
        let index = step.truth().map(|truth| self.index(truth));
        if !index.is_some_and(|index| std::mem::replace(&mut self.is_true[index], true)) {
            self.steps.push((step, length));
        }
    }

    /// Strikes out what the step rules out. Fails with a choice that this empties.
    fn follow(&mut self, step: usize) -> Result<(), Choice> {
        let (shape, puzzle) = (self.position.shape(), self.position.puzzle());
        let (cell, value) = match self.steps[step].0 {
            Inference::Assumed(truth) | Inference::Forced(truth, _) => truth,
            Inference::Bounded { bound, limit, target, .. } => {
                let lost = bound.lost(self.options.values()[target], limit);
                return lost.iter().try_for_each(|value| self.strike((target, value), step));
            }
        };
        let own = (self.rules.cells && self.rules.places).then_some(Choice::Cell(cell));
        for choice in
            own.into_iter().chain(shape.units_of(cell).iter().map(|&u| Choice::Place(u, value)))
        {
            let mut rivals = self.options.of(choice).filter(|&rival| rival != (cell, value));
            rivals.try_for_each(|rival| self.strike(rival, step))?;
        }
        if self.rules.signs == Signs::Ignored {
            return Ok(());
        }
        for bound in Bound::BOTH {
            for target in bound.targets(puzzle, cell) {
                let lost = bound.lost(self.options.values()[target], value);
                lost.iter().try_for_each(|value| self.strike((target, value), step))?;
            }
        }
        Ok(())
    }

    fn strike(&mut self, candidate: Candidate, step: usize) -> Result<(), Choice> {
        let (index, length) = (self.index(candidate), self.steps[step].1 + 2);
        self.options.toggle(candidate);
        self.struck.push(candidate);
        self.causes[index] = step;
        self.review(candidate, length)?;
        if self.rules.signs != Signs::Ignored && self.rules.form == Form::Net {
            self.review_bounds(candidate.0, length);
        }
        Ok(())
    }

    /// Looks at what is left of each choice that `candidate` belongs to.
    #[inline]
    fn review(&mut self, (cell, value): Candidate, length: usize) -> Result<(), Choice> {
        if self.rules.cells {
            self.review_choice(Choice::Cell(cell), self.options.values()[cell].bits(), length)?;
        }
        if self.rules.places {
            for seat in self.options.seats(cell) {
                let left = self.options.places_at(seat, value);
                self.review_choice(Choice::Place(seat.unit, value), left, length)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn review_choice(&mut self, choice: Choice, left: u32, length: usize) -> Result<(), Choice> {
        if !at_most_one(left) {
            return Ok(());
        }
        let counts = match self.rules.form {
            Form::Net => true,
            Form::Branches if left == 0 => self.position.options().mask(choice).count_ones() > 1,
            _ => self.position.options().mask(choice).count_ones() == 2,
        };
        if counts {
            let last = choice.pick(self.position.shape(), left).next().ok_or(choice)?;
            self.push(Inference::Forced(last, choice), length);
        }
        Ok(())
    }

    fn review_bounds(&mut self, source: Cell, length: usize) {
        let values = self.options.values()[source];
        // A true candidate bounds its neighbours itself, and more plainly.
        if values.len() < 2 || values.iter().any(|value| self.is_true[self.index((source, value))])
        {
            return;
        }
        for bound in Bound::BOTH {
            let Some(limit) = bound.extreme(values) else { continue };
            for target in bound.targets(self.position.puzzle(), source) {
                if !bound.lost(self.options.values()[target], limit).is_empty() {
                    self.push(Inference::Bounded { bound, source, limit, target }, length);
                }
            }
        }
    }

    fn proof(&self, assumed: Candidate, dead_end: Choice) -> Proof {
        let steps = Vec::from_iter(self.steps.iter().map(|step| step.0));
        let first_cause = |candidate| self.causes[self.index(candidate)];
        // In a chain each link must keep its own cause, or it would no longer be one line.
        let shares_causes = self.rules.form == Form::Net;
        Proof::extract(self.position, assumed, &steps, first_cause, dead_end, shares_causes)
    }
}

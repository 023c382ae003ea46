//! The part of a trial that its contradiction needs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Position;
use super::bound::Bound;
use super::options::{Candidate, Choice};
use crate::puzzle::{Cell, Value, ValueSet};

/// Something that holds under a trial's assumption.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inference {
    Assumed(Candidate),
    /// It is all that is left of the choice.
    Forced(Candidate, Choice),
    /// `source` can go no further than `limit`, which bounds `target`.
    Bounded {
        bound: Bound,
        source: Cell,
        limit: Value,
        target: Cell,
    },
}

impl Inference {
    /// The candidate that this makes true.
    pub fn truth(self) -> Option<Candidate> {
        match self {
            Self::Assumed(candidate) | Self::Forced(candidate, _) => Some(candidate),
            Self::Bounded { .. } => None,
        }
    }

    fn rules_out(self, position: &Position, (cell, value): Candidate) -> bool {
        match self {
            Self::Assumed(truth) | Self::Forced(truth, _) => {
                position.clash(truth, (cell, value)).is_some()
            }
            Self::Bounded { bound, limit, target, .. } => {
                cell == target && bound.kept(ValueSet::only(value), limit).is_empty()
            }
        }
    }

    /// The choice that this reads, and the mask of it that has to be false.
    pub fn reads(self, position: &Position) -> Option<(Choice, u32)> {
        let all = position.shape().all_values();
        match self {
            Self::Assumed(_) => None,
            Self::Forced(_, choice) => Some((choice, all.bits())),
            Self::Bounded { bound, source, limit, .. } => {
                Some((Choice::Cell(source), bound.short_of(all, limit).bits()))
            }
        }
    }

    /// The candidates of `position` that the trial had to strike out first.
    pub fn needs(self, position: &Position) -> impl Iterator<Item = Candidate> {
        let live = |(choice, mask): (Choice, u32)| {
            choice.pick(position.shape(), mask & position.options().mask(choice))
        };
        self.reads(position).into_iter().flat_map(live).filter(move |&c| Some(c) != self.truth())
    }
}

/// Why a candidate is false: assuming it leaves nothing of `dead_end`.
#[derive(Clone, Debug)]
pub struct Proof {
    pub assumed: Candidate,
    /// In the order in which they follow, starting with the assumption.
    pub steps: Vec<Inference>,
    /// Each candidate that matters, and the step that makes it false.
    pub struck: Vec<(Candidate, Inference)>,
    pub dead_end: Choice,
}

impl Proof {
    /// Works back from `dead_end` to those of `steps` that it needs. `first_cause` says which
    /// step struck a candidate out; with `shares_causes`, one that is needed anyway is preferred.
    pub fn extract(
        position: &Position,
        assumed: Candidate,
        steps: &[Inference],
        first_cause: impl Fn(Candidate) -> usize,
        dead_end: Choice,
        shares_causes: bool,
    ) -> Self {
        // Latest cause first, and for each candidate the earliest step that needs it.
        let need = |user: usize| {
            let first_cause = &first_cause;
            move |candidate| (first_cause(candidate), candidate, Reverse(user))
        };
        let mut open =
            BinaryHeap::from_iter(position.options().of(dead_end).map(need(steps.len())));
        let (mut used, mut struck) = (vec![0], Vec::<(Candidate, Inference)>::new());
        while let Some((first, candidate, Reverse(user))) = open.pop() {
            if struck.last().is_some_and(|last| last.0 == candidate) {
                continue;
            }
            let serves = |&step: &usize| {
                step == first
                    || shares_causes && step < user && steps[step].rules_out(position, candidate)
            };
            let cause = used.iter().copied().find(serves).unwrap_or_else(|| {
                used.push(first);
                open.extend(steps[first].needs(position).map(need(first)));
                first
            });
            struck.push((candidate, steps[cause]));
        }
        used.sort_unstable();
        Self { assumed, steps: used.iter().map(|&step| steps[step]).collect(), struck, dead_end }
    }

    /// How many true and false candidates a reader has to follow.
    pub fn length(&self) -> usize {
        self.steps.len() + self.struck.len()
    }

    pub fn cause(&self, candidate: Candidate) -> Option<Inference> {
        self.struck.iter().find(|struck| struck.0 == candidate).map(|struck| struck.1)
    }

    /// Whether a true candidate strikes another out across a sign.
    pub fn uses_a_sign(&self, position: &Position) -> bool {
        let sign = |&(struck, cause): &(Candidate, Inference)| {
            position.clash(struck, cause.truth()?)?.sign()
        };
        self.struck.iter().find_map(sign).is_some()
    }

    /// The candidates that were gone before the trial and that it relies on.
    pub fn premises(&self, position: &Position) -> Vec<Candidate> {
        let mut gone = position.gone([self.dead_end]);
        for (choice, mask) in self.steps.iter().filter_map(|step| step.reads(position)) {
            gone.extend(choice.pick(position.shape(), mask & !position.options().mask(choice)));
        }
        gone
    }
}

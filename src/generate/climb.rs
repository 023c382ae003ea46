//! How the ladder fares on a position when it may not go above a level.

use crate::fast::{Cancel, Cancelled};
use crate::logic::{Level, Limits, Position, Rating};

/// An extreme puzzle needs chains, but none of the rungs that try a value and see what happens.
const HARDEST_CHAIN: Rating = Rating::from_tenths(74);

/// More chains than this make a slog.
const MOST_CHAINS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Climb {
    /// It finishes with lower levels alone.
    Below,
    /// It finishes, and needs that level.
    Exact,
    Stuck,
}

/// Whether the steps of `level` include some that assume one solution. If not, to finish with
/// them proves that there is one.
pub fn assumes_one_solution(level: Level) -> bool {
    level > Level::Hard
}

pub fn limits(level: Level) -> Limits {
    Limits { ceiling: level.ceiling().min(HARDEST_CHAIN), unique: assumes_one_solution(level) }
}

impl Climb {
    /// Takes the easier steps in bulk. That is quick, and nearly always agrees with grading.
    pub fn estimate(
        mut position: Position,
        level: Level,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        if level == Level::Extreme {
            return Self::measure(position, level, cancel);
        }
        let hardest = position.advance(limits(level), cancel)?;
        Ok(Self::ending(&position, hardest.level() == level))
    }

    /// Takes the very steps that grading takes, and counts too many chains as being stuck.
    pub fn measure(
        mut position: Position,
        level: Level,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let most = if level == Level::Extreme { MOST_CHAINS } else { usize::MAX };
        let mut at_level = 0;
        while at_level <= most
            && let Some(step) = position.step(limits(level), cancel)?
        {
            at_level += usize::from(step.rating.level() == level);
        }
        Ok(if at_level > most { Self::Stuck } else { Self::ending(&position, at_level > 0) })
    }

    fn ending(position: &Position, needed_level: bool) -> Self {
        match (position.is_solved(), needed_level) {
            (true, false) => Self::Below,
            (true, true) => Self::Exact,
            (false, _) => Self::Stuck,
        }
    }
}

//! Depth-first search on one board: what to do each time that inference comes to a halt.

use fearless_simd::Simd;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use super::board::Board;
use super::guess::{self, Choice};
use crate::fast::bits::ones;
use crate::fast::query::{Findings, Query};

/// The hardest puzzles known take about a thousand. A board that takes many more has a flaw that
/// backtracking cannot see, and the general engine does better.
const MAX_BACKTRACKS: u64 = 4000;

/// Why a descent is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Answered,
    GaveUp,
}

#[derive(Default)]
pub struct Descent {
    /// For each guess that stands, the board on which it is wrong.
    alternatives: Vec<Board>,
    rng: Option<Xoshiro256PlusPlus>,
    /// How many cells were open when the current board was taken up.
    open: u32,
}

impl Descent {
    /// The board to start from.
    #[inline(always)]
    pub fn start(&mut self, query: &Query) -> Board {
        let board = Board::new(query);
        self.alternatives.clear();
        self.rng = (query.seed != 0).then(|| Xoshiro256PlusPlus::seed_from_u64(query.seed));
        self.open = board.open_count();
        board
    }

    /// Moves on from a board on which a round of inference decided no cell.
    #[inline(always)]
    pub fn advance<S: Simd>(
        &mut self,
        simd: S,
        board: &mut Board,
        query: &Query,
        findings: &mut Findings,
    ) -> Result<(), End> {
        let open = board.open_count();
        findings.effort.assignments += u64::from(self.open - open);
        self.open = open;
        if open > 0 {
            self.guess(board, guess::choose(simd, board));
        } else if query.record(findings, board.grid()) {
            return Err(End::Answered);
        } else {
            *board = self.resume()?;
        }
        Ok(())
    }

    /// The board to go on with after a dead end.
    #[inline(always)]
    pub fn backtrack(&mut self, query: &Query, findings: &mut Findings) -> Result<Board, End> {
        let board = self.resume()?;
        findings.effort.backtracks += 1;
        findings.effort.assignments += 1;
        let spent =
            findings.effort.backtracks > MAX_BACKTRACKS || findings.effort.exceeds(query.budget);
        if spent { Err(End::GaveUp) } else { Ok(board) }
    }

    #[inline(always)]
    fn resume(&mut self) -> Result<Board, End> {
        let board = self.alternatives.pop().ok_or(End::Answered)?;
        self.open = board.open_count();
        Ok(board)
    }

    #[inline(always)]
    fn guess(&mut self, board: &mut Board, Choice { band, bit, digits }: Choice) {
        let skip = self.rng.as_mut().map_or(0, |rng| rng.random_range(0..digits.count_ones()));
        let digit = ones(digits).nth(skip as usize).unwrap_or_default();
        let alternative = self.alternatives.push_mut(*board);
        alternative.bands[band][digit] ^= bit;
        if digits.count_ones() == 2 {
            alternative.open[band] ^= bit;
        }
        ones(digits ^ 1 << digit).for_each(|other| board.bands[band][other] ^= bit);
        board.open[band] ^= bit;
    }
}

//! A 9×9 board as bit masks.

use super::band::{self, ROW_BITS};
use crate::fast::bits::ones;
use crate::fast::query::Query;
use crate::puzzle::{Candidates, Grid, Value};

#[derive(Clone, Copy, Default)]
pub struct Board {
    /// By band and digit, where the digit may go. The last seven stay empty, to fill a vector.
    pub bands: [[u32; 16]; 3],
    /// By band, the cells that are not known to be down to one digit.
    pub open: [u32; 3],
}

impl Board {
    /// Each given is a naked single, which the first round of inference acts on.
    #[inline(always)]
    pub fn new(query: &Query) -> Self {
        /// Where the blanks are gathered: one before the first digit, wrapping round.
        const BLANK: usize = 15;
        let mut board = Self::default();
        let (rows, _) = query.puzzle.givens().as_slice().as_chunks::<9>();
        for column in 0..9 {
            for (row, givens) in rows[..9].iter().enumerate() {
                let digit = (givens[column].map_or(0, Value::get) + BLANK) % 16;
                board.bands[row / 3][digit] |= band::bit(row, column);
            }
        }
        for (digits, open) in board.bands.iter_mut().zip(&mut board.open) {
            *open = std::mem::take(&mut digits[BLANK]);
            digits[..9].iter_mut().for_each(|cells| *cells |= *open);
        }
        if let Some(candidates) = query.within {
            board.restrict(candidates);
        }
        board
    }

    fn restrict(&mut self, candidates: &Candidates) {
        for (row, candidates) in candidates.rows().enumerate() {
            for (column, allowed) in candidates.iter().enumerate() {
                let blank = band::bit(row, column) & self.open[row / 3];
                ones(!allowed.bits() & 0x1FF)
                    .for_each(|digit| self.bands[row / 3][digit] &= !blank);
            }
        }
    }

    /// The values of a solved board.
    #[inline(always)]
    pub fn grid(&self) -> Grid {
        let mut rows = [[None; 16]; 9];
        for (row, values) in rows.iter_mut().enumerate() {
            for (digit, cells) in self.bands[row / 3][..9].iter().enumerate() {
                let column = (cells >> (row as u32 % 3 * ROW_BITS)).trailing_zeros() as usize;
                values[column % 16] = Some(Value::from_index(digit));
            }
        }
        let mut values = Vec::with_capacity(81);
        rows.iter().for_each(|row| values.extend_from_slice(&row[..9]));
        Grid::from_vec(9, values).expect("nine rows of nine make a grid")
    }

    #[inline(always)]
    pub fn open_count(&self) -> u32 {
        self.open[0].count_ones() + self.open[1].count_ones() + self.open[2].count_ones()
    }
}

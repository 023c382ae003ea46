//! A 9×9 board as bit masks.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{mask8x32, u8x32};
use fearless_simd_macros::simd;

use super::band::{self, ROW_BITS};
use crate::fast::query::Query;
use crate::puzzle::bits::ones;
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
    #[simd]
    pub fn new<S: Simd>(simd: S, query: &Query) -> Self {
        // A byte for each bit of a band, so that comparing bytes gives the bits.
        let mut numbers = [[u8::MAX; 32]; 3];
        let (rows, _) = query.puzzle.givens().as_slice().as_chunks::<9>();
        for (row, givens) in rows[..9].iter().enumerate() {
            for (number, given) in numbers[row / 3][columns(row)].iter_mut().zip(givens) {
                *number = given.map_or(0, Value::get) as u8;
            }
        }
        let mut board = Self::default();
        for (b, numbers) in numbers.iter().enumerate() {
            let numbers = u8x32::from_slice(simd, numbers);
            board.open[b] = numbers.simd_eq(0).to_bitmask() as u32;
            for (cells, number) in board.bands[b].iter_mut().zip(1..10) {
                *cells = numbers.simd_eq(number).to_bitmask() as u32 | board.open[b];
            }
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
    #[simd]
    pub fn grid<S: Simd>(&self, simd: S) -> Grid {
        let mut numbers = [u8x32::splat(simd, 0); 3];
        for (numbers, digits) in numbers.iter_mut().zip(&self.bands) {
            for (&cells, number) in digits.iter().zip(1..10) {
                let holders = mask8x32::from_bitmask(simd, cells.into());
                *numbers = holders.select(u8x32::splat(simd, number), *numbers);
            }
        }
        let mut values = [[None; 9]; 9];
        for (row, values) in values.iter_mut().enumerate() {
            for (value, number) in values.iter_mut().zip(&numbers[row / 3].as_slice()[columns(row)])
            {
                *value = Value::new(usize::from(number & 0xF));
            }
        }
        Grid::from_vec(9, values.as_flattened().to_vec()).expect("nine rows of nine make a grid")
    }
}

/// Where the cells of `row` lie in its band.
#[inline(always)]
fn columns(row: usize) -> Range<usize> {
    let start = row % 3 * ROW_BITS as usize;
    start..start + 9
}

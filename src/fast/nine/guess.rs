//! Where to guess on a 9×9 board.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::band;
use super::board::Board;

/// A cell, and the digits that it may hold.
pub struct Choice {
    pub band: usize,
    pub bit: u32,
    pub digits: u32,
}

/// By a cell's place in a [`joined`] set, the cells that share a unit with it.
static PEERS: [u128; 96] = {
    let mut peers = [0; 96];
    let mut pair = 0;
    while pair < 81 * 81 {
        let [row, column, r, c] = [pair / 729, pair / 81 % 9, pair / 9 % 9, pair % 9];
        if row == r || column == c || (row / 3 == r / 3 && column / 3 == c / 3) {
            let place = row / 3 * 32 + band::bit(row, column).ilog2() as usize;
            peers[place] |= (band::bit(r, c) as u128) << (r / 3 * 32);
        }
        pair += 1;
    }
    peers
};

/// Of the open cells with the fewest digits, the one with the most open peers. On hard puzzles
/// that takes half as many guesses as the first such cell would.
#[inline(always)]
pub fn choose<S: Simd>(simd: S, board: &Board) -> Choice {
    let open = joined(board.open);
    let mut cells = open & !with_at_least::<3>(board);
    if cells == 0 {
        cells = open & !with_at_least::<4>(board);
    }
    if cells == 0 {
        cells = open;
    }
    let mut best = 0;
    while cells != 0 {
        let place = cells.trailing_zeros();
        cells &= cells - 1;
        best = best.max((PEERS[place as usize] & open).count_ones() << 7 | place);
    }
    let (band, bit) = (best as usize / 32 % 4, 1 << (best % 32));
    let digits = (u32x16::from_slice(simd, &board.bands[band]) & bit).simd_eq(bit).to_bitmask();
    Choice { band, bit, digits: digits as u32 }
}

/// The cells that may hold `N` digits or more.
#[inline(always)]
fn with_at_least<const N: usize>(board: &Board) -> u128 {
    let mut found = [0; 3];
    for (found, digits) in found.iter_mut().zip(&board.bands) {
        let mut more_than = [0; N];
        for cells in &digits[..9] {
            for count in (1..N).rev() {
                more_than[count] |= more_than[count - 1] & cells;
            }
            more_than[0] |= cells;
        }
        *found = more_than[N - 1];
    }
    joined(found)
}

#[inline(always)]
fn joined([top, middle, bottom]: [u32; 3]) -> u128 {
    u128::from(top) | u128::from(middle) << 32 | u128::from(bottom) << 64
}

//! One board at a time, with a digit in each lane: the quickest way to one answer.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::band;
use super::board::Board;
use super::descent::{Descent, End};
use super::tally::Tally;
use crate::fast::query::{Findings, Query};

#[inline(always)]
pub fn search<S: Simd>(simd: S, query: &Query, findings: &mut Findings) -> End {
    let mut descent = Descent::default();
    let mut board = descent.start(query);
    loop {
        let step = if infer(simd, &mut board) {
            descent.advance(simd, &mut board, query, findings)
        } else {
            descent.backtrack(query, findings).map(|next| board = next)
        };
        if let Err(end) = step {
            return end;
        }
    }
}

/// Runs rounds of inference until one decides no cell, and says whether the board is still alive.
#[inline(always)]
fn infer<S: Simd>(simd: S, board: &mut Board) -> bool {
    const DIGIT_LANES: u64 = 0x1FF;
    let none = u32x16::splat(simd, 0);
    let (mut bands, mut open) = ([none; 3], [none; 3]);
    for b in 0..3 {
        bands[b] = u32x16::from_slice(simd, &board.bands[b]);
        open[b] = u32x16::splat(simd, board.open[b]);
    }
    loop {
        bands = band::narrow(bands, open);
        let homeless = bands[0].simd_eq(0).to_bitmask() & DIGIT_LANES;
        let (mut broken, mut decided) = (none, none);
        for b in 0..3 {
            let own = Tally::of(bands[b]);
            let total = own.across_lanes();
            bands[b] = own.within(total);
            broken |= total.broken();
            decided |= total.open() ^ open[b];
            open[b] = total.open();
        }
        if homeless != 0 || broken[0] != 0 {
            return false;
        }
        if decided[0] == 0 {
            break;
        }
    }
    for b in 0..3 {
        bands[b].store_slice(&mut board.bands[b]);
        board.open[b] = open[b][0];
    }
    true
}

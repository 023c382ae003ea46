//! Inference about one digit, by arithmetic on bands, sixteen at a time.
//!
//! A band is three rows of the board in one word. Each row takes ten bits: one for each column,
//! then a spare one that stops a borrow from running into the next row.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;
use fearless_simd_macros::simd;

pub const ROW_BITS: u32 = 10;
const ROW: u32 = 0x1FF;
const FIRST_COLUMN: u32 = 1 | 1 << ROW_BITS | 1 << (2 * ROW_BITS);
const SPARE: u32 = FIRST_COLUMN << 9;
pub const WHOLE: u32 = FIRST_COLUMN * ROW;
/// The first column of each box.
const BOX_STARTS: u32 = FIRST_COLUMN * 0b001_001_001;

/// The bit of a cell in its band.
pub const fn bit(row: usize, column: usize) -> u32 {
    1 << (row % 3 * ROW_BITS as usize + column)
}

#[inline(always)]
pub fn in_lane<S: Simd>(bands: &[u32x16<S>; 3], lane: usize) -> [u32; 3] {
    [bands[0][lane], bands[1][lane], bands[2][lane]]
}

/// Narrows where a digit may go, given the cells that are `open` to several digits: naked singles,
/// then locked candidates, of which hidden singles are a special case. If the digit has nowhere to
/// go in some row, its first band comes out empty.
#[inline(always)]
pub fn narrow<S: Simd>(bands: [u32x16<S>; 3], open: [u32x16<S>; 3]) -> [u32x16<S>; 3] {
    lock_columns(
        bands[0].simd,
        [
            lock_rows(place(bands[0], bands[0] & !open[0])),
            lock_rows(place(bands[1], bands[1] & !open[1])),
            lock_rows(place(bands[2], bands[2] & !open[2])),
        ],
    )
}

/// The cells that are alone in their row.
#[simd]
pub fn placed<S: Simd>(band: u32x16<S>) -> u32x16<S> {
    let all_but_first = band & borrow(band);
    band & !rows_with_spare(borrow(all_but_first))
}

/// Where a row has any of `singles`, keeps only the first of them.
#[simd]
fn place<S: Simd>(band: u32x16<S>, singles: u32x16<S>) -> u32x16<S> {
    let borrowed = borrow(singles);
    band & (!rows_with_spare(borrowed) | singles & !borrowed)
}

/// In a band, the digit needs each row in another box.
#[simd]
fn lock_rows<S: Simd>(band: u32x16<S>) -> u32x16<S> {
    let crossings = band | band >> 1 | band >> 2;
    let viable = completable(crossings, 3, FIRST_COLUMN * 0b000_111_111) & BOX_STARTS;
    band & ((viable << 3) - viable)
}

/// In a stack of boxes, the digit needs each band in another column.
#[simd]
fn lock_columns<S: Simd>(_: S, [top, middle, bottom]: [u32x16<S>; 3]) -> [u32x16<S>; 3] {
    let crossings = columns(top) | columns(middle) << ROW_BITS | columns(bottom) << (2 * ROW_BITS);
    let viable = completable(crossings, 1, BOX_STARTS * 0b011);
    [
        top & in_every_row(viable),
        middle & in_every_row(viable >> ROW_BITS),
        bottom & in_every_row(viable >> (2 * ROW_BITS)),
    ]
}

/// Reads `word` as 3×3 matrices whose columns lie `step` bits apart, and marks the entries for
/// which the other two rows can take the other two columns. `leading` is all but the last column.
#[inline(always)]
fn completable<S: Simd>(word: u32x16<S>, step: u32, leading: u32) -> u32x16<S> {
    let one = word >> ROW_BITS | word << (2 * ROW_BITS);
    let other = word >> (2 * ROW_BITS) | word << ROW_BITS;
    let pairs = one & next_column(other, step, leading) | other & next_column(one, step, leading);
    next_column(pairs, step, leading)
}

#[inline(always)]
fn next_column<S: Simd>(word: u32x16<S>, step: u32, leading: u32) -> u32x16<S> {
    word >> step & leading | word << (2 * step) & !leading
}

#[inline(always)]
fn columns<S: Simd>(band: u32x16<S>) -> u32x16<S> {
    (band | band >> ROW_BITS | band >> (2 * ROW_BITS)) & ROW
}

#[inline(always)]
fn in_every_row<S: Simd>(word: u32x16<S>) -> u32x16<S> {
    (word & ROW) * FIRST_COLUMN
}

/// Takes 1 from each row. That clears its first cell or, if it has none, its spare bit.
#[inline(always)]
fn borrow<S: Simd>(band: u32x16<S>) -> u32x16<S> {
    (band | SPARE) - FIRST_COLUMN
}

/// The whole of each row that has its spare bit.
#[inline(always)]
fn rows_with_spare<S: Simd>(borrowed: u32x16<S>) -> u32x16<S> {
    let spare = borrowed & SPARE;
    spare - (spare >> 9)
}

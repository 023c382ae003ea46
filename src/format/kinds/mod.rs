//! A file for each format. To add one, write its `SPEC` and put that in [`ALL`].

mod blocks;
mod dimacs;
mod dot;
pub mod grid;
pub mod json;
pub mod line;
mod native;
mod opensudoku;
mod signed_line;
mod start_rel;
mod svg;
mod tatham;
mod ufmg;
mod usp;

use super::registry::Spec;

/// In the order in which they are asked to claim a text: the more particular come first.
pub const ALL: &[&Spec] = &[
    &native::SPEC,
    &json::SPEC,
    &opensudoku::SPEC,
    &tatham::SPEC,
    &signed_line::SPEC,
    &line::SPEC,
    &start_rel::SPEC,
    &usp::SPEC,
    &ufmg::SPEC,
    &blocks::SPEC,
    &grid::SPEC,
    &svg::SPEC,
    &dot::SPEC,
    &dimacs::SPEC,
];

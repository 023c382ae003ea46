//! A file for each format. To add one, write its `SPEC` and put that in [`ALL`].

pub mod grid;
pub mod json;
pub mod line;
mod tatham;
mod usp;

use super::registry::Spec;

/// In the order in which they are asked to claim a text: the more particular come first.
pub const ALL: &[&Spec] = &[&json::SPEC, &tatham::SPEC, &usp::SPEC, &grid::SPEC, &line::SPEC];

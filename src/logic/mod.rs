//! Techniques, their explanations and ratings.
//!
//! One ladder serves hints, grading, generation and the `logic` solver: find the easiest step from
//! a [`Position`], apply it, and start again from the top. A step is a [`Deduction`], which carries
//! its evidence as data and becomes an [`Explanation`] only when somebody wants to read it.

mod advice;
mod argument;
mod blocked;
mod bound;
mod clash;
mod conclusion;
mod deduction;
mod escape;
mod explanation;
mod finds;
mod gist;
mod grade;
mod groups;
mod hints;
mod ladder;
mod links;
mod locked;
mod open_cage;
mod options;
mod position;
mod proof;
mod rating;
mod seats;
mod spare_set;
mod splits;
mod sum;
mod survey;
mod technique;
mod techniques;
#[cfg(test)]
pub mod tests;
mod trial;
mod walk;
mod web;
mod why_not;
mod words;

pub use advice::{Advice, every_hint_for, hint_for};
pub use deduction::Deduction;
pub use explanation::{Arrow, Explanation, Marks, Page};
pub use grade::{Grade, GradeError, grade, grade_unique};
pub use hints::{Hint, Hints, hints};
pub use ladder::{Limits, next_deduction, techniques};
pub use position::Position;
pub use rating::{Level, ParseLevelError, Rating};
pub use technique::Technique;

pub use why_not::why_not;

//! Moves, history, hint stages and playback. No terminal, file or clock.

mod board;
mod coach;
mod draft;
mod exercise;
mod guidance;
mod history;
mod moves;
pub mod playback;
mod review;
mod session;
pub mod solvers;
mod words;

pub use board::{Board, Content};
pub use draft::Draft;
pub use exercise::{Exercise, Judgement};
pub use guidance::{Guidance, Slide, Tone};
pub use history::History;
pub use moves::Move;
pub use review::{Mistakes, Review, Scrutiny};
pub use session::Game;
pub use words::{counted, grouped};

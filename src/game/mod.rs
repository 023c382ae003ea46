//! A person's game: moves, history and hint stages. No terminal, file or clock.

mod board;
mod coach;
mod draft;
mod exercise;
mod guidance;
mod history;
mod moves;
mod review;
mod session;

pub use board::{Board, Content};
pub use draft::Draft;
pub use exercise::{Exercise, Judgement};
pub use guidance::{Guidance, Slide, Tone};
pub use history::History;
pub use moves::Move;
pub use review::{Mistakes, Review, Scrutiny};
pub use session::Game;

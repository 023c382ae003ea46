//! Moves, history, hint stages and playback. No terminal, file or clock.

pub mod playback;
pub mod solvers;

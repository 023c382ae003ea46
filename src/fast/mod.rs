//! The tuned engine: solve, and count solutions.

mod cancel;

pub use cancel::{Cancel, Cancelled};
